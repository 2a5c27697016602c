import pytest

STRINGS = "(declare-const x String) (declare-const y String)\n"


def test_the_version_number_example(smtseq, examples):
    output = smtseq("explain", examples / "version-number.smt2").stdout
    assert "Fragment: straight-line, so" in output
    assert "  version : String, input\n" in output
    assert "numbers = splitre(version, /[a-zA-Z._ \\/-]/)\n      → version (splitre)\n" in output
    assert "Order of propagation: result, rest, temp, numbers, then the inputs" in output
    assert "enc(numbers) in †(Σ*†)*" in output
    assert "enc(numbers) = splitstr_e(version), where e = " in output


def test_violations_are_listed(smtseq, examples):
    output = smtseq("explain", examples / "violations.smt2").stdout
    assert "Fragment: outside the straight-line fragment" in output
    assert "right → left → right" in output


def test_push_frames_are_branches(smtseq):
    frames = [f'(push 1) (assert (= x (str.++ y "{end}"))) (check-sat) (pop 1)\n' for end in "ab"]
    output = smtseq("explain", text=STRINGS + "".join(frames)).stdout
    assert output.count("Fragment: straight-line, so") == 2
    assert output.endswith("The whole file: straight-line in each branch.\n")


def test_errors_are_located(smtseq):
    result = smtseq("explain", text=STRINGS + "(assert (= x z))", status=1)
    assert result.stderr.startswith("in.smt2:2:14: error: ")
    assert "not fully analysed" in result.stdout


def test_dot_keeps_names_as_text(smtseq):
    text = '(declare-const |"];&lt;| String) (assert (= |"];&lt;| (str.++ |"];&lt;| "a")))'
    lines = smtseq("explain", "--dot", text=text).stdout.splitlines()
    assert lines[0] == "digraph dependencies {"
    assert lines[3].startswith('  n0 [label="|\\"];&amp;lt;| : String", shape=box')
    assert lines[4] == '  n0 -> n0 [label="++", color=red, fontcolor=red];'


def test_check_sat_using_is_a_check(smtseq):
    text = STRINGS + '(push) (assert (= x (str.++ x "a")))\n(check-sat-using smt) (pop)'
    assert smtseq("explain", text=text).stdout.startswith("in.smt2, the check-sat-using on line 3")
    assert "[sl-cycle]" in smtseq("check", text=text).stdout


@pytest.mark.parametrize(
    ("command", "feature"),
    [
        ("(assert (= 1 (rem (str.len x) 2)))", "`rem`"),
        ("(assert (= 1 (div (str.len x) 0)))", "division by zero"),
        ('(assert (str.in_re x (re.reverse (str.to_re "ab"))))', "`re.reverse`"),
        ('(assert ((_ at-most 1) (= x "") (= y "")))', "`at-most`"),
        ('(include "more.smt2")', "`include`"),
    ],
)
def test_no_guarantee_is_given_for_what_the_procedure_lacks(smtseq, command, feature):
    verdict = f"straight-line, but it uses {feature}, so the solver may answer unknown.\n  line 2"
    assert verdict in smtseq("explain", text=STRINGS + command).stdout
