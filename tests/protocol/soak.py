"""A long day in the editor: edits with hovers, and solves of which every other is cancelled."""

import os
import random
import sys

from support import PIPELINE, URI, children, eventually, pigeonholes, status
from wire import FAREWELL, Wire, change, did_change, did_open, initialize, message, solve

ROUNDS = 10
LINES = 100
ALLOWED_GROWTH_KIB = 1024
HARD_URI = "file:///project/hard.smt2"


def line(step, choose):
    """Each has a new name or literal, so nothing that is kept for a text can be reused."""
    return choose(
        [
            f"(declare-const v{step} String)",
            f'(define-fun f{step} ((a String)) String (str.++ a "{step}"))',
            f'(assert (distinct first "x{step}"))',
            f'(assert (not (str.in_re line (re.+ (str.to_re "é{step}")))))',
            f"(assert (let ((n{step} (seq.len parts))) (< n{step} {step + 9})))",
            f"; note {step}",
        ]
    )


class Soak:
    def __init__(self):
        self.wire = Wire()
        self.random = random.Random(1)
        self.version = 0
        self.wire.ask(initialize(initializationOptions={"timeoutSeconds": 0}))
        head = PIPELINE.removesuffix("(check-sat)\n")
        self.first = head.count("\n")
        self.wire.send(did_open(head + "\n" * LINES + "(check-sat)\n"))
        self.wire.send(did_open(pigeonholes(14), HARD_URI))

    def replace(self, number, text):
        self.version += 1
        self.wire.send(did_change(self.version, change((number, 0), (number, 999), text)))

    def hover(self, number, column):
        params = {"textDocument": {"uri": URI}, "position": {"line": number, "character": column}}
        assert "result" in self.wire.ask(message(id=1, method="textDocument/hover", params=params))

    def edit_twice(self):
        """Types a part of a line, and then the rest."""
        number = self.first + self.random.randrange(LINES)
        text = line(self.version, self.random.choice)
        for end in (self.random.randrange(len(text)), len(text)):
            self.replace(number, text[:end])
            self.hover(self.random.choice([number, self.random.randrange(self.first)]), end % 30)

    def solve_twice(self):
        self.wire.send(solve("hard", HARD_URI))
        assert self.wire.ask(solve("easy"))["result"]["verdict"] == "sat"
        cancel = message(method="$/cancelRequest", params={"id": "hard"})
        assert self.wire.error(cancel) == -32800

    def measure(self):
        """Resident KiB and open descriptors, once the last worker is gone."""
        pid = self.wire.process.pid
        eventually(lambda: not children(pid))
        for _ in range(2):  # a turn of the loop closes the worker's pipes
            self.hover(0, 16)
        return int(status(pid)["VmRSS"].split()[0]), len(os.listdir(f"/proc/{pid}/fd"))


def soak(edits, solves):
    """Yields a measure after each tenth of the work."""
    day = Soak()
    with day.wire.process:
        for _ in range(ROUNDS):
            for _ in range(solves // ROUNDS // 2):
                for _ in range(edits // solves):
                    day.edit_twice()
                day.solve_twice()
            yield day.measure()
        assert day.wire.finish(FAREWELL) == 0


def is_flat(measures):
    """Memory rises and falls as results are renewed, so the peaks of two halves are compared."""
    memory, descriptors = zip(*measures, strict=True)
    growth = max(memory[ROUNDS // 2 :]) - max(memory[: ROUNDS // 2])
    return growth <= ALLOWED_GROWTH_KIB and len(set(descriptors)) == 1


def main(edits=50_000, solves=500):
    measures = []
    print("  edits  solves  resident KiB  descriptors")
    for done, (memory, descriptors) in enumerate(soak(edits, solves), 1):
        measures.append((memory, descriptors))
        work = f"{edits * done // ROUNDS:7} {solves * done // ROUNDS:7}"
        print(f"{work} {memory:13} {descriptors:12}", flush=True)
    return 0 if is_flat(measures) else "memory or descriptors have grown"


if __name__ == "__main__":
    sys.exit(main())
