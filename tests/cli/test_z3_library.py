"""Which libz3 smtseq loads."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

NEEDS_Z3 = "(declare-const r Real) (assert (= (* 2 r) 1)) (check-sat)"


@pytest.fixture(autouse=True)
def no_choice(monkeypatch):
    monkeypatch.delenv("SMTSEQ_LIBZ3", raising=False)


@pytest.fixture(name="carried")
def carried_fixture(binary, examples):
    pin = (examples.parent / "lsp/cli/packaging/z3/requirements.txt").read_text().split("==")[1]
    if not list(examples.parent.glob(f"build/z3/{pin.strip()}/libz3*")):
        pytest.skip("the build got no wheel of Z3")
    return Path(binary).with_name("libz3.so." + pin.rpartition(".")[0])


def run(program, *arguments, **variables):
    options = {"input": NEEDS_Z3, "capture_output": True, "text": True, "check": True}
    return subprocess.run([program, *arguments], env=os.environ | variables, **options)


def z3_of(program, **variables):
    _, second = run(program, "--version", **variables).stdout.splitlines()
    return second


def place(source, target):
    target.parent.mkdir(parents=True, exist_ok=True)
    return Path(shutil.copy(source, target))


def test_the_pinned_version_is_the_one_that_the_library_reports(binary, carried):
    expected = f"Z3 {carried.name.removeprefix('libz3.so.')} at {carried}"
    assert z3_of(binary) == z3_of(binary, SMTSEQ_LIBZ3="") == expected
    assert z3_of(binary, SMTSEQ_LIBZ3=str(carried)) == expected


def test_the_version_is_told_without_loading_the_library(binary, carried):
    assert "libz3" not in run(binary, "--version", LD_DEBUG="libs").stderr
    assert str(carried) in run(binary, "solve", "-", LD_DEBUG="libs").stderr


@pytest.mark.parametrize("folder", ["bin", "lib/smtseq"])
def test_a_program_that_is_moved_finds_the_copy_that_went_along(binary, carried, tmp_path, folder):
    program = place(binary, tmp_path / "prefix/bin/smtseq")
    library = place(carried, tmp_path / "prefix" / folder / carried.name)
    (tmp_path / "link").symlink_to(program)
    assert z3_of(tmp_path / "link").endswith(f" at {library}")
    assert run(tmp_path / "link", "solve", "-").stdout == "sat\n"
    library.write_text("damaged")
    result = run(program, "solve", "-")
    assert result.stdout == "unknown\n"
    assert "the Z3 that smtseq carries cannot be loaded" in result.stderr


def test_a_program_that_carries_none_takes_the_systems(binary, system_z3, tmp_path):
    program = place(binary, tmp_path / "bin/smtseq")
    assert z3_of(program).endswith(f" at {system_z3}")
    assert run(program, "solve", "-").stdout == "sat\n"


def test_the_variable_comes_first(binary, system_z3):
    assert z3_of(binary, SMTSEQ_LIBZ3=str(system_z3)).endswith(f" at {system_z3}")


@pytest.mark.parametrize(
    ("file", "fault"), [("/no/libz3.so", "cannot be loaded"), ("libm.so.6", "is not libz3")]
)
def test_a_bad_choice_is_reported_and_not_passed_over(binary, file, fault):
    message = f"the file that SMTSEQ_LIBZ3 names {fault}: {file}"
    assert z3_of(binary, SMTSEQ_LIBZ3=file).startswith(f"no Z3: {message}")
    result = run(binary, "solve", "-", SMTSEQ_LIBZ3=file)
    assert result.stdout == "unknown\n"
    assert message in result.stderr
