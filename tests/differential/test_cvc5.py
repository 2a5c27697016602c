import os
from pathlib import Path

import pytest
from compare import FAULTS, Solver, compare, cvc5, judge, smtseq
from formulas import Formula

BINARY = os.environ.get("SMTSEQ", str(Path(__file__).resolve().parents[2] / "build" / "smtseq"))
SATISFIABLE = Formula({"x": "String"}, "(assert (= (str.len x) 2))\n")


@pytest.mark.parametrize(("fallback", "count"), [(False, 150), (True, 50)])
def test_random_formulas(fallback, count):
    counts = compare(0, range(count), smtseq(BINARY, 0.5, fallback), cvc5(0.5), fallback)
    assert not any(counts[fault] for fault in FAULTS), counts
    assert counts["both sat"], counts
    assert counts["both unsat"], counts


def liar(pattern):
    """A solver that says unsat to each script that matches, and else what smtseq says."""
    program = 's=$(cat); case $s in $1) echo unsat;; *) printf %s "$s" | "$0" solve -;; esac'
    return Solver(["sh", "-c", program, BINARY, pattern], 60)


def test_a_model_settles_who_is_wrong():
    honest = smtseq(BINARY, 30)
    assert judge(SATISFIABLE, liar("*declare-const*"), honest) == "smtseq wrong"
    assert judge(SATISFIABLE, honest, liar("*declare-const*")) == "cvc5 wrong"
    assert judge(SATISFIABLE, honest, liar("*")) == "unsettled"
