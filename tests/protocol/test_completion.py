import pytest

DECLARATIONS = """\
(declare-datatype Tree (par (T) ((leaf) (node (value T) (rest (Tree T))))))
(declare-const tree (Tree String))
(declare-const flag Bool)
(declare-const byte (_ BitVec 8))
(declare-const parts (Seq String))
(declare-const count Int)
(declare-const line String)
(define-fun pad ((text String) (width Int)) String text)
(declare-const word (_ BitVec 16))
"""


def items(session, drawn):
    snippet = session.open(DECLARATIONS + drawn)
    return snippet, sorted(snippet.ask("completion")["items"], key=lambda item: item["sortText"])


def labels(session, drawn):
    return [item["label"] for item in items(session, drawn)[1]]


@pytest.mark.parametrize(
    ("drawn", "best"),
    [
        ("(assert ‸", "flag"),
        ("(assert (> (seq.len ‸", "parts"),
        ("(assert (= line (seq.nth parts ‸)))", "count"),
        ("(assert (= ‸ parts))", "parts"),
        ("(assert (and flag\n  (< 1 \n    ‸\n(check-sat)", "count"),
        ("(assert (= (bvadd #x01 ‸", "byte"),
        ("(assert (= count (ite flag ‸", "count"),
        ("(assert (= line (pad line ‸", "count"),
        ("(assert (> (str.l‸", "str.len"),
        ("(assert (str.in_re line (re.un‸", "re.union"),
        ("(assert (= parts (spl‸", "str.split str.splitre"),
        ("(define-fun f ((a Int) (b String)) Int ‸", "a count"),
        ("(define-fun-rec f ((a Int)) Int (‸", "f"),
        ("(define-funs-rec ((f ((a Int)) Int) (g ((b Real)) Real)) (1 ‸", "b g"),
        ("(assert (let ((n (str.len line)) (s line)) (> ‸", "n count"),
        ("(assert (let ((n (+ count 1))) (let ((m (= n ‸", "n count"),
        ("(assert (forall ((p Bool) (i Int)) ‸))", "p flag"),
        ("(assert (match tree (((node v r) (= line ‸", "v pad line"),
        ("(assert (match tree (case (node v r) (= line ‸", "v pad line"),
        ("(assert (= count (seq.nth (as seq.empty (Seq Int)) #| ; |# ‸", "count"),
        ("(assert (match tree (((‸", "node leaf"),
        ("(assert ((_ is ‸", "node leaf"),
        ("(assert (= byte ((_ extr‸", "extract"),
        ("(assert (le‸", "let"),
        ("(declare-const x ‸", "Tree Bool Int"),
        ("(declare-fun x (Int (Se‸", "Seq Set"),
        ("(declare-const x (_ ‸", "BitVec"),
        ("(define-sort Pair (A) (Array ‸", "A Tree"),
        ("(declare-datatype Chain ((end) (link (next Ch‸", "Chain"),
        ("(dec‸", "declare-const"),
        ("(chk‸)", "check-sat"),
        ("asse‸", "assert"),
        ("(assert (and flag\n(check-s‸", "check-sat"),
        ("(set-logic QF_S‸", "QF_S QF_SLIA"),
        ("(set-option :str‸", ":strict-bounds"),
        ("(set-option :produce-models ‸)", "true false"),
        ("(set-info :‸", ":status"),
        ("(set-info :status ‸", "sat unsat unknown"),
        ("(assert (! flag ‸", ":named"),
    ],
)
def test_the_best_come_first(rich, drawn, best):
    assert labels(rich, drawn)[: len(best.split())] == best.split()


@pytest.mark.parametrize(
    ("drawn", "absent"),
    [
        ("(push) (declare-const gone Int) (pop) (assert (> go‸", "gone"),
        ("(assert (> lat‸ 0)) (declare-const later Int)", "later"),
        ("(assert (and (let ((inner 1)) true) (> inn‸", "inner"),
        ("(assert (let ((first 1) (second fir‸", "first"),
        ("(define-fun self () Int sel‸", "self"),
        ("(assert (cou‸", "count"),
        ("(declare-const x cou‸", "count"),
        ("(assert (> Tre‸", "Tree"),
    ],
)
def test_what_does_not_belong(rich, drawn, absent):
    assert absent not in labels(rich, drawn)


@pytest.mark.parametrize(
    "drawn",
    [
        "; (asser‸",
        "#| one\n(asser‸ |#",
        "(assert #| li‸",
        "(assert ; li‸\n true)",
        '(assert (= line "li‸"))',
        '(assert (= line "li‸',
        "(declare-const li‸",
        "(assert (let ((‸",
        "(assert (> 1‸",
        "(assert (> 1.‸",
    ],
)
def test_nothing_to_complete(rich, drawn):
    assert labels(rich, drawn) == []


def accepted(session, drawn):
    snippet, (best, *_) = items(session, drawn)
    return snippet.edited([best["textEdit"]]).split("\n")[-1], best.get("insertTextFormat")


@pytest.mark.parametrize(
    ("drawn", "snippet", "text"),
    [
        ("(declare-con‸", "(declare-const ${1:name} ${2:Sort})", "(declare-const"),
        ("(declare-f‸)", "(declare-fun ${1:name} (${2:Sort}) ${3:Sort})", "(declare-fun)"),
        ("check-s‸", "(check-sat)", "(check-sat)"),
        ("(assert (= line pa‸))", "(assert (= line (pad $1)))", "(assert (= line pad))"),
        ("(assert (re.loo‸ x))", "(assert ((_ re.loop ${1:i} ${2:j}) x))", None),
        ("(declare-const x Bit‸)", "(declare-const x (_ BitVec ${1:size}))", None),
        ("(assert le‸)", "(assert (let ((${1:name} ${2:term})) ${3:body}))", None),
        ("(declare-fun $f (Int) Bool) (assert $‸)", "(assert (\\$f $1))", "(assert $f)"),
    ],
)
def test_snippets_only_for_a_client_that_has_them(rich, plain, drawn, snippet, text):
    result, kind = accepted(rich, drawn)
    assert result.endswith(snippet)
    assert kind == 2
    result, kind = accepted(plain, drawn)
    assert result.endswith(text) if text else "$" not in result
    assert kind is None


@pytest.mark.parametrize("typed", ["a‸", "|a ‸|", "|a‸"])
def test_quoted_names(rich, typed):
    result, _ = accepted(rich, f"(declare-const |a b| Bool)\n(assert {typed}")
    assert result == "(assert |a b|"


def test_an_odd_name_is_shown_escaped_and_inserted_as_it_is(rich):
    name = "|odd\n\u202ename|"
    item = rich.open(f"(declare-const {name} Bool)\n(assert odd‸").ask("completion")["items"][0]
    assert (item["label"], item["textEdit"]["newText"]) == (r"|odd\u{a}\u{202e}name|", name)


def test_an_existing_command_keeps_its_arguments(rich):
    assert accepted(rich, "(declare-con‸ x Int)") == ("(declare-const x Int)", None)


def test_a_long_list_is_cut_and_says_so(rich):
    many = "".join(f"(declare-const v{i} Int)\n" for i in range(500))
    result = rich.open(many + "(assert (> v‸").ask("completion")
    assert (len(result["items"]), result["isIncomplete"]) == (100, True)
    assert (result["items"][0]["label"], result["items"][0]["detail"]) == ("v499", "Int")
    result = rich.open(many + "(assert (> v499‸").ask("completion")
    assert (len(result["items"]), result["isIncomplete"]) == (1, False)


def shown(session, drawn):
    """The active signature, with its active parameter in «»."""
    result = session.open(DECLARATIONS + drawn).ask("signatureHelp")
    if not result:
        return None
    signature = result["signatures"][result["activeSignature"]]
    label, active = signature["label"].encode("utf-16-le"), result["activeParameter"]
    start, end = (2 * unit for unit in signature["parameters"][active]["label"])
    parts = (part.decode("utf-16-le") for part in (label[:start], label[start:end], label[end:]))
    return "{}«{}»{}".format(*parts)


@pytest.mark.parametrize(
    ("drawn", "expected"),
    [
        ("(assert (= line (str.substr line ‸", "(str.substr String «Int» Int) -> String"),
        ("(assert (= line (str.at ‸line 0)))", "(str.at «String» Int) -> String"),
        ("(assert (= line (str.at line (+ 1 2) ‸)))", None),
        ("(assert (= line (str.at (pad line 1)‸ 0)))", "(str.at String «Int») -> String"),
        ('(assert (= line (pad "a ‸', "(pad «(text String)» (width Int)) -> String"),
        ("(assert (and flag flag ‸", "(and «Bool …») -> Bool"),
        ("(assert (= ‸", "(= «T» T …) -> Bool"),
        ("(assert (> (seq.indexof parts parts ‸", "(seq.indexof (Seq T) (Seq T) «[Int]») -> Int"),
        ("(assert ((_ is node) ‸", "(is-node «(Tree T)») -> Bool"),
        ("(assert ((_ divisible 2) ‸", "((_ divisible n) «Int») -> Bool"),
        ("(declare-fun |😀| (Int) Int) (assert (|😀| ‸", "(|😀| «Int») -> Int"),
        ("(declare-fun pad (Int Int) Int) (assert (pad 1 ‸", "(pad Int «Int») -> Int"),
        ("(declare-fun pad (Int Int) Int) (assert (pad line ‸", "«(width Int)») -> String"),
        ("(define-fun f ((x ‸", "(define-fun name «((x Sort) …)» Sort term)"),
        ("(assert (not (let ((a 1)) ‸", "(let ((name term) …) «body»)"),
        ("(assert (not (unknown ‸", ""),
        ("(check-sat) ‸", ""),
    ],
)
def test_signature_help(rich, drawn, expected):
    if expected is None:  # past the last parameter
        result = rich.open(DECLARATIONS + drawn).ask("signatureHelp")
        assert result["activeParameter"] == len(result["signatures"][0]["parameters"])
    elif expected:
        assert shown(rich, drawn).endswith(expected)
    else:
        assert shown(rich, drawn) is None


def test_parameters_are_text_for_a_client_without_offsets(plain):
    (signature,) = plain.open("(assert (str.at ‸").ask("signatureHelp")["signatures"]
    assert signature["parameters"] == [{"label": "String"}, {"label": "Int"}]
