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
