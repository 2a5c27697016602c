"""The check of includes, on small trees that are made for it."""

import subprocess
import sys
from pathlib import Path

import pytest

SCRIPT = Path(__file__).resolve().parents[2] / ".ci" / "check_layers.py"


def check(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text, encoding="utf-8")
    result = subprocess.run(
        [sys.executable, SCRIPT, root], capture_output=True, encoding="utf-8", check=False
    )
    assert result.returncode == (1 if result.stderr else 0)
    return result.stderr.splitlines()


def check_include(root, source, header):
    return check(root, {source: f'#include "{header}"\n', header: ""})


@pytest.mark.parametrize(
    ("source", "header"),
    [
        ("lsp/a.c", "solver/driver/b.h"),
        ("lsp/cli/a.c", "grammar/src/b.h"),
        ("solver/support/a.c", "analysis/base/b.h"),
        ("solver/script/a.c", "solver/driver/b.h"),
        ("solver/script/a.c", "solver/automata/b.h"),
        ("solver/driver/a.c", "solver/engines/z3/b.h"),
        ("solver/engines/z3/a.c", "solver/engines/b.h"),
        ("solver/engines/z3/deep/a.c", "solver/engines/z3/b.h"),
        ("solver/engines/a.c", "solver/transform/b.h"),
        ("solver/automata/a.c", "solver/automata/b.h"),
        ("tests/unit/a.c", "lsp/b.h"),
    ],
)
def test_an_include_downwards_passes(tmp_path, source, header):
    assert check_include(tmp_path, source, header) == []


@pytest.mark.parametrize(
    ("source", "header"),
    [
        ("solver/script/a.c", "lsp/b.h"),
        ("analysis/term/a.def", "solver/support/b.h"),
        ("grammar/src/a.c", "analysis/b.h"),
        ("lsp/a.c", "tests/support/b.h"),
        ("solver/driver/a.h", "solver/script/b.h"),
        ("solver/engines/z3/a.c", "solver/driver/b.h"),
        ("solver/transform/a.c", "solver/engines/b.h"),
        ("solver/operators/a.c", "solver/transform/b.h"),
        ("solver/arithmetic/a.c", "solver/operators/b.h"),
        ("solver/automata/a.c", "solver/arithmetic/b.h"),
        ("solver/support/a.c", "solver/automata/b.h"),
        ("solver/engines/z3/a.c", "solver/engines/positions/b.h"),
        ("solver/engines/a.c", "solver/engines/z3/b.h"),
        ("solver/script/a.c", "solver/engines/b.h"),
        ("lsp/cli/a.c", "solver/engines/z3/b.h"),
        ("lsp/a.c", "solver/automata/b.h"),
    ],
)
def test_a_forbidden_include_fails(tmp_path, source, header):
    [fault] = check_include(tmp_path, source, header)
    assert fault.startswith(f"{source}:1: includes {header}, but ")


@pytest.mark.parametrize(
    "directive",
    [
        "#include <solver/driver/b.h>",
        "#include <solver//driver/b.h>",
        '#include "../driver/b.h"',
        '#include "./../../solver/driver/b.h"',
        '#include "solver/support/../driver/b.h"',
        '  #  include"solver/driver/b.h" // why',
        '#include /* why\nnot */ "solver/driver/b.h"',
        '#include \\\n    "solver/driver/b.h"',
    ],
)
def test_the_spelling_does_not_matter(tmp_path, directive):
    files = {"solver/support/a.c": f"/* a\n b */\n{directive}\n", "solver/driver/b.h": ""}
    assert check(tmp_path, files) == [
        "solver/support/a.c:3: includes solver/driver/b.h, "
        "but solver/support/ may not include solver/driver/"
    ]


def test_comments_and_system_headers_pass(tmp_path):
    text = '// #include "lsp/b.h"\n/*\n#include "lsp/b.h"\n*/\n#include <sys/wait.h>\n'
    assert check(tmp_path, {"analysis/a.c": text}) == []


def test_a_header_behind_a_macro_fails(tmp_path):
    [fault] = check(tmp_path, {"analysis/a.c": '#define B "lsp/b.h"\n#include B\n'})
    assert fault.startswith("analysis/a.c:2: name the header itself")


@pytest.mark.parametrize("source", ["solver/misc/a.c", "solver/a.h"])
def test_a_file_in_no_layer_of_the_solver_fails(tmp_path, source):
    [fault] = check(tmp_path, {source: ""})
    assert fault.startswith(f"{source}:1: is in none of the layers")


def test_a_tree_without_sources_fails(tmp_path):
    assert check(tmp_path, {}) == [f"{tmp_path} has no sources to check"]
