import pytest
from editor import codes, until
from lsprotocol import types
from support import PIPELINE

HINTED = '(declare-const spare Int)(assert (str.in.re "\\n" re.all))'


def pulling(refresh):
    return types.ClientCapabilities(
        text_document=types.TextDocumentClientCapabilities(
            diagnostic=types.DiagnosticClientCapabilities()
        ),
        workspace=types.WorkspaceClientCapabilities(
            diagnostics=types.DiagnosticWorkspaceClientCapabilities(refresh_support=refresh)
        ),
    )


async def test_hints_have_tags_if_the_client_takes_them(editor, launch):
    plain = await launch(types.ClientCapabilities())
    for each in (editor, plain):
        await each.open(HINTED)
    tags = {entry.code: list(entry.tags or []) for entry in editor.all_diagnostics}
    assert tags == {"unused": [1], "deprecated": [2], "escape": []}
    assert [entry.tags for entry in plain.all_diagnostics] == [None] * 3


async def test_the_setting_turns_codes_off_and_on(editor):
    await editor.open(HINTED)
    editor.configure({"smtseq": {"disabledDiagnostics": ["unused", "escape", "verdict"]}})
    await editor.solve()
    assert codes(editor.all_diagnostics) == ["deprecated"]
    editor.configure({"smtseq": {"disabledDiagnostics": []}})
    assert codes(await editor.published()) == ["escape", "verdict"]


@pytest.mark.parametrize(
    ("setting", "value"),
    [("disabledDiagnostics", ["unusd"]), ("disabledDiagnostics", 1), ("solveTrigger", "often")],
)
async def test_a_bad_value_is_named(launch, setting, value):
    editor = await launch(options={setting: value})
    assert f"smtseq.{setting}" in editor.client.messages[0].message


async def test_hints_alone_raise_no_note_about_the_limit(editor):
    assert await editor.open("".join(f"(declare-const x{i} Int)" for i in range(1200))) == []
    assert len(editor.all_diagnostics) == 1000


async def test_the_note_about_the_limit_is_at_the_first_hidden_error(editor):
    *_, note = await editor.open("(declare-const x Int)" + "(assert y)" * 1000 + "(assert z)")
    assert (note.code, note.range) == ("limit", editor.range_of("z"))
    assert note.message.startswith("2 more diagnostics")


async def test_a_notification_has_no_link(launch):
    editor = await launch(options={"disabledDiagnostics": ["[a](command:b)\n"]})
    (shown,) = await until(lambda: editor.client.messages)
    assert shown.message.endswith(r'there is no code "[a]\u{28}command:b)\u{a}".')


async def test_pulling_takes_the_place_of_pushing(launch):
    editor = await launch(pulling(refresh=True))
    pushed = await editor.open(PIPELINE + "(assert oops)")
    first = await editor.pull()
    assert (list(first.items), editor.diagnostics) == (pushed, [])
    assert (await editor.pull(first.result_id)).kind == "unchanged"

    await editor.solve()
    assert editor.client.diagnostic_refresh_count == 1
    second = await editor.pull(first.result_id)
    assert (codes(second.items), editor.diagnostics) == (["undeclared", "verdict"], [])

    editor.send(editor.splice(0, 0, "(assert 1)"))
    assert codes((await editor.pull(second.result_id)).items) == ["sort", "undeclared"]
    assert editor.diagnostics == []


async def test_results_are_pushed_to_a_client_that_cannot_be_told_to_pull(launch):
    editor = await launch(pulling(refresh=False))
    await editor.open(PIPELINE + "(assert oops)")
    await editor.pull()
    await editor.solve()
    assert codes(editor.diagnostics) == ["verdict"]
    assert codes((await editor.pull()).items) == ["undeclared"]
    assert await editor.replace("oops", "true") == []


async def test_an_untitled_document(editor):
    uri = "untitled:Untitled-1"
    item = types.TextDocumentItem(uri, "smt2", 1, "(assert false)(check-sat)")
    editor.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
    assert (await editor.execute("smtseq.solve", uri))["verdict"] == "unsat"
    assert codes(editor.client.diagnostics[uri]) == ["verdict", "conflict"]
