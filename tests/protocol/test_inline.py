"""Results in the text, progress, and solves that start by themselves."""

import pytest
from editor import as_range, codes, until
from lsprotocol import types
from pytest_lsp import client_capabilities
from support import PIPELINE, URI, pigeonholes


@pytest.fixture
def watch(launch):
    """Starts an editor that hears smtseq/solveStatus."""
    capabilities = client_capabilities("visual-studio-code")
    capabilities.experimental = {"smtseqSolveStatus": True}
    return lambda **options: launch(capabilities, options)


def states(editor):
    return [status.state for status in editor.statuses]


async def test_inlay_hints_have_the_model_until_an_edit(editor):
    await editor.open(PIPELINE + "(assert (")
    assert await editor.inlay_hints() == []
    await editor.solve()
    hints = await editor.inlay_hints()
    assert [hint.label for hint in hints] == ['= "12.56"', '= ["12", "56"]', '= "12"']
    assert hints[0].position == editor.at("line String)‸")
    assert await editor.inlay_hints(editor.range_of("parts (Seq String))")) == [hints[1]]
    await editor.replace("56", "57")
    assert await editor.inlay_hints() == []


async def test_inlay_hints_can_be_turned_off(launch):
    editor = await launch(options={"inlayHints": False})
    await editor.open(PIPELINE)
    await editor.solve()
    assert await editor.inlay_hints() == []


async def test_a_contradicted_status_is_a_warning(editor):
    stated = "(set-info :status unsat)"
    await editor.open(stated + PIPELINE + "(check-sat)")
    await editor.solve()
    assert codes(editor.diagnostics) == ["verdict"]
    await editor.solve(editor.position(0))
    (warning,) = (entry for entry in editor.diagnostics if entry.code == "status")
    assert warning.range == editor.range_of(stated)
    assert warning.message == "`:status` says unsat, but the check on line 7 is sat"


async def test_the_reason_for_unknown_is_at_its_place(launch):
    editor = await launch(options={"fallback": False})
    await editor.open("(declare-const r Real)\n(assert (> r 0.5))\n(check-sat)")
    result = await editor.solve()
    verdict, place = editor.diagnostics
    assert (verdict.code, place.code, place.range.start.line) == ("verdict", "undecided", 1)
    assert result["reason"] in place.message


async def test_status_follows_a_solve(watch, editor):
    watching = await watch()
    for each in (editor, watching):
        await each.open(PIPELINE)
        await each.solve()
        await each.replace("(check", "\n(check")
    assert (states(editor), states(watching)) == ([], ["running", "done", "stale"])
    running, done, stale = watching.statuses
    assert (done.uri, done.result.verdict, stale.version) == (URI, "sat", 0)
    assert not hasattr(running, "result")
    assert running.range == stale.range
    assert stale.range.start.line == 6


async def test_progress_can_be_cancelled(watch):
    editor = await watch(timeoutSeconds=0)
    await editor.open(pigeonholes())
    answer, _ = await editor.begin_solve()
    reports = editor.client.progress_reports
    (token,) = await until(lambda: [token for token in reports if reports[token]])
    assert reports[token][0].cancellable
    editor.client.window_work_done_progress_cancel(types.WorkDoneProgressCancelParams(token))
    assert (await answer)["reason"] == "cancelled"
    assert [report.kind for report in reports[token]] == ["begin", "end"]
    await until(lambda: states(editor) == ["running", "cancelled"])


async def test_progress_uses_the_token_of_the_request(editor):
    await editor.open(PIPELINE)
    reports = editor.client.progress_reports["mine"] = []
    params = types.ExecuteCommandParams("smtseq.solve", [URI], work_done_token="mine")
    await editor.client.workspace_execute_command_async(params)
    assert [(each.kind, each.message) for each in reports] == [("begin", "line 7"), ("end", "sat")]


@pytest.mark.parametrize(("trigger", "solves"), [("demand", 0), ("save", 2)])
async def test_saving_solves_each_check_before_an_error(watch, trigger, solves):
    editor = await watch(solveTrigger=trigger)
    await editor.open(PIPELINE + "(assert false)(check-sat)(assert oops)(check-sat)")
    editor.save()
    editor.save()
    await until(lambda: states(editor).count("done") == solves)
    await editor.lenses()
    assert states(editor) == ["running", "done"] * solves


async def test_a_pause_solves_the_new_text(watch):
    editor = await watch(solveTrigger="idle", idleMilliseconds=1)
    await editor.open(PIPELINE)
    await until(lambda: "done" in states(editor))
    await editor.replace("(check-sat)", "(assert false)(check-sat)")
    await until(lambda: states(editor).count("done") == 2)
    assert (editor.statuses[-1].version, editor.statuses[-1].result.verdict) == (1, "unsat")


async def test_automatic_solves_never_pile_up(watch):
    editor = await watch(solveTrigger="idle", idleMilliseconds=0, timeoutSeconds=0)
    await editor.open(pigeonholes() + "(check-sat)" * 5)
    for edits in range(4):
        await until(lambda edits=edits: states(editor).count("running") > edits)
        await editor.change(editor.splice(0, 0, " "))
    await until(lambda: states(editor).count("running") == 5)
    assert await editor.execute("smtseq.cancel") == {"cancelled": 1}
    await until(lambda: not editor.workers())
    assert states(editor) == ["running", "stale"] * 4 + ["running", "cancelled"]


async def test_elements_are_capped(editor):
    await editor.open(
        f'(declare-const q (Seq String))(assert (= q (str.split "{"," * 1500}" ",")))'
    )
    result = await editor.solve()
    (entry,) = result["model"]
    assert (entry["length"], entry["elements"]) == (1501, ['""'] * 1000)
    assert as_range(entry["range"]) == editor.range_of("q")
