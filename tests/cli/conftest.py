import contextlib
import os
import pty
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


@pytest.fixture(name="on_terminal")
def on_terminal_fixture(binary, tmp_path):
    """Likewise, and returns all that the program writes to a terminal."""

    def run(*arguments, text, **variables):
        (tmp_path / "in.smt2").write_text(text, encoding="utf-8")
        reader, writer = pty.openpty()
        environment = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **variables}
        command = [binary, *arguments, "in.smt2"]
        output = b""
        with subprocess.Popen(command, stdout=writer, stderr=writer, cwd=tmp_path, env=environment):
            os.close(writer)
            with contextlib.suppress(OSError):
                while chunk := os.read(reader, 4096):
                    output += chunk
        os.close(reader)
        return output.decode().replace("\r\n", "\n")

    return run


@pytest.fixture(name="system_z3", scope="session")
def system_z3_fixture():
    query = ["pkg-config", "--variable=libdir", "z3"]
    folder = subprocess.run(query, capture_output=True, text=True, check=False).stdout.strip()
    if not Path(folder, "libz3.so").is_file():
        pytest.skip("the system has no Z3")
    return Path(folder, "libz3.so")


@pytest.fixture(name="each_z3", params=["default", "system"])
def each_z3_fixture(request, monkeypatch, binary):
    """Runs the test with each libz3, and gives its version."""
    if request.param == "system":
        monkeypatch.setenv("SMTSEQ_LIBZ3", str(request.getfixturevalue("system_z3")))
    version = subprocess.check_output([binary, "--version"], text=True).splitlines()[1].split()[1]
    return tuple(map(int, version.split(".")))
