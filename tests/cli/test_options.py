"""The solver's option table, and that a solve depends on nothing else."""

import re

import pytest

# Several engines take turns on each of these.
COMMUTING = """(declare-const x String) (declare-const y String) (declare-const z String)
    (assert (= (str.++ x "pq" y z) (str.++ z y "qp" x)))
    (assert (> (str.len x) 6)) (assert (> (str.len y) (+ 2 (str.len z)) 5))
    (assert (str.contains y "r")) (check-sat) (get-model)"""
CORE = """(set-option :produce-unsat-cores true) (declare-const s String) (declare-const n Int)
    (assert (! (= (seq.len (str.split s ",")) n) :named fields))
    (assert (! (> n 3) :named many)) (assert (! (> n 4) :named more))
    (assert (! (str.prefixof "a" s) :named prefix)) (assert (! (< (str.len s) 3) :named short))
    (check-sat) (get-unsat-core)"""
MIXED = """(declare-const s String) (declare-const b (_ BitVec 8))
    (assert (= (str.len s) (ubv_to_int (bvmul b #x03)) 9)) (assert (str.suffixof "ab" s))
    (check-sat) (get-model)"""


@pytest.fixture(name="listed")
def listed_fixture(smtseq):
    """The rows of --list-options: for each name its value and its range."""

    def run(*arguments):
        table = smtseq("solve", *arguments, "--list-options").stdout
        rows = re.findall(r"^([a-z0-9-]+) +(\d+)  (\d+)\.\.(\d+) +\S", table, re.MULTILINE)
        return {name: tuple(map(int, numbers)) for name, *numbers in rows}

    return run


@pytest.fixture(name="trace")
def trace_fixture(smtseq):
    """The responses, and the counters of work."""

    def run(text, *arguments):
        result = smtseq("solve", "--stats", *arguments, text=text)
        counters = dict(re.findall(r"^([a-z0-9-]+): (\d+)$", result.stderr, re.MULTILINE))
        return result.stdout, counters

    return run


@pytest.mark.parametrize("arguments", [(), ("--scramble", "1"), ("--scramble", "2")])
def test_every_value_is_in_its_range(listed, arguments):
    rows = listed(*arguments)
    assert {"guessing", "propagation", "unrolled-loop"} <= rows.keys()
    assert all(least <= value <= most for value, least, most in rows.values())


def test_a_seed_fixes_the_scrambled_options(listed):
    assert listed("--scramble", "7") == listed("--scramble", "7") != listed("--scramble", "8")


def test_set_wins_over_scramble_in_either_order(listed):
    first = listed("--set", "samples=77", "--scramble", "7")
    assert first == listed("--scramble", "7", "--set", "samples=77")
    assert first == {**listed("--scramble", "7"), "samples": (77, *listed()["samples"][1:])}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("--set", "guessing"), "--set takes NAME=VALUE"),
        (("--set", "guess=1"), "no option 'guess'"),
        (("--set", "=1"), "no option ''"),
        (("--set", "guessing=2"), "from 0 to 1, not '2'"),
        (("--set", "guessing="), "from 0 to 1, not ''"),
        (("--set", "samples=-1"), "not '-1'"),
        (("--set", "samples=18446744073709551617"), "not '18446744073709551617'"),
        (("--scramble", "abc"), "--scramble"),
    ],
)
def test_a_bad_option_is_a_usage_error(smtseq, arguments, message):
    assert message in smtseq("solve", *arguments, text="(check-sat)", status=2).stderr


def test_a_stage_that_is_off_does_no_work(trace):
    assert int(trace(COMMUTING)[1]["positions-ticks"]) > 10_000
    counters = trace(COMMUTING, "--set", "positions=0", "--timeout", "1")[1]
    assert int(counters.get("positions-ticks", 0)) <= int(counters["goals"])  # to pass it over


@pytest.mark.parametrize("seed", range(5))
def test_no_seed_turns_a_verdict_round(smtseq, seed):
    for text, wrong in ((COMMUTING, "unsat"), (CORE, "sat"), (MIXED, "unsat")):
        script = re.sub(r"\(get-(model|unsat-core)\)", "", text)
        result = smtseq("solve", "--scramble", str(seed), "--timeout", "2", text=script)
        assert result.stdout.strip() in {"sat", "unsat", "unknown"} - {wrong}


@pytest.mark.usefixtures("each_z3")
@pytest.mark.parametrize("text", [COMMUTING, CORE, MIXED], ids=["words", "core", "mixed"])
def test_limits_that_are_not_reached_change_nothing(trace, text):
    responses, counters = trace(text)
    assert responses.split()[0] in ("sat", "unsat")
    assert int(counters["ticks"]) > 0
    for limits in ((), ("--timeout", "100"), ("--memory", "4000")):
        assert trace(text, *limits) == (responses, counters)
