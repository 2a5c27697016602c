import random

import pytest
from editor import codes
from lsprotocol import types
from support import PIPELINE, URI

LINTED = """\
(define-fun any () RegLan (re.* (str.to.re "\\n😀")))\r
(define-const one (Seq String) (seq.unit first))
(assert (let ((spare 1)) (= line (seq.join (str.splitre line any) (seq.nth one 1)))))
(check-sat)
"""


def offering(*encodings):
    general = types.GeneralClientCapabilities(position_encodings=list(encodings))
    return types.ClientCapabilities(general=general)


async def test_a_second_definition_is_reported_and_undone(editor):
    await editor.open(PIPELINE)
    second = '(assert (= parts (str.split line ",")))'
    (found,) = await editor.replace("(check-sat)", second + "\n(check-sat)")
    assert (found.code, found.source) == ("sl-redefinition", "smtseq")
    assert (found.severity, found.range.start.line) == (types.DiagnosticSeverity.Warning, 6)
    (related,) = found.related_information
    assert (related.location.uri, related.location.range.start.line) == (URI, 3)
    assert await editor.replace(second, "") == []


async def test_related_places_go_only_to_clients_that_take_them(launch):
    editor = await launch(offering())
    (found,) = await editor.open(PIPELINE.replace("(check-sat)", "(declare-const line String)"))
    assert (found.code, found.related_information) == ("redeclared", None)


@pytest.mark.parametrize(
    ("offered", "chosen", "column"),
    [([], "utf-16", 28), (["utf-32"], "utf-16", 28), (["utf-16", "utf-8"], "utf-8", 31)],
)
async def test_position_encodings(launch, offered, chosen, column):
    editor = await launch(offering(*offered))
    assert editor.encoding == chosen
    found = await editor.open("(set-info :a |é😀|) (assert x)")
    assert codes(found) == ["undeclared"]
    assert found[0].range.start == types.Position(0, column)
    assert await editor.replace("x", "true") == []


async def test_whole_and_partial_changes_apply_in_order(editor):
    await editor.open("(assert x)")
    editor.text = "(assert true)\n(assert y)"
    whole = types.TextDocumentContentChangeWholeDocument(editor.text)
    (found,) = await editor.change(whole, editor.splice(0, 0, "\n"))
    assert found.range == editor.range_of("y")


async def test_closing_clears_the_diagnostics(editor):
    assert codes(await editor.open("(assert x)")) == ["undeclared"]
    editor.close()
    assert await editor.published() == []


@pytest.mark.parametrize("encoding", ["utf-16", "utf-8"])
async def test_random_edits_end_as_a_fresh_open(launch, encoding):
    editor, fresh = await launch(offering(encoding)), await launch(offering(encoding))
    choose = random.Random(encoding)
    script = PIPELINE + LINTED
    pieces = [*"() \n|\\", "", "", "\r\n", '"😀"', "|é|", "; ∀\n", "line", "#|", "|#", "(pop)"]
    pieces += ["(push)", "; smtseq: allow unused\r\n", *script.splitlines(keepends=True)]
    await editor.open(script)
    seen = set()
    for batch in range(500):
        changes = [] if batch % 10 else [editor.splice(0, len(editor.text), script)]
        for _ in range(5):
            start = choose.randrange(len(editor.text) + 1)
            end = min(start + choose.choice([0, 0, 1, 2, 30]), len(editor.text))
            start, end = editor.past_line_end(start), editor.past_line_end(end)
            changes.append(editor.splice(start, end, choose.choice(pieces)))
        await editor.change(*changes)
        await fresh.open(editor.text)
        assert editor.all_diagnostics == fresh.all_diagnostics
        seen.update(codes(editor.all_diagnostics))
        fresh.close()
        await fresh.published()
    assert seen >= {"syntax", "unused", "escape", "deprecated", "out-of-range"}
