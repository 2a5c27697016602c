"""Runs smtseq and its peers on folders of .smt2 files, and compares whole-process time and memory.

With no folder it uses the families of growth.py. Exits with 1 if two solvers disagree.
"""

import argparse
import os
import re
import signal
import statistics
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import growth
from matplotlib.figure import Figure
from solvers import Solver, peers

REPEATED_BELOW_SECONDS = 0.15
REPETITIONS = 7
ENVIRONMENT = dict(os.environ)


@dataclass(frozen=True)
class Run:
    verdict: str | None  # None: undecided, which is charged the time limit
    seconds: float
    megabytes: float


Results = dict[str, dict[Path, Run]]  # by solver and file; a file that it cannot read is absent


def execute(command: list[str], limit: float) -> tuple[str, float]:
    """Uses posix_spawn and a timer, since subprocess would add a millisecond to each run."""
    with tempfile.TemporaryFile("w+") as output:
        files = [
            (os.POSIX_SPAWN_DUP2, output.fileno(), 1),
            (os.POSIX_SPAWN_OPEN, 2, os.devnull, os.O_WRONLY, 0),
        ]
        start = time.perf_counter()
        child = os.posix_spawnp(command[0], command, ENVIRONMENT, file_actions=files, setpgroup=0)
        signal.signal(signal.SIGALRM, lambda *_: os.killpg(child, signal.SIGKILL))
        signal.setitimer(signal.ITIMER_REAL, limit)
        os.waitid(os.P_PID, child, os.WEXITED | os.WNOWAIT)
        seconds = time.perf_counter() - start
        signal.setitimer(signal.ITIMER_REAL, 0)
        os.waitpid(child, 0)
        output.seek(0)
        return output.read(), seconds


def measure(solver: Solver, script: Path, limit: float) -> Run | None:
    """GNU time gives the memory. It would distort a short run, so that gets the best of more."""
    command, report = [*solver.command, str(script)], script.with_suffix(".memory")
    output, seconds = execute(["/usr/bin/time", "-f", "%M", "-o", str(report), *command], limit)
    if output.startswith("(error") or output.startswith("error"):
        return None
    verdict = next((line for line in output.splitlines() if line in ("sat", "unsat")), None)
    if verdict is None:
        return Run(None, limit, 0)
    if seconds < REPEATED_BELOW_SECONDS:
        seconds = min(execute(command, limit)[1] for _ in range(REPETITIONS))
    return Run(verdict, seconds, int(report.read_text().split()[-1]) / 1024)


def run_folder(folder: Path, solvers: list[Solver], options: argparse.Namespace) -> Results:
    results: Results = {solver.name: {} for solver in solvers}
    script = options.output / "script.smt2"
    files = sorted(
        folder.rglob("*.smt2"), key=lambda path: re.sub(r"\d+", lambda n: n[0].zfill(12), str(path))
    )
    for path in files:
        for solver in solvers:
            text = solver.script(path.read_text(encoding="utf-8"))
            if text is not None:
                script.write_text(text, encoding="utf-8")
                if run := measure(solver, script, options.timeout):
                    results[solver.name][path] = run
    return {name: runs for name, runs in results.items() if runs}


def print_summary(results: Results) -> None:
    """Ratios are to smtseq: of the totals, and of the medians on the files that both decide."""
    print(
        "| Solver | Reads | Decides | Total s | Median ms | Slowest ms | Peak MB "
        "| Total ratio | Median ratio |"
    )
    print("|---" * 9 + "|")
    ours = results["smtseq"]
    for name, runs in results.items():
        decided = [run for run in runs.values() if run.verdict]
        both = [
            path
            for path, run in runs.items()
            if run.verdict and path in ours and ours[path].verdict
        ]
        total = sum(run.seconds for run in runs.values())
        total_ratio = total / sum(ours[path].seconds for path in runs if path in ours)
        medians = [
            statistics.median(side[path].seconds for path in both) if both else float("nan")
            for side in (runs, ours)
        ]
        print(
            f"| {name} | {len(runs)} | {len(decided)} | {total:.2f} "
            f"| {1000 * statistics.median(run.seconds for run in runs.values()):.1f} "
            f"| {1000 * max((run.seconds for run in decided), default=0):.0f} "
            f"| {max((run.megabytes for run in decided), default=0):.0f} "
            f"| {total_ratio:.1f} | {medians[0] / medians[1]:.1f} |"
        )


def cell(run: Run | None) -> str:
    if run is None:
        return "–"
    return f"{1000 * run.seconds:.0f} ms, {run.megabytes:.0f} MB" if run.verdict else "undecided"


def print_files(results: Results) -> None:
    print("\n| File | " + " | ".join(results) + " |\n" + "|---" * (len(results) + 1) + "|")
    for path in results["smtseq"]:
        print(
            f"| {path.stem} | "
            + " | ".join(cell(runs.get(path)) for runs in results.values())
            + " |"
        )


def save(results: Results, title: str, output: Path) -> None:
    figure = Figure(figsize=(7, 4), layout="tight")
    axes = figure.add_subplot(
        title=title, xlabel="files decided", ylabel="seconds for one file", yscale="log"
    )
    for name, runs in results.items():
        times = sorted(run.seconds for run in runs.values() if run.verdict)
        axes.plot(range(1, len(times) + 1), times, label=name)
    axes.legend()
    figure.savefig(output / f"{title}.png")
    rows = (
        f"{path}\t{name}\t{run.verdict}\t{run.seconds:.4f}\t{run.megabytes:.1f}\n"
        for name, runs in results.items()
        for path, run in runs.items()
    )
    (output / f"{title}.tsv").write_text("".join(rows))


def disagreements(results: Results) -> int:
    count = 0
    for path in results["smtseq"]:
        verdicts = {name: runs[path].verdict for name, runs in results.items() if path in runs}
        if {"sat", "unsat"} <= set(verdicts.values()):
            print(f"disagreement on {path}: {verdicts}")
            count += 1
    return count


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path)
    parser.add_argument("--smtseq", default="build/smtseq")
    parser.add_argument("--peers", default="", help="a regex for the names of the peers to run")
    parser.add_argument("--timeout", type=float, default=10, help="seconds for one file")
    parser.add_argument(
        "--output", type=Path, default=Path("build/bench"), help="for plots and rows"
    )
    options = parser.parse_args()
    options.output.mkdir(parents=True, exist_ok=True)
    solvers = [Solver("smtseq", (options.smtseq, "solve", "--no-fallback"))]
    solvers += [peer for peer in peers(options.output) if re.search(options.peers, peer.name)]
    if not options.folders:
        growth.write(options.output / "growth")
    faults = 0
    for folder in options.folders or [options.output / "growth"]:
        results = run_folder(folder, solvers, options)
        if "smtseq" not in results:
            parser.error(f"{folder} has no .smt2 file that smtseq reads")
        print(f"\n## {folder.resolve().name}\n")
        print_summary(results)
        if not options.folders:
            print_files(results)
        save(results, folder.resolve().name, options.output)
        faults += disagreements(results)
        sys.stdout.flush()
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
