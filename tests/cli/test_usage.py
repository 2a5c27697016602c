import re

import pytest


def test_version(smtseq):
    assert re.fullmatch(r"smtseq \d+\.\d+\.\d+\nZ3 [\d.]+ at /.+\n", smtseq("--version").stdout)


def test_help_lists_the_public_commands(smtseq):
    commands = re.findall(r"^  ([a-z]+) ", smtseq("--help").stdout, re.MULTILINE)
    assert commands == ["check", "solve", "explain", "fmt", "lsp"]


@pytest.mark.parametrize("command", ["check", "solve", "explain", "lsp"])
def test_the_manual_has_every_option(smtseq, examples, command):
    manual = (examples.parent / "docs" / "cli.md").read_text(encoding="utf-8")
    options = re.findall(r"--[a-z-]+", smtseq(command, "--help").stdout)
    assert len(options) > 2
    assert [option for option in options if option not in manual] == []


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "give a command"),
        (["prove"], "unknown command 'prove'"),
        (["a.smt2"], "smtseq solve a.smt2"),
        (["check"], "check needs a file"),
        (["solve", "a", "b"], "solve takes one file"),
        (["lsp", "a"], "lsp takes no file"),
        (["check", "--fast", "a"], "unknown option '--fast'"),
        (["check", "--dot", "a"], "an option of 'smtseq explain'"),
        (["check", "--format=xml", "a"], "text or json, not 'xml'"),
        (["solve", "a", "--timeout"], "--timeout needs a value"),
        (["solve", "--timeout", "-1", "a"], "not '-1'"),
        (["solve", "--timeout", "nan", "a"], "not 'nan'"),
        (["solve", "--stats=1", "a"], "takes no value"),
        (["solve", "--", "--stats"], "cannot read --stats: No such file"),
        (["solve", "."], "cannot read .: Is a directory"),
        (["explain", "\x1b[2J"], "cannot read \\u{1b}[2J"),
    ],
)
def test_wrong_usage(smtseq, arguments, message):
    result = smtseq(*arguments, status=2)
    assert message in result.stderr
    assert result.stdout == ""
