"""A file's names and strings reach the terminal as text, and its commands reach nothing else."""

import pytest

CONTROLS = "\x1b\x07\x08\x9b\u202e"
ODD = f"mark{CONTROLS}[2J\rsat"
VALID = f"""\
(set-logic |{ODD}|) ; {CONTROLS}
(declare-sort |S{ODD}| 0) (declare-const u |S{ODD}|) (declare-fun |f{ODD}| (|S{ODD}|) |S{ODD}|)
(declare-datatype |D{ODD}| ((|c{ODD}| (|g{ODD}| String)))) (declare-const d |D{ODD}|)
(declare-const |{ODD}| String) (declare-const |q{ODD}| (Seq String))
(assert (! (= |q{ODD}| (str.split |{ODD}| "{ODD}")) :named |n{ODD}|))
(assert (distinct u (|f{ODD}| u))) (assert (= d (|c{ODD}| "{ODD}"))) (assert (= |{ODD}| "{ODD}"))
(echo "{ODD}") (check-sat) (get-model) (get-assignment) (get-assertions)
(get-value (u d |q{ODD}| (str.++ "{ODD}" |{ODD}|)))
(assert (! (= |q{ODD}| (seq.unit |{ODD}|)) :named |m{ODD}|))
(check-sat-assuming ((= "{ODD}" ""))) (get-unsat-core) (get-unsat-assumptions)
"""
INVALID = VALID + f'(assert (= u "{ODD}")) (assert |x{ODD}|) (|{ODD}|) {CONTROLS}'


@pytest.mark.parametrize("text", [VALID, INVALID], ids=["valid", "invalid"])
@pytest.mark.parametrize(
    "command",
    ["check", "check --format json", "solve", "solve --pretty", "explain", "explain --dot", "fmt"],
)
def test_no_control_character_reaches_a_terminal(on_terminal, command, text):
    output = on_terminal(*command.split(), text=text, NO_COLOR="1")
    assert "\\u{9b}" in output or "\\u009B" in output
    assert not set(output) & set(CONTROLS + "\r")


def test_the_script_with_odd_names_is_solved(smtseq):
    assert "\nsat\n" in smtseq("solve", text=VALID).stdout


def test_the_name_of_a_sort_adds_nothing_to_a_model(smtseq):
    sort = "|Int 1) (define-fun x () Int|"
    text = f"(declare-sort {sort} 0) (declare-const u {sort}) (assert (= u u)) (check-sat)"
    model = smtseq("solve", text=text + "(get-model)").stdout
    assert f"(define-fun u () {sort} (as |@" in model
    assert model.endswith(f" {sort}))\n)\n")


def test_the_options_of_z3_do_not_reach_the_fallback(smtseq, tmp_path):
    text = """(set-option :trace true) (set-option :trace_file_name "trace")
        (set-option :solver.smtlib2_log "log") (set-option :sat.drat.file "proof")
        (declare-const b (_ BitVec 8)) (assert (distinct (bvmul b #x02) (bvadd b b))) (check-sat)"""
    result = smtseq("solve", text=text)
    assert result.stdout.split() == ["unsupported"] * 4 + ["unsat"]
    assert "fallback" in result.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["in.smt2"]


def test_a_symbol_that_is_the_name_of_a_command_keeps_its_bars(smtseq):
    text = """(declare-datatype |echo| ((|exit|))) (declare-const |reset| Int)
        (declare-const |pop| |echo|) (declare-const query Bool)
        (assert (! (and query (= |reset| 1)) :named |push|))
        (check-sat) (get-model) (get-assignment)
        (assert (! (= |reset| 2) :named |check-sat|)) (check-sat) (get-unsat-core)"""
    assert smtseq("solve", text=text).stdout.splitlines() == [
        "sat",
        "(",
        "  (define-fun |reset| () Int 1)",
        "  (define-fun |pop| () |echo| |exit|)",
        "  (define-fun query () Bool true)",
        ")",
        "((|push| true))",
        "unsat",
        "(|push| |check-sat|)",
    ]
