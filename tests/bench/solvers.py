"""smtseq and its peers: how each is started, and what it has to be told."""

import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

OSTRICH_VERSION = "2.1"
ONLY_OURS = re.compile(r"\((str\.split|s..\.match_all|seq\.join|seq\.filter|str\.head)")
WRITE = "(define-fun seq_write ((s (Seq String)) (i Int) (x String)) (Seq String) {})\n"
WRITE_BY_UPDATE = WRITE.format("(seq.update s i (seq.unit x))")
WRITE_BY_EXTRACT = WRITE.format(
    "(ite (and (<= 0 i) (< i (seq.len s))) (seq.++ (seq.extract s 0 i) (seq.unit x)"
    " (seq.extract s (+ i 1) (seq.len s))) s)"
)


@dataclass(frozen=True)
class Solver:
    name: str
    command: tuple[str, ...]
    write: str | None = None  # a peer's definition of seq.write

    def script(self, text: str) -> str | None:
        """The text up to its first check-sat, or None if the solver lacks an operator of it."""
        text = text.partition("(check-sat)")[0] + "(check-sat)\n"
        text = re.sub(r"\(set-info :status \w+\)", "", text)
        if self.write is None:
            return text
        if ONLY_OURS.search(text):
            return None
        text = re.sub(r"\(set-(logic|option) [^()]*\)", "", text)
        write = self.write if "seq.write" in text else ""
        return "(set-logic ALL)\n" + write + text.replace("seq.write", "seq_write")


def version(*command: str) -> str:
    output = subprocess.run([*command, "--version"], capture_output=True, text=True).stdout
    found = re.search(r"\d+\.\d+\.\d+", output)
    return found[0] if found else "?"


def ostrich_classpath(folder: Path) -> str | None:
    """Has Maven fetch OSTRICH with what it needs."""
    classpath = folder / "ostrich.classpath"
    if not classpath.exists() and shutil.which("mvn") and shutil.which("java"):
        (folder / "pom.xml").write_text(
            "<project><modelVersion>4.0.0</modelVersion><groupId>smtseq</groupId>"
            "<artifactId>bench</artifactId><version>1</version><dependencies><dependency>"
            "<groupId>io.github.uuverifiers</groupId><artifactId>ostrich_2.13</artifactId>"
            f"<version>{OSTRICH_VERSION}</version></dependency></dependencies></project>"
        )
        goal = ["mvn", "-q", "dependency:build-classpath", f"-Dmdep.outputFile={classpath.name}"]
        subprocess.run(goal, cwd=folder, capture_output=True)
    return classpath.read_text() if classpath.exists() else None


def peers(folder: Path) -> Iterator[Solver]:
    """Yields the peers that can be had, and names the others."""
    for name, flags, write in (
        ("cvc5", ["--strings-exp"], WRITE_BY_UPDATE),
        ("z3", [], WRITE_BY_EXTRACT),
    ):
        if program := shutil.which(name, path="/usr/bin"):
            yield Solver(f"{name} {version(program)}", (program, *flags), write)
        else:
            print(f"Debian's {name} is not installed.")
    driver = str(Path(__file__).with_name("cvc5_script.py"))
    yield Solver(f"cvc5 {metadata.version('cvc5')}", (sys.executable, driver), WRITE_BY_UPDATE)
    z3 = str(Path(sys.executable).with_name("z3"))
    yield Solver(f"z3 {version(z3)}", (z3,), WRITE_BY_EXTRACT)
    if classpath := ostrich_classpath(folder):
        java = ("java", "-Xss20m", "-Xmx2g", "-cp", classpath, "ostrich.OstrichMain", "+quiet")
        yield Solver(f"OSTRICH {OSTRICH_VERSION}", java, WRITE_BY_UPDATE)
    else:
        print("OSTRICH cannot be had: it needs Java and Maven.")
