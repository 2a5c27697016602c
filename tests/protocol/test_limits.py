"""The shapes of extremes.py, each large enough to overflow the stack of a pass that recurses."""

import extremes
import pytest
from extremes import FULL_SIZES, check_answers, run_command, run_server, script
from support import is_sanitized


@pytest.mark.parametrize("shape", FULL_SIZES, ids=lambda shape: shape.__name__)
def test_all_is_answered_and_readable(shape):
    text = script(shape, max(100, FULL_SIZES[shape] // 20))
    check_answers(run_server(text))
    assert run_command("explain", text).status == (shape is extremes.many_errors)


@pytest.mark.parametrize(
    ("shape", "size"),
    [
        (extremes.nested_lets, 20_000),
        (extremes.nested_strings, 20_000),
        (extremes.nested_regexes, 20_000),
        (extremes.nested_stars, 20_000),
        (extremes.nested_cases, 20_000),
        (extremes.nested_pipeline, 20_000),
        (extremes.long_equation, 1_000_000),
        (extremes.doubling, 100),
        (extremes.doubling_strings, 100),
        (extremes.long_numeral, 1000),
        (extremes.long_string, 1_000_000),
    ],
)
def test_is_solved(shape, size):
    assert extremes.Run(["solve", "-"], script(shape, size).encode()).stdout == b"sat\n"


def solved(text, *options):
    run = extremes.Run(["solve", "--no-fallback", *options, "-"], (extremes.HEAD + text).encode())
    assert run.status == 0, run.stderr
    return run.stdout.decode()


def doubled(first, sort="String", concat="str.++"):
    levels = (f"(define-const d{i + 1} {sort} ({concat} d{i} d{i}))" for i in range(100))
    return f"(define-const d0 {sort} {first}){''.join(levels)}"


@pytest.mark.parametrize("first", ['"ab"', '(str.++ "ab" s)'])
@pytest.mark.parametrize(
    ("formula", "verdict"),
    [
        (f"(= (str.len d100) {2**101})", "sat"),
        (f"(= (str.len d100) {2**101 + 1})", "unsat"),
        ('(= d100 "ab")', "unsat"),
        ('(= (str.at d100 5) "b")', "sat"),
        ('(str.prefixof "b" d100)', "unsat"),
        ('(str.contains d100 "ba")', "sat"),
        ('(str.in_re d100 (re.+ (str.to_re "abab")))', "sat"),
    ],
)
def test_a_doubled_string_is_never_spelled_out(first, formula, verdict):
    assert solved(f"{doubled(first)}(assert {formula})(check-sat)") == f"{verdict}\n"


def test_doubled_sequences_and_regexes():
    text = doubled("(seq.unit s)", "(Seq String)", "seq.++")
    assert solved(f'{text}(assert (= (seq.nth d100 5) "k"))(check-sat)') == "sat\n"
    text = doubled('(str.to_re "a")', "RegLan", "re.++") + "(assert (< (str.len s) 5))"
    assert solved(f"{text}(check-sat)(assert (str.in_re s d100))(check-sat)") == "sat\nunsat\n"


DOUBLED_VARIABLES = (
    "".join(f"(declare-const v{i} String)" for i in range(101))
    + "".join(f"(assert (= v{i + 1} (str.++ v{i} v{i})))" for i in reversed(range(100)))
    + "(assert (= (str.len v0) 1))"
)


def test_a_model_too_large_to_print_keeps_its_verdict():
    real = "(declare-const r Real)(assert (> r 0.5))"
    queries = "(get-model)(get-value (v100))(eval (+ r (str.len v100)))(eval (str.len v100))"
    text = f"{DOUBLED_VARIABLES}{real}(check-sat){queries}"
    verdict, *refusals, length = (
        extremes.Run(["solve", "-"], text.encode()).stdout.decode().splitlines()
    )
    assert (verdict, length) == ("sat", str(2**100))
    assert [line[:6] for line in refusals] == ["(error"] * 3


NUMERAL = "1" + "234567890" * 111
LITERAL = '"' + "abcde,12 " * 100_000 + '"'


@pytest.mark.parametrize(
    ("formula", "verdict"),
    [
        ("(= (str.to_int s) NUMERAL)", "sat"),
        ("(and (> (str.to_int s) NUMERAL) (< (str.len s) 900))", "unsat"),
        ('(= (str.substr s 1 NUMERAL) "ab")', "sat"),
        ("(and (str.prefixof s LITERAL) (= (str.len s) 7))", "sat"),
        ('(= (str.substr LITERAL n 2) "12")', "sat"),
        ('(= (str.++ s "!" s) LITERAL)', "unsat"),
        # A model of the shortened literal is not one of the whole.
        ("(and (str.prefixof LITERAL s) (< (str.len s) 1000))", "unsat"),
        ("(str.prefixof LITERAL s)", "sat"),
    ],
)
def test_long_numerals_and_literals(formula, verdict):
    formula = formula.replace("NUMERAL", NUMERAL).replace("LITERAL", LITERAL)
    assert solved(f"(assert {formula})(check-sat)") == f"{verdict}\n"


def test_a_length_that_no_model_can_have_is_refused_without_z3():
    text = f"{extremes.HEAD}(assert (= (str.len s) {NUMERAL}))(check-sat)"
    run = extremes.Run(["solve", "-"], text.encode())
    assert run.stdout == b"unknown\n"
    assert run.stderr.endswith("the model is too large to be checked\n")


def test_a_conflict_is_found_beside_what_cannot_be_expanded():
    text = extremes.doubling_calls(100) + "(check-sat)(assert (= (d1 n) n))(check-sat)"
    assert solved(text) == "unknown\nunsat\n"


def test_a_deep_regex_is_matched_and_printed():
    regex = f"{'(re.opt (re.++ re.allchar ' * 10_000}re.allchar{'))' * 10_000}"
    text = f"""(declare-const r RegLan)(assert (= r {regex}))(assert (str.in_re s r))
        (check-sat-assuming ((= s "{"a" * 10_001}")))(get-value (r))
        (check-sat-assuming ((= s "{"a" * 10_002}")))"""
    first, value, second = solved(text).splitlines()
    assert (first, value.count("(re.++ "), second) == ("sat", 10_000, "unsat")


def test_cases_that_share_their_arms_are_not_unfolded():
    step = '(define-const s{1} String (ite (= n {0}) (str.++ "a" s{0}) (str.++ s{0} "a")))'
    text = "(define-const s0 String s)" + "".join(step.format(i, i + 1) for i in range(100))
    text += f'(assert (= s100 "{"a" * 99}b{"a" * 99}"))(assert (not (str.contains s "b")))'
    assert solved(text + "(check-sat)") == "unsat\n"


def test_many_fields_can_all_differ():
    fields = " ".join(f'(seq.nth (str.split s ",") {i})' for i in range(50))
    text = f'(assert (= (seq.len (str.split s ",")) 50))(assert (distinct {fields}))(check-sat)'
    assert solved(text) == "sat\n"


@pytest.mark.parametrize(("total", "verdict"), [(20_000, "sat"), (19_999, "unsat")])
def test_arithmetic_of_many_terms_fits_the_stack(total, verdict):
    choices = "".join(f"(assert (or p{i} (> (+ n m) {i})))" for i in range(10_000))
    flags = "".join(f"(declare-const p{i} Bool)" for i in range(10_000))
    text = f"(declare-const m Int){flags}{choices}(assert (= (+ (* 3 n) (* 5 m)) {total}))"
    assert solved(f"{text}(assert (<= 4000 m))(assert (<= 0 n))(check-sat)") == f"{verdict}\n"


@pytest.mark.skipif(is_sanitized(), reason="it has no small stack there")
def test_a_search_too_deep_for_the_stack_does_not_crash():
    written = "(seq.write " * 5000 + "q" + " 0 s) 1 s)" * 2500
    text = f'(declare-const q (Seq String))(assert (= (seq.join {written} ",") "abc,abc,qz"))'
    assert solved(f"{text}(check-sat)", "--timeout", "1") in ("sat\n", "unknown\n")


def test_past_the_depth_comes_one_refusal():
    run = run_command("check", script(extremes.nested_calls, 201_000))
    (error,) = (line for line in run.stdout.splitlines() if b"error" in line)
    assert error.endswith(b"[limit]")


@pytest.mark.skipif(is_sanitized(), reason="a sanitizer cannot start with so few addresses")
@pytest.mark.parametrize(
    ("shape", "size"), [(extremes.nested_lets, 50_000), (extremes.long_numeral, 3_000_000)]
)
def test_running_out_of_memory_is_said(shape, size):
    text, limit = script(shape, size), {"address_bytes": 16 << 20}
    for run in (run_command("check", text, **limit), run_server(text, **limit)):
        assert (run.status, run.stderr) == (2, "smtseq: out of memory\n")


def test_a_long_signature_is_shown_around_the_cursor(plain):
    parameters = "".join(f"(p{i} Int)" for i in range(200))
    snippet = plain.open(f"(define-fun f ({parameters}) Bool true)\n(assert (f{' 0' * 100} ‸0))")
    answer = snippet.ask("signatureHelp")
    (signature,) = answer["signatures"]
    assert signature["parameters"][answer["activeParameter"]]["label"] == "(p100 Int)"
    assert signature["label"].startswith("(f … (p70 Int)")
    assert signature["label"].endswith("(p129 Int) …) -> Bool")
