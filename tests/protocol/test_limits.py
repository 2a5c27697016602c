"""The shapes of extremes.py, each large enough to overflow the stack of a pass that recurses."""

import extremes
import pytest
from extremes import FULL_SIZES, check_answers, run_command, run_server, script
from support import is_sanitized


@pytest.mark.parametrize("shape", FULL_SIZES, ids=lambda shape: shape.__name__)
def test_all_is_answered_and_readable(shape):
    text = script(shape, max(100, FULL_SIZES[shape] // 20))
    check_answers(run_server(text))
    assert run_command("explain", text).status == (shape is extremes.many_errors)


@pytest.mark.parametrize(
    ("shape", "size"),
    [
        (extremes.nested_lets, 20_000),
        (extremes.nested_strings, 20_000),
        (extremes.doubling, 100),
        (extremes.doubling_strings, 100),
        (extremes.long_numeral, 1000),
        (extremes.long_string, 1_000_000),
    ],
)
def test_is_solved(shape, size):
    assert extremes.Run(["solve", "-"], script(shape, size).encode()).stdout == b"sat\n"


def test_past_the_depth_comes_one_refusal():
    run = run_command("check", script(extremes.nested_calls, 201_000))
    (error,) = (line for line in run.stdout.splitlines() if b"error" in line)
    assert error.endswith(b"[limit]")


@pytest.mark.skipif(is_sanitized(), reason="a sanitizer cannot start with so few addresses")
@pytest.mark.parametrize(
    ("shape", "size"), [(extremes.nested_lets, 50_000), (extremes.long_numeral, 3_000_000)]
)
def test_running_out_of_memory_is_said(shape, size):
    text, limit = script(shape, size), {"address_bytes": 16 << 20}
    for run in (run_command("check", text, **limit), run_server(text, **limit)):
        assert (run.status, run.stderr) == (2, "smtseq: out of memory\n")


def test_a_long_signature_is_shown_around_the_cursor(plain):
    parameters = "".join(f"(p{i} Int)" for i in range(200))
    snippet = plain.open(f"(define-fun f ({parameters}) Bool true)\n(assert (f{' 0' * 100} ‸0))")
    answer = snippet.ask("signatureHelp")
    (signature,) = answer["signatures"]
    assert signature["parameters"][answer["activeParameter"]]["label"] == "(p100 Int)"
    assert signature["label"].startswith("(f … (p70 Int)")
    assert signature["label"].endswith("(p129 Int) …) -> Bool")
