import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(name="binary", scope="session")
def binary_fixture():
    return str(Path(os.environ.get("SMTSEQ", ROOT / "build" / "smtseq")).resolve())


@pytest.fixture(name="examples")
def examples_fixture():
    return ROOT / "examples"


@pytest.fixture(name="smtseq")
def smtseq_fixture(binary, tmp_path):
    """Runs the program in an empty folder, where `text` is the file in.smt2."""

    def run(*arguments, text=None, stdin="", status=0):
        if text is not None:
            (tmp_path / "in.smt2").write_text(text, encoding="utf-8")
            arguments = (*arguments, "in.smt2")
        result = subprocess.run(
            [binary, *arguments],
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            cwd=tmp_path,
            timeout=120,
            check=False,
        )
        assert result.returncode == status, result.stdout + result.stderr
        return result

    return run
