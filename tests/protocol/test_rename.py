import pytest

X = "(declare-const x Int) "
LIGHT = "(declare-datatype L ((on) (off))) "


@pytest.mark.parametrize(
    ("drawn", "name", "expected"),
    [
        (
            X + "(assert (let ((x ‸x)) (> x 0)))",
            "y",
            "(declare-const y Int) (assert (let ((x y)) (> x 0)))",
        ),
        (X + "(assert (let ((‸y x)) (> y 0)))", "x", X + "(assert (let ((x x)) (> x 0)))"),
        ("(declare-const ‸|a b| Bool) (assert|a b|)", "c", "(declare-const c Bool) (assert c)"),
        ("(declare-const ‸x Int)", "a b", "(declare-const |a b| Int)"),
        ("(declare-const ‸x Int)", "|y|", "(declare-const |y| Int)"),
        ("(declare-const ‸x Int)", "-1", "(declare-const |-1| Int)"),
        ("(declare-const ‸x Int)", "x", "(declare-const x Int)"),
        ("(declare-const ‸x Int)", "head", "(declare-const head Int)"),
        ("(declare-sort ‸S 0) (declare-const x S)", "x", "(declare-sort x 0) (declare-const x x)"),
        ("(define-sort P (‸T) (Array T T))", "U", "(define-sort P (U) (Array U U))"),
        (
            LIGHT + "(assert (or (is-‸on off) ((_ is on) on)))",
            "1",
            "(declare-datatype L ((|1|) (off))) (assert (or (is-1 off) ((_ is |1|) |1|)))",
        ),
        ("(assert (! true :named a)) (assert ‸a)", "b", "(assert (! true :named b)) (assert b)"),
        (
            "(push) (declare-const y Int) (pop) (declare-const ‸x Int)",
            "y",
            "(push) (declare-const y Int) (pop) (declare-const y Int)",
        ),
    ],
)
def test_rename(plain, drawn, name, expected):
    snippet = plain.open(drawn)
    assert snippet.edited(snippet.ask("rename", newName=name)["changes"][snippet.uri]) == expected


@pytest.mark.parametrize(
    ("drawn", "name", "reason"),
    [
        (X + "\n(assert (let ((y 1)) (> ‸x y)))", "y", "on line 3, `y` already means something"),
        (
            X + "\n(assert (let ((‸y 1)) (> x y)))",
            "x",
            "the `x` on line 3 would change its meaning",
        ),
        ("(declare-fun f (Int) Bool) (assert (let ((‸y 1)) (f y)))", "f", "would change its"),
        (X + "(rule (exists ((y Int)) (> ‸x y)))", "y", "already means something else"),
        (LIGHT + "(assert (match on ((‸other true))))", "off", "already means something else"),
        ("(declare-const ‸x Int) (assert (> y 0))", "y", "would change its meaning"),
        (X + "(declare-const ‸y String)", "x", "`x` is already declared on line 2"),
        ("(declare-const ‸y Int)\n(push)" + X, "x", "`x` is already declared on line 3"),
        ("(declare-const is-up Int) (declare-datatype L ((‸on)))", "up", "`is-up` is already"),
        ("(define-fun f ((a Int) (‸b Int)) Int 0)", "a", "already bound in the same list"),
        ("(declare-const ‸x Int)", "str.len", "`str.len` is built in"),
        ("(declare-const ‸x Int)", "let", "is built in"),
        ("(declare-sort ‸S 0)", "Int", "`Int` is built in"),
        ("(assert (‸not true))", "nay", "cannot rename `not`: it is built in"),
        ("(declare-const ‸x Int)", "a|b", "a name cannot hold"),
        ("(declare-const ‸x Int)", "", "the new name is empty"),
    ],
)
def test_refusal(plain, drawn, name, reason):
    error = plain.open(drawn).response("rename", newName=name)["error"]
    assert error["code"] == -32803
    assert reason in error["message"]


def test_prepare_and_versioned_edits(rich):
    snippet = rich.open("""
        (declare-datatype L ((on) (off))) (assert (is-‸on off))
                                                       ^^
    """)
    assert rich.server["renameProvider"] == {"prepareProvider": True}
    assert snippet.ask("prepareRename") == {"range": snippet.marked[0], "placeholder": "on"}
    (change,) = snippet.ask("rename", newName="up")["documentChanges"]
    assert change["textDocument"] == {"uri": snippet.uri, "version": 7}
    assert [edit["newText"] for edit in change["edits"]] == ["up", "is-up"]


def test_a_refusal_has_no_link(rich):
    name = "[a](command:b)"
    snippet = rich.open(f"(declare-const ‸x Int) (declare-const |{name}| Int)")
    refusal = snippet.response("rename", newName=name)["error"]["message"]
    assert r"[a]\u{28}command:b)" in refusal
