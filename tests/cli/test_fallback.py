import itertools
import re

import pytest

pytestmark = pytest.mark.usefixtures("each_z3")

BYTE = "(declare-const b (_ BitVec 8))"
TIMES_THREE = BYTE + "(assert (= (bvmul b #x03) #x0f))"
# Z3 looks for a model of this for ever.
ENDLESS = "(declare-fun f (Int) Int)\n(assert (forall ((k Int)) (=> (> k 0) (> (f k) k))))\n"
LISTS = """(declare-datatypes ((L 1) (Tree 0))
    ((par (X) ((none) (more (first X) (rest (L X))))) ((leaf) (node (kids (L Tree))))))
    (define-fun-rec size ((k (L Int))) Int (match k ((none 0) ((more a b) (+ 1 (size b))))))
    (define-fun-rec sum ((k (L Int))) Int (match k (((more a b) (+ a (sum b))) (other 0))))
    (declare-const l (L Int))"""
SINGLE = "(and (is-more l) (is-none (rest l)) (= (first l) {}))"


@pytest.fixture(name="solve")
def solve_fixture(smtseq):
    def run(text, *options):
        return smtseq("solve", *options, text=text).stdout.splitlines()

    return run


@pytest.fixture(name="value")
def value_fixture(solve):
    def run(text, term, *options):
        verdict, line = solve(f"{text} (check-sat) (get-value ({term}))", *options)
        assert verdict == "sat"
        return line.removeprefix(f"(({term} ").removesuffix("))")

    return run


@pytest.mark.parametrize(
    ("declarations", "assertion", "term", "expected"),
    [
        (BYTE, "(= (bvmul b #x03) #x0f)", "(bvadd b b b)", "#x0f"),
        (BYTE, "(= (sbv_to_int b) (- 2))", "(ubv_to_int b)", "254"),
        (BYTE, "(= b ((_ int_to_bv 8) 257))", "((_ extract 3 0) b)", "#x1"),
        ("(declare-const r Real)", "(= (* 2 r) 1)", "(+ r 1)", "(/ 3.0 2.0)"),
        ("(declare-const r Real)", "(< 1 r 1.5)", "(ite (> r 1) (- 1) 0.5)", "(- 1.0)"),
        ("(declare-const i Int)", "(= (** i 3) (- 27))", "i", "(- 3)"),
        ("(declare-const i Int)", "(= (div i 0) 5)", "(div i 0)", "5"),
        ("(declare-const a (Array Int Int))", "(= (select a 1) 2)", "(select a 1)", "2"),
        ("(declare-const f Float32)", "(= f ((_ to_fp 8 24) RNE 3))", "(fp.to_real f)", "3.0"),
        ("(declare-const g (-> Int Int))", "(= (@ g 1) 2)", "(@ g 1)", "2"),
        ("(declare-const p (Tuple Int Bool))", "(= p (tuple 4 true))", "p", "(tuple 4 true)"),
        ("(declare-const l (List Int))", "(= l (insert 4 (tail l)))", "(head l)", "4"),
        (LISTS, SINGLE.format("(size l)"), "l", "((as more (L Int)) 1 (as none (L Int)))"),
        (LISTS, SINGLE.format("4"), "(sum l)", "4"),
        (
            "(declare-fun f (Int) Int)",
            "(forall ((k Int)) (= (f k) 6))",
            "(exists ((k Int)) (= (* 2 k) (f k)))",
            "true",
        ),
        (
            "(declare-const s (Seq Int))",
            "(= (seq.write s 0 4) (seq.++ (seq.unit 4) (seq.unit 7)))",
            "(seq.nth s 1)",
            "7",
        ),
        (
            BYTE + "(declare-const q (Seq String))",
            '(and (= (seq.len q) (bv2nat b) 1) (= (seq.nth q 0) "ab"))',
            "q",
            '(seq.unit "ab")',
        ),
        (
            "(declare-fun f (Int) String)",
            r'(= (f 0) "\u{5c}u{41}""\u{2ffff}\u{0}")',
            "(f 0)",
            r'"\u{5c}u{41}""\u{2ffff}\u{0}"',
        ),
    ],
)
def test_theories(solve, value, declarations, assertion, term, expected):
    text = f"{declarations} (assert {assertion})"
    assert value(text, term) == expected
    assert solve(f"{text} (assert (distinct {term} {expected})) (check-sat)") == ["unsat"]


def test_overflow_predicates(solve):
    def signed(number):
        return number - 8 if number > 3 else number

    def outside(number):
        return not -4 <= number <= 3

    facts = []
    for a, b in itertools.product(range(8), repeat=2):
        x, y = signed(a), signed(b)
        truths = {
            "bvuaddo": a + b > 7,
            "bvusubo": a < b,
            "bvumulo": a * b > 7,
            "bvsaddo": outside(x + y),
            "bvssubo": outside(x - y),
            "bvsmulo": outside(x * y),
            "bvsdivo": (x, y) == (-4, -1),
        }
        facts += [
            f"(= ({op} #b{a:03b} #b{b:03b}) {str(truth).lower()})" for op, truth in truths.items()
        ]
        facts.append(f"(= (bvnego #b{a:03b}) {str(x == -4).lower()})")
    assert solve(f"(assert (not (and {' '.join(facts)}))) (check-sat)") == ["unsat"]


def test_the_engine_is_named_and_can_be_turned_off(smtseq):
    result = smtseq("solve", "--stats", text=TIMES_THREE + "(check-sat)")
    assert result.stdout == "sat\n"
    assert "this answer comes from the fallback engine, z3\nengine: z3\n" in result.stderr
    result = smtseq("solve", "--stats", "--no-fallback", text=TIMES_THREE + "(check-sat)")
    assert result.stdout == "unknown\n"
    assert "engine: smtseq\n" in result.stderr


def test_a_model_has_the_names_of_the_user(solve):
    text = """(declare-sort U 0) (declare-const |") (exit| U) (declare-fun n0 (U Int) Bool)
        (declare-datatype Colour ((|n 1|))) (declare-const unused Colour)
        (assert (n0 |") (exit| 1)) (check-sat) (get-model)"""
    assert solve(text) == [
        "sat",
        "(",
        '  (define-fun |") (exit| () U (as @U_0 U))',
        "  (define-fun n0 ((x!0 U) (x!1 Int)) Bool true)",
        "  (define-fun unused () Colour |n 1|)",
        ")",
    ]
    assert "n0(x!0, x!1) = true" in solve(text, "--pretty")


def test_a_model_can_be_read_back(solve):
    declarations = """(declare-fun f (Int String) Real) (declare-const t Tree)
        (declare-const a (Array Int (Array Int Bool))) (declare-const s (Seq (Seq String)))"""
    assertions = """(assert (> (f 1 "a") (f 2 "a") (f 2 "b") 0.5)) (assert (is-more (kids t)))
        (assert (forall ((k Int)) (=> (> k 0) (select (select a 1) k)))) (assert (is-node t))
        (assert (not (select (select a 2) 2))) (assert (= s (seq.unit (seq.unit "k"))))"""
    verdict, *model = solve(LISTS + declarations + assertions + "(check-sat) (get-model)")
    assert verdict == "sat"
    definitions = "".join(model[2:-1])
    negation = "(assert (not (and " + assertions.replace("(assert", "(and") + ")))"
    assert solve(LISTS + definitions + negation + "(check-sat)") == ["unsat"]


def test_functions_are_listed_without_the_fallback_too(solve):
    text = "(declare-fun f (Int Bool) String) (check-sat) (get-model)"
    assert solve(text, "--no-fallback")[2] == '  (define-fun f ((x!0 Int) (x!1 Bool)) String "")'


def test_independent_parts_have_their_own_engines(value):
    text = (
        TIMES_THREE
        + """(declare-const x String) (assert (= (seq.len (str.split x ",")) 3))
        (assert (= (str.len x) 2))"""
    )
    assert value(text, "(+ (ubv_to_int b) (str.len x))") == "7"
    assert value(text, '(seq.join (str.split x ",") (str.from_int (ubv_to_int b)))') == '"55"'


def test_conjuncts_have_their_own_engines_too(solve):
    text = """(declare-const x String) (declare-const r Real)
        (assert (! (and (= (seq.len (str.split x ",")) 3) (and (= r 1.5) (< (str.len x) 3)))
                   :named both))
        (check-sat) (get-value (x r))
        (push) (assert (! (> r 2) :named real)) (check-sat) (get-unsat-core) (pop)
        (assert (! (= x "") :named text)) (check-sat) (get-unsat-core)"""
    assert solve(text) == [
        *["sat", '((x ",,")', " (r (/ 3.0 2.0)))"],
        *["unsat", "(both real)", "unsat", "(both text)"],
    ]


def test_parts_that_share_something_unseen_stay_together(solve):
    text = """(declare-const x String) (assert (= (seq.len (str.split x ",")) 3))
        (define-fun-rec f ((r Real)) Bool (= x "")) (assert (f 0.5)) (check-sat)"""
    assert solve(text) != ["sat"]
    text = """(declare-const q (Seq String)) (declare-fun f (Int) (Seq String))
        (assert (= (seq.len q) 0)) (assert (= (seq.nth q 0) "a"))
        (assert (= (seq.len (f 0)) 0)) (assert (= (seq.nth (f 0) 0) "b")) (check-sat)"""
    assert solve(text) == ["unsat"]


def test_assignments(solve):
    text = (
        TIMES_THREE
        + """(declare-fun f (Int) Int) (assert (! (forall ((k Int)) (> (f k) 0)) :named all))
        (assert (or (! (bvult b #x02) :named low) (! (bvugt b #x02) :named high)))
        (check-sat) (get-assignment)"""
    )
    assert solve(text) == ["sat", "((all true) (low false) (high true))"]


def test_strict_bounds(solve):
    text = "(declare-const s (Seq Int)) (assert (= (seq.len s) 1))"
    unguarded = text + "(assert (= (seq.nth s 1) 7)) (check-sat)"
    assert solve(unguarded) == ["sat"]
    assert solve(unguarded, "--strict-bounds") == ["unsat"]
    guarded = text + "(assert (or (= (seq.nth s 1) 7) (= (seq.nth s 0) 7))) (check-sat)"
    verdict, first, second = solve(
        guarded + "(get-value ((seq.nth s 0))) (get-value ((seq.nth s 1)))", "--strict-bounds"
    )
    assert (verdict, first) == ("sat", "(((seq.nth s 0) 7))")
    assert "this term is undefined" in second
    quantified = text + "(assert (forall ((k Int)) (= (seq.nth s k) 7))) (check-sat)"
    assert solve(quantified, "--strict-bounds") == ["unknown"]


def test_a_read_out_of_range_is_in_the_model(smtseq):
    text = """(declare-const q (Seq String)) (declare-fun f (Int) Int)
        (assert (= (seq.len q) (f 0) 0)) (assert (= (f 1) 2))
        (assert (= (seq.nth q (f 1)) "k")) (check-sat) (get-model)"""
    assert '(= i 2)) "k" "")' in smtseq("solve", text=text).stdout


def test_nested_sequences_are_not_refuted_wrongly(solve):
    text = """(declare-fun q (Int) (Seq String)) (declare-fun f (Int) String) (declare-const j Int)
        (assert (= (q 1) (seq.update (seq.at (q 0) j) (seq.len (q 0)) (seq.unit "b"))))
        (assert (= (q 2) (seq.update (q 1) (seq.len (q 0))
            (seq.++ (seq.unit "b") (seq.unit "ab")))))
        (assert (distinct (f 0) "abb")) (check-sat)"""
    assert solve(text) == ["sat"]


def test_what_z3_gets_wrong_is_kept_from_it(solve):
    text = """(declare-fun f (Int) String) (define-const a RegLan (str.to_re "a"))
        (assert (= (f 0) "{}")) (assert (not (str.in_re (f 0) {}))) (check-sat)"""
    assert solve(text.format("a", "((_ re.loop 0) ((_ re.loop 2) a))")) == ["sat"]
    huge = "((_ re.^ 65536) ((_ re.^ 65536) a))"
    assert solve(text.format("", huge), "--timeout", "2") != ["unsat"]


def test_an_operator_that_z3_lacks_is_left_out(solve):
    text = """(declare-fun f (Int) String) (assert (= (str.replace_all (f 0) "a" "b") "bb"))"""
    assert solve(text + '(assert (= (f 0) "ab")) (check-sat)') == ["sat"]
    assert solve(text + '(assert (= (f 0) "cc")) (check-sat)') != ["sat"]
    assert solve(text + "(assert (distinct (f 0) (f (- 1 1)))) (check-sat)") == ["unsat"]


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("(declare-const r Real)\n(assert (> (sin r) 0.5))", "2:12: .* cannot take this `sin`"),
        ("(declare-const s (Bag Int))\n(assert (= s s))", "2:12: .* the sort \\(Bag Int\\)"),
    ],
)
def test_unknown_says_why_and_where(smtseq, text, note):
    result = smtseq("solve", text=text + "(check-sat)")
    assert result.stdout == "unknown\n"
    assert re.search(note, result.stderr), result.stderr


def test_the_time_limit_holds_and_the_script_goes_on(solve):
    text = f"(push 1) {ENDLESS} (check-sat) (get-info :reason-unknown) (pop 1)"
    assert solve(text + TIMES_THREE + "(check-sat)", "--timeout", "3") == [
        "unknown",
        "(:reason-unknown timeout)",
        "sat",
    ]


def test_depth_and_sharing(solve):
    depth = 199_990
    nest = "(bvnot " * depth + "b" + ")" * depth
    assert solve(f"{BYTE} (assert (distinct b {nest})) (check-sat)") == ["unsat"]
    doubling = "".join(f"(define-fun d{n + 1} () Real (+ d{n} d{n}))" for n in range(100))
    text = f"(declare-const d0 Real) {doubling} (assert (> d100 0 d0)) (check-sat)"
    assert solve(text) == ["unsat"]
    binders = "(forall ((r Real)) " * 5000 + "(> r 0.5)" + ")" * 5000
    assert solve(f"(assert {binders}) (check-sat)") == ["unknown"]


def test_a_definition_with_a_binder_nests_in_itself(solve):
    text = """(declare-fun f (Int) Bool)
        (define-fun some ((p Bool)) Bool (exists ((k Int)) (and (f k) p)))
        (assert (f 1)) (assert (not (some (some true)))) (check-sat)"""
    assert solve(text) == ["unsat"]


@pytest.mark.parametrize("write", ["(seq.update q i (seq.unit 7))", "(seq.write q i 7)"])
@pytest.mark.parametrize(
    ("index", "expected"), [("(- 1)", (1, 2)), ("0", (7, 2)), ("1", (1, 7)), ("2", (1, 2))]
)
def test_one_element_is_overwritten_only_in_range(solve, write, index, expected):
    text = f"""(declare-const q (Seq Int)) (declare-const i Int) (assert (<= {index} i {index}))
        (assert (= q (seq.++ (seq.unit 1) (seq.unit 2))))
        (assert (distinct {write} (seq.++ (seq.unit {expected[0]}) (seq.unit {expected[1]}))))"""
    assert solve(text + "(check-sat)") == ["unsat"]
