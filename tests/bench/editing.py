"""Measures what a user of an editor waits for, and prints it beside the targets as Markdown."""

import argparse
import itertools
import os
import random
import shutil
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from editing_client import Client
from editing_scripts import Edit, edits, find, script, typing

SMALL, MEDIUM, LARGE = 1_000, 10_000, 100_000
FEATURES = ("hover", "completion", "definition")
EXAMPLE = Path(__file__).parents[2] / "examples" / "version-number.smt2"
REQUESTS = 100
PIGEONS = 13

Row = tuple[str, str, str, str, bool | None]  # what, target, figure, ratio, whether it is met


def text_of(lines: list[str]) -> str:
    return "\n".join(lines) + "\n"


def p95(times: list[float]) -> float:
    return statistics.quantiles(times, n=20, method="inclusive")[-1]


def run(*command: str) -> float:
    quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    start = time.perf_counter()
    _, status = os.waitpid(os.posix_spawnp(command[0], command, os.environ, file_actions=quiet), 0)
    if status:
        raise RuntimeError(f"{' '.join(command)} has failed")
    return (time.perf_counter() - start) * 1000


def best(repetitions: int, *command: str) -> float:
    return min(run(*command) for _ in range(repetitions))


def peak_bytes(*command: str) -> int:
    timed = subprocess.run(["/usr/bin/time", "-f", "%M", *command], capture_output=True, check=True)
    return int(timed.stderr.split()[-1]) * 1024


def against_cvc5(what: str, ours: float, path: Path, repetitions: int, factor: int | None) -> Row:
    target = f"{factor} times faster than cvc5" if factor else ""
    if not shutil.which("cvc5"):
        return what, target, f"{ours:.1f} ms", "cvc5 is not installed", None
    theirs = best(repetitions, "cvc5", "--parse-only", "--incremental", str(path))
    ratio = f"{theirs / ours:.1f} times faster than `cvc5 --parse-only` ({theirs:.0f} ms)"
    return what, target, f"{ours:.1f} ms", ratio, factor and theirs >= factor * ours


def checking(smtseq: str, folder: Path, framed: bool) -> Iterator[Row]:
    medium, large = folder / "medium.smt2", folder / "large.smt2"
    medium.write_text(text_of(script(MEDIUM, framed)))
    size = large.write_text(text_of(script(LARGE, framed)))
    # In turns, and for equally long, so that a busy machine slows both alike.
    rounds = [
        (
            statistics.mean(run(smtseq, "check", str(medium)) for _ in range(10)),
            run(smtseq, "check", str(large)),
        )
        for _ in range(3)
    ]
    tenth, whole = (min(times) for times in zip(*rounds, strict=True))
    yield against_cvc5(f"`check`, 100,000 lines ({size / 1e6:.1f} MB)", whole, large, 2, 2)
    peak = peak_bytes(smtseq, "check", str(large))
    each = f"{peak / size:.0f} bytes for each byte"
    yield (
        "its peak memory",
        "50 bytes for each byte",
        f"{peak / 1e6:.0f} MB",
        each,
        peak <= 50 * size,
    )
    growth = f"100,000 lines take {whole / tenth:.1f} times that"
    yield (
        "`check`, 10,000 lines",
        "at most 12 times",
        f"{tenth:.1f} ms",
        growth,
        whole <= 12 * tenth,
    )


def editing(smtseq: str, line_count: int, framed: bool) -> Iterator[Row]:
    lines, rng = script(line_count, framed), random.Random(1)
    with Client(smtseq) as client:
        opening = client.open("edited", text_of(lines))
        times = [client.until_diagnostics(client.change(edit)) for _, edit in edits(lines, 40, rng)]
        slow = p95(times)
        target, met = {
            SMALL: ("10 ms", slow <= 10),
            LARGE: ("1/10 of opening", slow <= opening / 10),
        }.get(line_count, ("", None))
        figure = f"{slow:.1f} ms (median {statistics.median(times):.1f})"
        ratio = f"1/{opening / slow:.1f} of opening ({opening:.0f} ms)"
        yield f"edit to diagnostics, {line_count:,} lines", target, figure, ratio, met
        if line_count == LARGE:
            burst = [client.change(edit) for edit in typing(lines, rng)]
            before = client.publications
            total = client.until_diagnostics(b"".join(burst))
            count = client.publications - before
            what, ratio = (
                f"a burst of {len(burst)} edits there",
                f"{total / slow:.1f} times one edit",
            )
            yield what, "1 analysis", f"{count} analysis, {total:.1f} ms", ratio, count == 1


def places(lines: list[str], rng: random.Random) -> Iterator[tuple[int, int]]:
    """In variables, in operators and on whole assertions."""
    patterns = (r"^\(assert .*?(result_)", r"^\(assert .*?(parts_)", r"(str\.)", r"^\((ass)ert")
    for pattern in itertools.islice(itertools.cycle(patterns), REQUESTS):
        line, match = find(lines, pattern, rng)
        yield line, match.end(1)


def hard_problem() -> str:
    """The pigeonhole principle, which keeps a solver busy until its time is up."""
    pigeons = [[f"p{i}h{k}" for k in range(PIGEONS - 1)] for i in range(PIGEONS)]
    lines = [f"(declare-const {name} Bool)" for holes in pigeons for name in holes]
    lines += [f"(assert (or {' '.join(holes)}))" for holes in pigeons]
    for hole in zip(*pigeons, strict=True):
        lines += [f"(assert (not (and {a} {b})))" for a, b in itertools.combinations(hole, 2)]
    return text_of([*lines, "(check-sat)"])


def ask_after_edit(client: Client, feature: str, edit: Edit) -> float:
    column = edit.start + len(edit.text.split("\n")[0])
    waited = client.ask_at(feature, edit.line, column, after=client.change(edit))
    client.until_diagnostics(b"")
    return waited


def asking(smtseq: str, framed: bool) -> Iterator[Row]:
    lines, rng = script(MEDIUM, framed), random.Random(2)

    def row(what: str, times: list[float]) -> Row:
        ratio = f"1/{opening / p95(times):.0f} of opening ({opening:.0f} ms)"
        return what, "5 ms", f"{p95(times):.1f} ms", ratio, p95(times) <= 5

    def ask_around(feature: str) -> list[float]:
        return [client.ask_at(feature, *place) for place in places(lines, rng)]

    with Client(smtseq) as client:
        opening = client.open("asked", text_of(lines))
        for feature in FEATURES:
            yield row(f"{feature}, 10,000 lines", ask_around(feature))
        for feature in FEATURES:
            times = [ask_after_edit(client, feature, edit) for _, edit in edits(lines, 25, rng)]
            yield row(f"{feature} sent with an edit", times)
        asked = client.uri
        client.open("hard", hard_problem())
        client.send(client.request(*client.solving()))
        client.uri, solve = asked, client.serial
        for feature in FEATURES:
            yield row(f"{feature} during a solve", ask_around(feature))
        if solve in client.answered:
            raise RuntimeError("the solve ended before the requests did")


def small_files(smtseq: str, folder: Path) -> Iterator[Row]:
    tiny = folder / "tiny.smt2"
    size = tiny.write_text(text_of(script(20, False)))
    ours = best(50, smtseq, "check", str(tiny))
    yield against_cvc5(f"`check`, {size / 1000:.1f} KB", ours, tiny, 20, None)
    with Client(smtseq) as client:
        client.open("example", EXAMPLE.read_text())
        times = [client.ask(*client.solving()) for _ in range(20)]
        verdict = client.last["result"]["verdict"]
    alone = best(20, smtseq, "solve", str(EXAMPLE))
    ratio = f"{p95(times) / alone:.1f} times `smtseq solve` ({alone:.1f} ms)"
    what = f"solve command to `{verdict}`, {EXAMPLE.name}"
    yield what, "50 ms", f"{p95(times):.1f} ms", ratio, p95(times) <= 50


def print_table(title: str, rows: Iterator[Row]) -> None:
    print(f"\n### {title}\n\n| What | Target | Measured | Ratio | Met |\n|---|---|---|---|---|")
    for *cells, met in rows:
        verdict = "" if met is None else "yes" if met else "no"
        print("| " + " | ".join([*cells, verdict]) + " |", flush=True)


def large_files(smtseq: str, folder: Path, framed: bool) -> Iterator[Row]:
    yield from checking(smtseq, folder, framed)
    for line_count in (SMALL, MEDIUM, LARGE):
        yield from editing(smtseq, line_count, framed)
    yield from asking(smtseq, framed)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--smtseq", default="build/smtseq")
    smtseq = parser.parse_args().smtseq
    print("Processes: the best of several runs. Requests: the 95th percentile, over stdio.")
    with tempfile.TemporaryDirectory() as name:
        print_table("Small files", small_files(smtseq, Path(name)))
        print_table("One check-sat", large_files(smtseq, Path(name), False))
        print_table("A check-sat in each of many frames", large_files(smtseq, Path(name), True))


if __name__ == "__main__":
    main()
