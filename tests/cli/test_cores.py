import random

import pytest

DECLARATIONS = """(declare-const x String) (declare-const y String) (declare-const q (Seq String))
    (declare-const b (_ BitVec 4)) (declare-const c (_ BitVec 4)) (declare-const r Real)"""
STRINGS = [
    '(= q (str.split x ","))',
    "(= (seq.len q) 3)",
    "(< (str.len x) 2)",
    '(= (seq.nth q 3) "a")',
    '(= y (seq.join q ""))',
    '(str.contains y ",")',
    "(> (str.len y) (str.len x))",
    '(str.in_re x (re.* (str.to_re "a")))',
]
OTHERS = ["(bvult b c)", "(bvult c #x2)", "(= b #x1)", "(bvugt b c)", "(> r 0.5)", "(< r 0.25)"]


def script(assertions, declarations=DECLARATIONS):
    named = "".join(f"(assert (! {each} :named a{n}))\n" for n, each in enumerate(assertions))
    return f"(set-option :produce-unsat-cores true) {declarations} {named} (check-sat)"


def core_of(response):
    return [int(name[1:]) for name in response.strip("()").split()]


@pytest.mark.parametrize("options", [[], ["--strict-bounds"]])
@pytest.mark.parametrize("pool", [STRINGS, OTHERS, STRINGS + OTHERS])
def test_cores_are_unsat_alone_and_minimal(smtseq, pool, options):
    def solve(text):
        return smtseq("solve", *options, text=text).stdout.splitlines()

    generator = random.Random(1)
    refuted = 0
    for _ in range(6):
        assertions = generator.choices(pool, k=8)
        verdict, response = solve(script(assertions) + "(get-unsat-core)")
        if verdict == "sat":
            continue
        refuted += 1
        core = [assertions[index] for index in core_of(response)]
        subsets = [core] + [core[:n] + core[n + 1 :] for n in range(len(core))]
        verdicts = solve("(reset)".join(script(subset) for subset in subsets))
        assert verdicts == ["unsat"] + ["sat"] * len(core), core
    assert refuted


@pytest.mark.parametrize(
    ("sort", "filler", "conflict"),
    [
        ("String", "(> (str.len v{0}) 0)", ["(= v7 v2500)", '(= v7 "a")', '(= v2500 "b")']),
        ("Real", "(> v{0} 0.5)", ["(= v7 v2500)", "(= v7 1.5)", "(= v2500 2.5)"]),
    ],
)
def test_a_core_among_thousands_of_assertions(smtseq, sort, filler, conflict):
    count, places = 3000, [10, 1500, 2990]
    assertions = [filler.format(n) for n in range(count)]
    for place, assertion in zip(places, conflict, strict=True):
        assertions[place] = assertion
    declarations = "".join(f"(declare-const v{n} {sort})" for n in range(count))
    result = smtseq("solve", text=script(assertions, declarations) + "(get-unsat-core)")
    verdict, response = result.stdout.splitlines()
    assert (verdict, core_of(response)) == ("unsat", places)
