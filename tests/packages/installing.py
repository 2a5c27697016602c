"""Running the commands that the manual gives."""

import os
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from protocol.support import ROOT, SMTSEQ

BUILD = Path(SMTSEQ).parent


@dataclass
class Installation:
    server: Path
    examples: Path
    share: Path | None = None
    home: Path | None = None

    @staticmethod
    def under(prefix):
        share = prefix / "share"
        return Installation(prefix / "bin/smtseq", share / "doc/smtseq/examples", share)


def run(*command, cwd="/", **variables):
    """The output of a command that must succeed. No make above it has a say."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith("MAKE")}
    done = subprocess.run(
        command,
        cwd=cwd,
        env=kept | variables,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def make(*arguments, **variables):
    return run("make", f"BUILD={os.path.relpath(BUILD, ROOT)}", *arguments, cwd=ROOT, **variables)


def deb():
    return max(BUILD.glob("smtseq_*.deb"), key=os.path.getmtime)


def documented(page, language):
    """The first block of code in that language."""
    return re.search(f"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)[1]
