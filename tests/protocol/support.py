"""Scripts and process helpers for both kinds of client."""

import functools
import os
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SMTSEQ = os.environ.get("SMTSEQ", str(ROOT / "build/smtseq"))
URI = "file:///project/a.smt2"

PIPELINE = """\
(declare-const line String)
(declare-const parts (Seq String))
(declare-const first String)
(assert (= parts (str.split line ".")))
(assert (= first (seq.nth parts 0)))
(assert (str.in_re line (re.++ (str.to_re "12.") ((_ re.^ 1) (str.to_re "56")))))
(check-sat)
"""


def pigeonholes(holes=30):
    """An unsat script whose every refutation by clause learning is astronomically long."""
    rows = [[f"p{pigeon}_{hole}" for hole in range(holes)] for pigeon in range(holes + 1)]
    lines = [f"(declare-const {name} Bool)" for row in rows for name in row]
    lines += [f"(assert (or {' '.join(row)}))" for row in rows]
    for column in zip(*rows, strict=True):
        pairs = (f"(not (and {a} {b}))" for i, a in enumerate(column) for b in column[:i])
        lines.append(f"(assert (and {' '.join(pairs)}))")
    return "\n".join([*lines, "(check-sat)", ""])


@functools.cache
def is_sanitized():
    return b"__asan_init" in Path(SMTSEQ).read_bytes()


def status(pid):
    """The fields of /proc/PID/status; none once the process is gone."""
    try:
        lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    except OSError:
        return {}
    return {name: value.strip() for name, _, value in (line.partition(":") for line in lines)}


def is_running(pid):
    return not status(pid).get("State", "Z").startswith("Z")


def children(pid):
    pids = (int(entry) for entry in os.listdir("/proc") if entry.isdigit())
    return [child for child in pids if status(child).get("PPid") == str(pid)]


def eventually(condition):
    """The first true value of `condition`. The time limit of the test ends a wait in vain."""
    while not (value := condition()):
        time.sleep(0.01)
    return value
