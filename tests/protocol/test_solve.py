import asyncio
import os
import resource
import signal

import pytest
from editor import as_range, codes, until
from lsprotocol import types
from pygls.exceptions import JsonRpcException
from support import PIPELINE, URI, is_sanitized, pigeonholes

TWO_CHECKS = """\
(declare-const x String)
(assert (= x "a"))
(check-sat)
(declare-const y String)
(assert (= y "b"))
(assert (= (str.len x) 2))
(check-sat)
"""


@pytest.fixture
async def busy(launch):
    """An editor with a script that is not solved before the test ends."""
    editor = await launch(options={"timeoutSeconds": 0})
    await editor.open(pigeonholes())
    return editor


async def error_code(answer):
    with pytest.raises(JsonRpcException) as raised:
        await answer
    return raised.value.code


async def test_the_result_has_the_model(editor):
    await editor.open(PIPELINE)
    result = await editor.solve()
    assert isinstance(result.pop("milliseconds"), int)
    ranges = [as_range(entry.pop("range")) for entry in result["model"]]
    assert ranges == [editor.range_of(name) for name in ("line", "parts", "first")]
    details = [result["model"][1].pop(field) for field in ("elements", "length", "encoding")]
    assert details == [['"12"', '"56"'], 2, "†12†56†"]
    parts = '(seq.++ (seq.unit "12") (seq.unit "56"))'
    assert result == {
        "verdict": "sat",
        "engine": "smtseq",
        "reason": None,
        "core": [],
        "model": [
            {"name": "line", "sort": "String", "value": '"12.56"', "display": '"12.56"'},
            {"name": "parts", "sort": "(Seq String)", "value": parts, "display": '["12", "56"]'},
            {"name": "first", "sort": "String", "value": '"12"', "display": '"12"'},
        ],
    }


async def test_a_model_that_cannot_be_spelled_out_keeps_its_verdict(editor):
    levels = "".join(f"(define-const d{i + 1} String (str.++ d{i} d{i}))\n" for i in range(100))
    text = "(declare-const vast String)(declare-const s String)"
    text += '(define-const d0 String (str.++ s "a"))'
    await editor.open(f"{text}\n{levels}(assert (= vast d100))\n(check-sat)\n")
    result = await editor.solve()
    assert (result["verdict"], result["model"]) == ("sat", [])
    assert "larger than 64 MiB" in result["reason"]
    assert f"(a string of length {2**100})" in (await editor.hover("‸vast")).contents.value


async def test_the_verdict_shows_at_the_check_sat_until_an_edit(editor):
    await editor.open(PIPELINE)
    (lens,) = await editor.lenses()
    assert (lens.command.title, lens.range) == ("Solve", editor.range_of("(check-sat)"))

    await editor.click(lens)
    (verdict,) = editor.diagnostics
    assert (verdict.code, verdict.range) == ("verdict", lens.range)
    assert verdict.severity == types.DiagnosticSeverity.Information
    assert verdict.message.startswith("sat ")
    assert 'parts = ["12", "56"]' in verdict.message
    assert (await editor.titles())[0].startswith("sat (smtseq, ")
    await until(lambda: editor.lens_refreshes)

    assert await editor.replace('"56"', '"57"') == []
    assert await editor.titles() == ["Solve again (the last result is stale)"]
    assert "last model" not in await editor.hover_text("‸parts")
    await editor.solve()
    assert 'last model: ["12", "57"]' in await editor.hover_text("‸parts")


async def test_each_check_sat_has_its_own_result(editor):
    await editor.open(TWO_CHECKS)
    results = await asyncio.gather(*map(editor.click, await editor.lenses()))
    assert [result["verdict"] for result in results] == ["sat", "unsat"]
    assert [entry["name"] for entry in results[0]["model"]] == ["x"]
    assert [title.split()[0] for title in await editor.titles()] == ["sat", "unsat"]


@pytest.mark.parametrize(
    ("position", "verdict"),
    [
        ([], "unsat"),
        ([None], "unsat"),
        ([{"line": 2, "character": 0}], "sat"),
        ([{"line": 2, "character": 11}], "sat"),
        ([{"line": 1, "character": 3}], "sat"),
        ([{"line": 4, "character": 0}], "unsat"),
        ([{"line": 99, "character": 0}], "unsat"),
    ],
)
async def test_the_position_chooses_the_check_sat(editor, position, verdict):
    await editor.open(TWO_CHECKS)
    assert (await editor.solve(*position))["verdict"] == verdict


async def test_the_core_has_the_conflicting_assertions(editor):
    await editor.open(TWO_CHECKS)
    result = await editor.solve()
    core = [editor.range_of('(assert (= x "a"))'), editor.range_of("(assert (= (str.len x) 2))")]
    assert (result["model"], list(map(as_range, result["core"]))) == ([], core)
    verdict, *marks = editor.diagnostics
    assert [(mark.code, mark.range) for mark in marks] == [("conflict", place) for place in core]
    assert [related.location.range for related in verdict.related_information] == core


async def test_without_a_check_sat_the_end_is_solved(editor):
    await editor.open(PIPELINE.replace("(check-sat)", ""))
    assert await editor.lenses() == []
    assert (await editor.solve())["verdict"] == "sat"
    assert codes(editor.diagnostics) == ["verdict"]


async def test_an_error_before_the_check_sat_gives_no_verdict(editor):
    await editor.open(TWO_CHECKS.replace("(str.len x) 2", "y z"))
    result = await editor.solve()
    assert result["verdict"] == "unknown"
    assert "error" in result["reason"]
    assert (await editor.solve({"line": 2, "character": 0}))["verdict"] == "sat"


async def test_many_solves_wait_their_turn(editor):
    await editor.open(PIPELINE)
    results = await asyncio.gather(*(editor.solve() for _ in range(12)))
    assert [result["verdict"] for result in results] == ["sat"] * 12
    assert codes(editor.diagnostics) == ["verdict"]


async def test_the_server_answers_during_a_solve_and_the_lens_cancels_it(busy):
    answer, _ = await busy.begin_solve()
    assert "p0_0 : Bool" in await busy.hover_text("‸p0_0")
    (lens,) = await busy.lenses()
    assert lens.command.command == "smtseq.cancel"
    assert await busy.click(lens) == {"cancelled": 1}
    result = await answer
    assert (result["verdict"], result["reason"]) == ("unknown", "cancelled")
    assert await busy.titles() == ["Solve"]
    await until(lambda: not busy.workers())


async def test_cancel_without_arguments_cancels_all(busy):
    assert await busy.execute("smtseq.cancel") == {"cancelled": 0}
    answers = asyncio.gather(*(busy.solve() for _ in range(6)))
    await until(busy.workers)
    assert await busy.execute("smtseq.cancel") == {"cancelled": 6}
    assert {result["reason"] for result in await answers} == {"cancelled"}


async def test_an_edit_ends_a_running_solve(busy):
    answer, _ = await busy.begin_solve()
    assert await busy.change(busy.splice(0, 0, " ")) == []
    assert await error_code(answer) == types.LSPErrorCodes.ContentModified
    await until(lambda: not busy.workers())


async def test_closing_ends_a_running_solve(busy):
    answer, _ = await busy.begin_solve()
    busy.close()
    assert await error_code(answer) == types.LSPErrorCodes.ContentModified
    await until(lambda: not busy.workers())


async def test_a_killed_solver_gives_unknown(busy):
    answer, worker = await busy.begin_solve()
    os.kill(worker, signal.SIGKILL)
    result = await answer
    assert result["verdict"] == "unknown"
    assert "signal 9" in result["reason"]
    assert result["reason"] in busy.diagnostics[0].message


async def test_a_solver_that_hangs_is_ended(busy):
    busy.configure({"smtseq": {"timeoutSeconds": 2}})
    answer, worker = await busy.begin_solve()
    os.kill(worker, signal.SIGSTOP)
    result = await answer
    assert result["verdict"] == "unknown"
    assert "smtseq.timeoutSeconds" in result["reason"]
    assert busy.workers() == []


@pytest.mark.parametrize(("setting", "value"), [("timeoutSeconds", 0.2), ("memoryLimitMiB", 1)])
async def test_a_limit_gives_unknown_and_names_its_setting(busy, setting, value):
    busy.configure({"smtseq": {setting: value}})
    result = await busy.solve()
    assert result["verdict"] == "unknown"
    assert f"smtseq.{setting}" in result["reason"]


@pytest.mark.skipif(is_sanitized(), reason="a sanitizer cannot start with so few addresses")
async def test_a_tighter_limit_of_the_system_is_not_blamed_on_the_setting(busy):
    resource.prlimit(busy.process.pid, resource.RLIMIT_AS, (80 << 20, 80 << 20))
    result = await busy.solve()
    assert (result["verdict"], result["reason"]) == ("unknown", "the solver ran out of memory")


async def test_a_model_that_reads_out_of_range_says_where(editor):
    read = "(seq.nth q 3)"
    await editor.open(f"""(declare-const q (Seq String))
        (assert (= (seq.len q) 1)) (assert (= {read} "a")) (check-sat)""")
    assert (await editor.solve())["verdict"] == "sat"
    (warning,) = (entry for entry in editor.diagnostics if entry.code == "out-of-range")
    assert warning.range == editor.range_of(read)
    assert 'last model: "a"' in await editor.hover_text("‸" + read)


async def test_cancel_needs_an_open_document(editor):
    assert await error_code(editor.execute("smtseq.cancel", URI)) == types.ErrorCodes.InvalidParams
