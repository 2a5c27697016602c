"""Each known fault of some Z3, under the Z3 that smtseq carries and under the system's."""

import struct
from fractions import Fraction

import pytest

CURRENT = (5, 5, 0)
TEXTS = "(declare-fun f (Int) String) (declare-const names (Array Int String))"
LETTER = '(str.to_re "a")'


@pytest.fixture(name="solve")
def solve_fixture(smtseq, each_z3):
    def run(text, queries=""):
        script = f"{text} (check-sat) {queries}"
        return smtseq("solve", "--timeout", "60", text=script).stdout.splitlines()

    return run


@pytest.fixture(name="honest")
def honest_fixture(each_z3):
    """The answers that will do for a verdict: an old Z3 may also leave it open."""
    return lambda verdict: [[verdict]] if each_z3 >= CURRENT else [[verdict], ["unknown"]]


def covered(sort, indices):
    """Stores at these indices turn an array of zeros into one of ones."""
    array = f"((as const (Array {sort} Int)) 0)"
    for index in indices:
        array = f"(store {array} {index} 1)"
    return f"(assert (= {array} ((as const (Array {sort} Int)) 1)))"


@pytest.mark.parametrize(
    "text",
    [
        covered("U", ["u"]),
        "(declare-const v U) (assert (distinct u v))" + covered("U", ["u", "v"]),
        covered("U Bool", ["u true", "u false"]),
        "(assert (= (store (lambda ((x U)) 0) u 1) (lambda ((x U)) 1)))",
    ],
)
def test_an_uninterpreted_sort_may_be_small(solve, honest, text):
    assert solve("(declare-sort U 0) (declare-const u U)" + text) in honest("sat")


@pytest.mark.parametrize(
    "text",
    [
        covered("RoundingMode", ["RNE", "RNA", "RTP", "RTN", "RTZ"]),
        "(declare-datatype D ((d (field U)))) (declare-const i D)" + covered("D", ["i"]),
        "(declare-const i (Tuple U U))" + covered("(Tuple U U)", ["i"]),
        "(declare-const i (Array Int U))" + covered("(Array Int U)", ["i"]),
        covered("(_ FloatingPoint 2 2)", [f"((_ to_fp 2 2) #x{bits:x})" for bits in range(16)]),
    ],
)
def test_other_small_sorts_are_not_refuted(solve, text):
    assert solve("(declare-sort U 0)" + text) in (["sat"], ["unknown"])


@pytest.mark.parametrize(
    ("bound", "text"),
    [
        ("true", covered("RoundingMode", ["RNE", "RNA", "RTP", "RTN", "RTZ"])),
        ("(forall ((x U)) (= x u))", covered("U", ["u"])),
        ("(forall ((x U)) (= x u))", covered("(Tuple U U)", ["(tuple u u)"])),
    ],
)
def test_an_array_that_is_covered_does_not_differ(solve, bound, text):
    text = f"(declare-sort U 0) (declare-const u U) (assert {bound}) {text}"
    assert solve(text.replace("(assert (= (store", "(assert (distinct (store")) != ["sat"]


def test_an_uninterpreted_sort_may_be_large(solve):
    text = covered("U", ["u"]).replace("=", "distinct")
    assert solve("(declare-sort U 0) (declare-const u U)" + text) == ["sat"]


@pytest.mark.parametrize(
    "text",
    [
        covered("Int", ["1", "2"]),
        covered("Bool", ["true", "true", "true"]),
        covered("(_ BitVec 32)", ["#x00000001"]),
        covered("RoundingMode", ["RNE", "RTZ"]),
        "(declare-datatype E ((a) (b)))" + covered("E", ["a", "a", "a"]),
        "(declare-datatype N ((zero) (next (last N))))" + covered("N", ["zero", "(next zero)"]),
        """(declare-sort U 0) (declare-const u U) (declare-const a (Array U Int))
        (assert (= (select (store a u 1) u) 2))""",
    ],
)
def test_other_refutations_of_arrays_stand(solve, text):
    assert solve(text) == ["unsat"]


def real(number):
    quotient = f"(/ {abs(number.numerator)}.0 {number.denominator}.0)"
    return f"(- {quotient})" if number < 0 else quotient


@pytest.mark.parametrize("bits", [0x3800, 0x2E66, 0xB400, 0x0001, 0x03FF, 0x0400, 0x4200, 0xFBFF])
def test_a_float_has_its_real_value(solve, bits):
    number = real(Fraction(struct.unpack(">e", bits.to_bytes(2, "big"))[0]))
    text = f"(declare-const x Float16) (assert (fp.eq x ((_ to_fp 5 11) #x{bits:04x})))"
    assert solve(f"{text} (assert (= (fp.to_real x) {number}))") == ["sat"]
    assert solve(f"{text} (assert (distinct (fp.to_real x) {number}))") == ["unsat"]


def test_the_real_value_of_infinity_is_open(solve):
    text = "(declare-const x Float16) (assert (fp.isInfinite x)) (assert (= (fp.to_real x) 7.0))"
    assert solve(text, "(get-value ((fp.to_real x)))") == ["sat", "(((fp.to_real x) 7.0))"]


@pytest.mark.parametrize(
    ("sort", "one", "other"), [("Int", "1", "2"), ("(Seq Int)", "(seq.unit 1)", "(seq.unit 2)")]
)
@pytest.mark.parametrize("index", ["i", "0"])
def test_a_read_out_of_range_of_a_tail_is_its_own(solve, sort, one, other, index):
    text = f"""(declare-const s (Seq {sort})) (declare-const i Int) (assert (< (seq.len s) 4))
        (assert (= (seq.nth (seq.extract s 1 (- (seq.len s) 1)) {index}) {one}))
        (assert (= (seq.nth s (+ {index} 1)) {other}))"""
    assert solve(text) == ["sat"]
    assert solve(f"{text} (assert (< (- 1) {index} (- (seq.len s) 1)))") == ["unsat"]


@pytest.mark.parametrize(
    "literal",
    [
        r'"\u{5c}u{e9}"',
        r'"\u{e9}"',
        r'"\u{5c}\u{e9}{"',
        r'"\u{5c}u{5c}u"',
        r'"\u{5c}u0041\u{5c}u{41}\u{5c}u{0e9}\u{5c}u{E9}\u{5c}u{30000}"',
        r'"\u{5c}u{0}""\u{7f}\u{2ffff}\u{5c}"',
    ],
)
def test_a_string_comes_back_as_it_went(solve, literal):
    array = f"((as const (Array Int String)) {literal})"
    text = f"{TEXTS} (assert (= (f 0) {literal})) (assert (= names {array}))"
    answer = ["sat", f"(((f 0) {literal})", f" (names {array}))"]
    assert solve(text, "(get-value ((f 0) names))") == answer


@pytest.mark.parametrize(
    "term", [r'(str.++ (f 0) "\u{5c}u{e9}\u{e9}")', r'(str.++ "\u{5c}" (f 0) "u{e9}")']
)
def test_a_string_that_could_be_misread_is_not_guessed(solve, honest, term):
    text = f"""{TEXTS} (assert (= (f 0) ""))
        (assert (= names ((as const (Array Int String)) {term})))"""
    verdict, *model = solve(text, "(get-model)")
    assert [verdict] in honest("sat")
    assert verdict == "unknown" or r'"\u{5c}u{e9}' in "".join(model)


@pytest.mark.parametrize("sort", ["String", "(Seq String)", "(Seq Int)"])
def test_a_value_that_z3_prints_as_a_power_is_written_out(solve, each_z3, sort):
    length = 200 if each_z3 >= CURRENT else 5  # an old Z3 prints none, and is slow on long values
    text = f"""(declare-fun g (Int) {sort}) (declare-const a (Array Int {sort}))
        (assert (= (seq.len (g 0)) (seq.len (select a 0)) {length}))"""
    verdict, value, array = solve(text, "(get-value ((g 0) a))")
    assert verdict == "sat"
    value, array = value.removeprefix("(((g 0) ")[:-1], array.removeprefix(" (a ")[:-2]
    lengths = f"(= (seq.len {value}) (seq.len (select {array} 0)) {length})"
    assert solve(f"(assert (not {lengths}))") == ["unsat"]


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        (
            """(declare-const x (_ FloatingPoint 3 4)) (declare-const y (_ FloatingPoint 3 4))
            (assert (fp.eq x (fp #b0 #b101 #b010))) (assert (fp.eq y (fp #b0 #b000 #b011)))
            (assert (= (fp.rem x y) (fp #b0 #b000 #b001)))""",
            "sat",
        ),
        ("(assert (bvsmul_noovfl #b111 #b111))", "sat"),
        (TEXTS + '(assert (= (f 0) "ab")) (assert (< (str.last_indexof (f 0) "ab") 0))', "unsat"),
        (
            """(declare-const s (Seq Int)) (assert (= s (seq.unit 1)))
            (assert (= (seq.last_indexof s s) 0))""",
            "sat",
        ),
        (
            f"""{TEXTS} (assert (= (f 0) ""))
            (assert (not (str.in_re (f 0) ((_ re.^ 65536) ((_ re.^ 65536) {LETTER})))))""",
            "sat",
        ),
    ],
)
def test_what_an_old_z3_is_not_given(solve, honest, text, verdict):
    assert solve(text) in honest(verdict)


@pytest.mark.parametrize(("count", "expected"), [(-1, ""), (0, ""), (3, "cab")])
def test_a_window_of_a_long_literal_is_not_expanded(solve, count, expected):
    text = f"""{TEXTS} (declare-fun g (Int) Int) (assert (= (g 0) {count}))
        (assert (= (f 0) (str.substr "{"abc" * 3000}" 2 (g 0))))"""
    assert solve(text, "(get-value ((f 0)))") == ["sat", f'(((f 0) "{expected}"))']


def test_a_window_of_a_long_sequence_is_not_expanded(solve):
    units = " ".join(f'(seq.unit "{index % 7}")' for index in range(4000))
    text = f"""{TEXTS} (declare-fun g (Int) Int) (assert (= (g 0) 2))
        (assert (= (f 0) (seq.nth (seq.extract (seq.++ {units}) 2 (g 0)) 1)))"""
    assert solve(text, "(get-value ((f 0)))") == ["sat", '(((f 0) "3"))']


@pytest.mark.parametrize(("index", "expected"), [(-1, "abc"), (0, "xyc"), (2, "abx")])
def test_an_update_of_a_long_literal_is_not_expanded(solve, index, expected):
    text = f"""{TEXTS} (declare-fun g (Int) Int) (assert (= (g 0) {index}))
        (assert (= (f 0) (str.update "{"abc" * 300}" (g 0) "xy")))"""
    query = "(str.substr (f 0) 0 3)"
    assert solve(text, f"(get-value ({query}))") == ["sat", f'(({query} "{expected}"))']
