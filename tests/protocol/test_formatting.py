import pytest


@pytest.mark.parametrize(
    ("options", "indent"),
    [({"tabSize": 4, "insertSpaces": True}, "    "), ({"tabSize": 8, "insertSpaces": False}, "\t")],
)
def test_the_clients_indent(rich, options, indent):
    snippet = rich.open('(push  1)(assert ; 😀\n(= "😀"   "" ))')
    result = snippet.edited(snippet.ask("formatting", options=options))
    assert result == f'(push 1)\n(assert ; 😀\n{indent}(= "😀" ""))'
    assert rich.open(result).ask("formatting", options=options) == []


def test_a_range_covers_the_commands_that_it_touches(rich):
    snippet = rich.open("""
        (push  1)
          (assert  (not  true))  (assert  false )
                         ^^^^^^^^^^^
        (pop  1)
    """)
    edits = snippet.ask("rangeFormatting", range=snippet.marked[0], options={"tabSize": 2})
    assert snippet.edited(edits) == "(push  1)\n(assert (not true))\n(assert false)\n(pop  1)"


def test_very_many_edits_come_as_one(rich):
    snippet = rich.open("(push  1)\n" * 6000)
    (edit,) = snippet.ask("formatting", options={})
    assert snippet.edited([edit]) == "\n".join(["(push 1)"] * 6000)
