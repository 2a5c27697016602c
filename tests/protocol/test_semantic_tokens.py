import pytest


def tokens(session, snippet, method="full", **params):
    """Each as its text, and its type with its modifiers."""
    legend = session.server["semanticTokensProvider"]["legend"]
    data = snippet.ask(f"semanticTokens/{method}", **params)["data"]
    line = column = 0
    for at in range(0, len(data), 5):
        lines, columns, length, kind, traits = data[at : at + 5]
        line, column = line + lines, columns + (0 if lines else column)
        span = {
            "start": {"line": line, "character": column},
            "end": {"line": line, "character": column + length},
        }
        modifiers = [name for bit, name in enumerate(legend["tokenModifiers"]) if traits >> bit & 1]
        yield span, " ".join([legend["tokenTypes"][kind], *modifiers])


SCRIPT = """
    (declare-datatype Box (par (T) ((box (item T)))))
    (define-fun f ((n Int)) Int (let ((m n)) (+ m -1)))
    (declare-const b (Box String)) ; note
    (assert (! (and (= (item b) "😀") true (is-box b) (> (f 2.5) missing)) :named goal))
"""


@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        ("keyword", "assert declare-datatype par define-fun let declare-const assert ! set-logic"),
        ("type declaration", "Box"),
        ("type", "Box"),
        ("type defaultLibrary", "Int Int String ALL"),
        ("typeParameter", "T"),
        ("enumMember declaration", "box"),
        ("property", "item"),
        ("function", "is-box f"),
        ("function defaultLibrary", "= + and = >"),
        ("parameter", "n"),
        ("parameter readonly", "m"),
        ("variable", "b b"),
        ("variable declaration readonly", "goal"),
        ("variable readonly defaultLibrary", "true"),
        ("number", "1 1 -1 2.5"),
        ("string", '"😀"'),
        ("comment", "; note"),
        ("macro", ":named"),
    ],
)
def test_kinds(rich, kind, expected):
    snippet = rich.open(SCRIPT)
    found = [snippet.text_of(span) for span, own in tokens(rich, snippet) if own == kind]
    assert " ".join(found) == expected


def test_a_range_and_a_token_of_several_lines(rich):
    snippet = rich.open("""
        (push 1) ; before
        (echo "one;
         ^^^^ ^^^^^
        two") (pop 1)
        ^^^^
    """)
    span = {"start": snippet.marked[0]["start"], "end": snippet.marked[-1]["end"]}
    assert [found for found, _ in tokens(rich, snippet, "range", range=span)] == snippet.marked


def test_each_line_of_a_token_counts_towards_the_limit(rich):
    snippet = rich.open('(echo "' + "a\n" * 500_001 + '")')
    assert len(snippet.ask("semanticTokens/full")["data"]) == 5 * 500_000
