import json
import re

import pytest

TWICE = """(declare-const x String)
(declare-const y String)
(assert (= x (str.++ y "a")))
(assert (= x (str.++ y "b")))
"""


def test_a_warning_is_one_line(smtseq):
    pattern = r"in\.smt2:4:9: warning: `x` is defined twice, .* \[sl-redefinition\]\n"
    assert re.fullmatch(pattern, smtseq("check", text=TWICE).stdout)
    assert re.fullmatch(pattern, smtseq("check", "--deny-warnings", text=TWICE, status=1).stdout)


def test_columns_count_characters(smtseq):
    result = smtseq("check", "-", stdin="(declare-const |é😀| Bool)(assert (or |é😀| z))", status=1)
    assert re.fullmatch(r"<stdin>:1:43: error: .*\[undeclared\]\n", result.stdout)


def test_an_unreadable_file_does_not_stop_the_others(smtseq):
    result = smtseq("check", "--format", "json", "missing.smt2", text=TWICE, status=2)
    assert "missing.smt2" in result.stderr
    assert len(json.loads(result.stdout)) == 1


def test_json(smtseq):
    [warning] = json.loads(smtseq("check", "--format", "json", text=TWICE).stdout)
    [related] = warning.pop("related")
    assert "`x`" in warning.pop("message")
    assert warning == {
        "file": "in.smt2",
        "line": 4,
        "column": 9,
        "endLine": 4,
        "endColumn": 29,
        "severity": "warning",
        "code": "sl-redefinition",
    }
    assert (related["line"], related["column"]) == (3, 9)
    assert json.loads(smtseq("check", "--format=json", text="").stdout) == []


def test_a_terminal_gets_excerpts(on_terminal):
    output = on_terminal("check", text=TWICE, NO_COLOR="1")
    assert '    4 | (assert (= x (str.++ y "b")))\n      |         ^' + "~" * 19 + "\n" in output
    assert "in.smt2:3:9: note: the first definition of `x`" in output
    assert output.endswith("0 errors, 1 warning.\n")
    assert "\x1b" not in output
    assert "\x1b[1;33mwarning" in on_terminal("check", text=TWICE)


def test_excerpts_are_short_and_harmless(on_terminal):
    text = "(assert (and " + "true " * 5000 + "|\x1b[2J|" + " true" * 5000 + "))"
    output = on_terminal("check", text=text, NO_COLOR="1")
    assert "\\u{1b}[2J" in output
    assert "\x1b" not in output
    assert len(output) < 1500


def test_a_terminal_gets_a_list_of_readable_length(smtseq, on_terminal):
    text = "(assert x)\n" * 130
    output = on_terminal("check", text=text)
    assert output.count("[undeclared]") == 100
    assert "30 more" in output
    assert output.endswith("130 errors, 0 warnings.\n")
    assert smtseq("check", text=text, status=1).stdout.count("[undeclared]") == 130


def test_an_oversized_file_is_refused(smtseq):
    assert "[limit]" in smtseq("check", text=" " * (65 << 20), status=1).stdout
    assert "larger than 64 MiB" in smtseq("solve", "in.smt2", status=1).stdout


@pytest.mark.parametrize("name", ["version-number", "version-number-bug", "csv-columns"])
def test_examples_are_clean(smtseq, examples, name):
    assert smtseq("check", examples / f"{name}.smt2").stdout == ""


def test_the_example_of_violations_has_each_once(smtseq, examples):
    output = smtseq("check", examples / "violations.smt2").stdout
    codes = re.findall(r"\[(.*)\]$", output, re.MULTILINE)
    assert codes == ["sl-redefinition", "sl-cycle", "sl-equation", "sl-operand"]


def test_allow_leaves_codes_out(smtseq):
    text = "(assert y)\n(assert 1)\n"
    result = smtseq("check", "--allow", "undeclared", text=text, status=1)
    assert "[sort]" in result.stdout
    assert "[undeclared]" not in result.stdout
    assert smtseq("check", "--allow=undeclared", "--allow=sort", text=text).stdout == ""
    assert "not 'typo'" in smtseq("check", "--allow", "typo", text=text, status=2).stderr
