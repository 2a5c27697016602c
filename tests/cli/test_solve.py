import re
import subprocess

import pytest

NAMES = "(declare-const x String) (declare-const q (Seq String)) (declare-const i Int)\n"
OUT_OF_RANGE = '(assert (= (seq.len q) 0))\n(assert (= (seq.nth q 2) "k"))\n(check-sat)\n'


@pytest.fixture(name="solve")
def solve_fixture(smtseq):
    def run(text, *options, status=0):
        return smtseq("solve", *options, text=NAMES + text, status=status).stdout.splitlines()

    return run


@pytest.mark.parametrize(
    ("name", "verdicts"),
    [
        ("version-number", ["unsat"]),
        ("version-number-bug", ["sat"]),
        ("csv-columns", ["sat", "unsat"]),
    ],
)
def test_examples(smtseq, examples, name, verdicts):
    result = smtseq("solve", "--no-fallback", examples / f"{name}.smt2")
    assert re.findall(r"^(?:un)?sat$", result.stdout, re.MULTILINE) == verdicts
    assert result.stderr == ""


def test_a_model_defines_every_constant_in_scope(solve):
    text = """(push 1) (declare-const gone Int) (pop 1) (declare-const |a b| Real)
        (assert (= x "a,")) (assert (= q (str.split x ","))) (assert (= i (- 2)))
        (check-sat) (get-model)"""
    assert solve(text) == [
        "sat",
        "(",
        '  (define-fun x () String "a,")',
        '  (define-fun q () (Seq String) (seq.++ (seq.unit "a") (seq.unit "")))',
        "  (define-fun i () Int (- 2))",
        "  (define-fun |a b| () Real 0.0)",
        ")",
    ]
    assert solve(text, "--pretty") == ["sat", 'x = "a,"', 'q = ["a", ""]', "i = -2", "|a b| = 0.0"]


def test_values_and_assignments(solve):
    text = """(assert (! (= x "ab") :named n)) (assert (or n (! (= x "") :named m)))
        (check-sat) (get-value (x (str.len x))) (get-assignment) (get-assertions)"""
    assert solve(text) == [
        "sat",
        '((x "ab")',
        " ((str.len x) 2))",
        "((n true) (m false))",
        '((! (= x "ab") :named n)',
        ' (or n (! (= x "") :named m)))',
    ]


def test_the_assertion_stack(solve):
    text = """(push 2) (assert false) (check-sat) (get-info :assertion-stack-levels) (pop 1)
        (check-sat) (check-sat-assuming (false)) (check-sat) (assert false) (reset-assertions)
        (check-sat) (assert false) (reset) (check-sat) (exit) (check-sat)"""
    levels = "(:assertion-stack-levels 2)"
    assert solve(text) == ["unsat", levels, "sat", "unsat", "sat", "sat", "sat"]


@pytest.mark.parametrize(
    ("options", "core"),
    [
        ([], "(|is big| (< i 0))"),
        (["cores"], "(|is big| (< i 0))"),
        (["cores", "assumptions"], "(|is big|)"),
    ],
)
def test_cores(solve, options, core):
    option = "".join(f"(set-option :produce-unsat-{name} true)" for name in options)
    text = """(assert (! (= x "a") :named spare)) (assert (! (> i 1) :named |is big|))
        (check-sat-assuming ((= (seq.len q) 1) (< i 0))) (get-unsat-core) (get-unsat-assumptions)"""
    assert solve(option + text) == ["unsat", core, "((< i 0))"]


def test_a_core_takes_unnamed_assertions_for_granted(solve):
    text = "(assert (> i 0)) (assert (! (> i 1) :named a)) (assert (! (< i 0) :named b))"
    assert solve(text + "(check-sat) (get-unsat-core)") == ["unsat", "(b)"]
    assert solve(text + "(assert (< i 1)) (check-sat) (get-unsat-core)") == ["unsat", "()"]


def test_what_tools_send_to_z3(smtseq):
    text = """(set-option :print-success true) (set-option :diagnostic-output-channel "stdout")
        (set-option :regular-output-channel "stdout") (set-option :produce-proofs false)
        (declare-const r Real) (assert (= r 0.5)) (set-option :produce-proofs true)
        (get-option :diagnostic-output-channel) (check-sat-using smt) (eval (* 4 r))"""
    result = smtseq("solve", text=text)
    assert result.stdout.split() == [*["success"] * 6, "unsupported", '"stdout"', "sat", "2.0"]
    assert result.stderr == ""


@pytest.mark.parametrize(("asked", "given"), [("100", "0"), ("100", "500"), ("500000", "0.1")])
def test_the_shorter_time_limit_holds(solve, asked, given):
    text = f"""(set-option :timeout {asked}) (declare-fun f (Int) Int)
        (assert (forall ((k Int)) (=> (> k 0) (> (f k) k))))
        (check-sat) (get-info :reason-unknown)"""
    assert solve(text, "--timeout", given) == ["unknown", "(:reason-unknown timeout)"]


def test_a_script_past_the_size_limit_has_no_answer(smtseq):
    text = f'(assert false) (set-info :source "{"x" * (64 << 20)}") (check-sat)'
    refusal = '(error "{}:1:1: the script is larger than 64 MiB")\n'
    assert smtseq("solve", text=text, status=1).stdout == refusal.format("in.smt2")
    assert smtseq("solve", "-", stdin=text, status=1).stdout == refusal.format("<stdin>")


def test_a_missing_model_is_no_error_of_the_input(solve):
    early, _, after_unsat = solve("(get-model)\n(assert false) (check-sat)\n(get-model)")
    assert early.startswith('(error "in.smt2:2:1: there is no model')
    assert after_unsat.endswith('the last check-sat answered unsat")')
    assert solve("(check-sat) (assert false) (get-value (i))")[1].startswith("(error")


def test_a_damaged_assertion_forbids_sat(smtseq):
    text = """(push 1)
        (assert (= y z)) (check-sat) (get-info :reason-unknown)
        (push 1) (assert false) (check-sat) (pop 2) (check-sat)"""
    result = smtseq("solve", text=text, status=1)
    error, *rest = result.stdout.splitlines()
    assert error.startswith('(error "in.smt2:2:20: ')
    assert rest == ["unknown", "(:reason-unknown incomplete)", "unsat", "sat"]
    assert "in.smt2:2:22: error: " in result.stderr
    assert "in.smt2:2:9: note: the answer is unknown: an assertion has errors" in result.stderr


def test_options_and_information(solve):
    text = """(set-option :print-success true) (declare-const y Int) (get-option :print-success)
        (echo "a ""b"" c") (get-info :name) (get-info :colour) (get-option :colour) (get-proof)
        (minimize i) (reset) (get-option :print-success) (set-logic ALL)"""
    assert solve(text) == [
        *["success", "success", "true", '"a ""b"" c"', '(:name "smtseq")'],
        *["unsupported"] * 4,
        *["success", "false"],
    ]
    assert solve("(set-option :strict-bounds 1)", status=1)[0].startswith("(error")


def test_a_script_touches_no_file(solve, tmp_path):
    (tmp_path / "other.smt2").write_text("(assert false)")
    text = """(set-option :regular-output-channel "out") (set-option :diagnostic-output-channel "e")
        (include "other.smt2") (check-sat)"""
    assert solve(text) == ["unsupported"] * 3 + ["unknown"]
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.smt2", "other.smt2"]


@pytest.mark.parametrize(
    "command", ["(assert-not true)", '(include "a")', "(block-model)", "(block-model-values (i))"]
)
def test_an_assertion_that_is_not_read_forbids_sat(smtseq, command):
    text = f"""(push) {command} (check-sat) (check-sat-assuming (false)) (pop) (check-sat)
        {command} (push) (pop) (check-sat) (reset-assertions) (check-sat)"""
    result = smtseq("solve", text=NAMES + text)
    verdicts = result.stdout.replace("unsupported", "").split()
    assert verdicts == ["unknown", "unsat", "sat", "unknown", "sat"]
    assert re.search(r"2:8: note: the answer is unknown: `.*` is not supported", result.stderr)


def test_what_is_unsupported_is_named(smtseq):
    result = smtseq("solve", text=NAMES + "(maximize i)\n(set-option :tlimit 5) (check-sat)")
    assert result.stderr.splitlines() == [
        "in.smt2:2:1: note: `maximize` is not supported, and has no effect",
        "in.smt2:3:1: note: `set-option :tlimit 5` is not supported, and has no effect",
    ]


def test_a_file_with_no_check_says_so(smtseq):
    assert "2:1: note: nothing was solved" in smtseq("solve", text=NAMES + "(assert false)").stderr
    assert smtseq("solve", "-", stdin=NAMES).stderr == ""


def test_a_verdict_against_the_stated_status_is_a_warning(smtseq):
    text = "(set-info :status unsat)\n(check-sat) (check-sat) (set-info :status sat) (check-sat)"
    warning = "in.smt2:1:1: warning: `:status` says unsat, but the check on line 2 is sat [status]"
    assert smtseq("solve", text=text).stderr == warning + "\n"


def test_a_verdict_on_a_popped_symbol_is_not_silent(smtseq):
    text = "(push) (declare-const p Bool) (pop)\n(assert p) (check-sat)"
    assert "2:9: warning: `p` went out of scope" in smtseq("solve", text=text).stderr
    result = smtseq("solve", text="(set-option :global-decls true)" + text)
    assert (result.stdout, result.stderr) == ("sat\n", "")


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_a_term_is_repeated_on_one_line(solve, end):
    term, line = f"( <  i ; why{end}\f(let () (- 1)) )", "(< i (let () (- 1)))"
    text = f"""(assert (= i 0)) (check-sat) (get-value ({term})) (check-sat-assuming ({term}))
        (get-unsat-assumptions) (reset-assertions) (assert {term}) (get-assertions)"""
    assert solve(text) == ["sat", f"(({line} false))", "unsat", f"({line})", f"({line})"]


def test_echo_keeps_a_nul(solve):
    assert solve('(echo "a\0b")') == ['"a\\u{0}b"']


@pytest.mark.parametrize(
    ("closed", "status", "output"), [("2>&-", 0, 'sat\n""\n(((+ r r) 1.0))\n'), (">&-", 2, "")]
)
def test_what_is_printed_to_a_closed_stream_does_not_reach_z3(binary, closed, status, output):
    text = """(declare-const r Real) (assert (= r 0.5)) (check-sat) (echo "")
        (get-value ((+ r r)))"""
    command = ["sh", "-c", f'"$0" solve - {closed}', binary]
    result = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
    assert (result.returncode, result.stdout) == (status, output)


def test_a_read_out_of_range_is_named_and_defined(smtseq):
    result = smtseq("solve", text=NAMES + OUT_OF_RANGE + "(get-model)")
    assert '(ite (and (= s (as seq.empty (Seq String))) (= i 2)) "k" ""))' in result.stdout
    assert re.fullmatch(r"in\.smt2:3:12: warning: .*index is 2.*\[out-of-range\]\n", result.stderr)


def test_a_guarded_read_is_defined_too(solve):
    text = '(assert (= (seq.len q) 0)) (assert (or (= i i) (= (seq.nth q 0) "k")))'
    assert any("seq.nth_u" in line for line in solve(text + "(check-sat) (get-model)"))


def test_strict_bounds(solve):
    assert solve(OUT_OF_RANGE, "--strict-bounds") == ["unsat"]
    text = OUT_OF_RANGE + "(set-option :strict-bounds true) (check-sat)"
    assert solve(text) == ["sat", "unsat"]


def test_statistics_name_the_engine(smtseq):
    result = smtseq("solve", "--stats", "--timeout", "60", text="(check-sat)")
    assert result.stdout == "sat\n"
    assert result.stderr.startswith("engine: smtseq\nmilliseconds: ")


def test_a_pipe_is_answered_command_by_command(binary):
    dialogue = [
        ("(set-option :print-success true)", "success"),
        ("(declare-const x String)", "success"),
        ('(assert (= x\n")(")) ; (', "success"),
        ("\n(check-sat)", "sat"),
        ("(get-value (x))", '((x ")("))'),
        ("(exit)", "success"),
    ]
    pipe = subprocess.PIPE
    with subprocess.Popen([binary, "solve", "-"], stdin=pipe, stdout=pipe, text=True) as process:
        for command, response in dialogue:
            process.stdin.write(command)
            process.stdin.flush()
            assert process.stdout.readline() == response + "\n"
        assert process.wait(timeout=60) == 0


def test_an_unfinished_command_is_an_error_at_the_end_of_a_pipe(smtseq):
    lines = smtseq("solve", "-", stdin="(check-sat)\n(assert", status=1).stdout.splitlines()
    assert lines[0] == "sat"
    assert lines[1].startswith('(error "<stdin>:2:')
