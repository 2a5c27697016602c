"""Compares smtseq with cvc5 on random formulas, and fails where they disagree.

The model of the solver that says sat goes to the one that says unsat. If that one finds it true, it
has refuted itself. Only a disagreement in which cvc5 does so passes.
"""

import argparse
import collections
import re
import subprocess
import sys
from collections.abc import Iterable
from dataclasses import dataclass

from formulas import Formula, generate

HEADER = "(set-option :produce-models true)\n(set-logic ALL)\n"
DECIDED = ("sat", "unsat")
FAULTS = ("smtseq wrong", "smtseq failed", "unsettled")


@dataclass(frozen=True)
class Solver:
    command: list[str]
    seconds: float  # after which it is stopped, if its own limit has not held

    def run(self, script: str) -> tuple[str, str]:
        """The verdict, or "failed"; and what follows it."""
        try:
            done = subprocess.run(
                self.command,
                input=HEADER + script,
                capture_output=True,
                text=True,
                timeout=self.seconds,
                check=False,
            )
        except subprocess.TimeoutExpired:
            return "failed", ""
        verdict, _, rest = done.stdout.partition("\n")
        ended_well = done.returncode == 0 and verdict in (*DECIDED, "unknown")
        return verdict if ended_well else "failed", rest


def smtseq(binary: str, seconds: float, fallback: bool = False) -> Solver:
    options = [] if fallback else ["--no-fallback"]
    return Solver([binary, "solve", *options, "--timeout", str(seconds), "-"], seconds + 60)


def cvc5(seconds: float) -> Solver:
    limit = f"--tlimit-per={round(1000 * seconds)}"
    return Solver(["cvc5", "--lang=smt2", "--strings-exp", limit], 2 * seconds + 1)


def script_of(formula: Formula, hidden: bool = False) -> str:
    """With `hidden`, each constant is the call of a function, which leaves most to the fallback."""
    shape = "(declare-const {0} {1})\n"
    if hidden:
        shape = "(declare-fun {0}! (Int) {1}) (define-fun {0} () {1} ({0}! 0))\n"
    declarations = "".join(shape.format(*constant) for constant in formula.constants.items())
    return declarations + formula.assertions + "(check-sat)\n"


def refutes_itself(formula: Formula, refuter: Solver, finder: Solver) -> bool:
    queries = "".join(f"(get-value ({name}))\n" for name in formula.constants)
    _, values = finder.run(script_of(formula) + queries)
    pairs = re.findall(r"^\(\((\w+) (.*)\)\)$", values, re.MULTILINE)
    model = "".join(f"(define-fun {n} () {formula.constants[n]} {value})\n" for n, value in pairs)
    return refuter.run(model + formula.assertions + "(check-sat)\n")[0] == "sat"


def judge(formula: Formula, ours: Solver, peer: Solver, hidden: bool = False) -> str:
    verdict, _ = ours.run(script_of(formula, hidden))
    if verdict == "failed":
        return "smtseq failed"
    other, _ = peer.run(script_of(formula))
    if verdict not in DECIDED:
        return "only cvc5 decided" if other in DECIDED else "neither decided"
    if other not in DECIDED:
        return "only smtseq decided"
    if verdict == other:
        return f"both {verdict}"
    if verdict == "unsat":
        return "smtseq wrong" if refutes_itself(formula, ours, peer) else "unsettled"
    return "cvc5 wrong" if refutes_itself(formula, peer, ours) else "unsettled"


def compare(
    seed: int, indices: Iterable[int], ours: Solver, peer: Solver, hidden: bool = False
) -> collections.Counter[str]:
    """Counts the outcomes, and prints each formula on which a solver is at fault."""
    counts: collections.Counter[str] = collections.Counter()
    for index in indices:
        formula = generate(seed, index)
        outcome = judge(formula, ours, peer, hidden)
        counts[outcome] += 1
        if outcome in (*FAULTS, "cvc5 wrong"):
            print(f"; {outcome}: seed {seed}, formula {index}", flush=True)
            print(script_of(formula, hidden), flush=True)
    return counts


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--smtseq", default="build/smtseq", help="default: %(default)s")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--first", type=int, default=0, help="the number of the first formula")
    parser.add_argument("--count", type=int, default=5000, help="default: %(default)s")
    parser.add_argument("--timeout", type=float, default=1, help="seconds for each solver")
    parser.add_argument("--fallback", action="store_true", help="test the Z3 fallback instead")
    options = parser.parse_args()
    counts = compare(
        options.seed,
        range(options.first, options.first + options.count),
        smtseq(options.smtseq, options.timeout, options.fallback),
        cvc5(options.timeout),
        options.fallback,
    )
    for outcome, count in counts.most_common():
        print(f"{count:6} {outcome}")
    return int(any(counts[fault] for fault in FAULTS))


if __name__ == "__main__":
    sys.exit(main())
