import re

import pytest
from lsprotocol import types
from support import PIPELINE

SCRIPT = """\
(declare-const s String)
(declare-const q (Seq String))
(declare-const n Int)
(declare-fun f (Int String) Bool)
(define-fun digits () RegLan (re.+ (re.range "0" "9")))
(define-fun twice ((x String)) String (str.++ x x))
(assert (= q (str.match_all s digits)))
(assert (let ((head (seq.nth q 0))) (= (twice head) "77")))
(assert (and (= n (seq.len q)) (str.in_re s (str.to_re "7a8"))))
(check-sat)
"""


@pytest.fixture
async def plain(launch):
    """An editor that takes only plain text."""
    return await launch(types.ClientCapabilities())


async def test_a_defined_variable(editor):
    await editor.open(PIPELINE)
    await editor.solve()
    hover = await editor.hover("(seq.nth pa‸rts 0)")
    assert hover.contents.kind == types.MarkupKind.Markdown
    assert hover.contents.value.splitlines() == [
        "```text",
        "parts : (Seq String)    defined on line 4, straight-line",
        'parts = split(line, ".")',
        'encoded: enc(parts) = splitstr_"."(line), in †(Σ*†)*',
        "depends on line (input); used by first",
        'last model: ["12", "56"] = †12†56†',
        "```",
    ]
    assert hover.range == types.Range(editor.at("‸parts 0"), editor.at("parts‸ 0"))


@pytest.mark.parametrize(
    ("marked", "lines"),
    [
        ("‸n Int", ["n : Int    declared on line 3", "last model: 2"]),
        ("‸f (Int", ["f : Int String -> Bool    declared on line 4"]),
        (
            "‸digits)))",
            [
                "digits : RegLan    defined on line 5",
                "digits = /[0-9]+/",
                'matches, for example, "0", "12", "234", "3456", "45678"',
            ],
        ),
        ("‸x x)", ["x : String    bound on line 6"]),
        (
            "(‸twice head)",
            [
                "twice : String -> String    defined on line 6",
                "twice(x) = x ++ x",
                'last model: "77"',
            ],
        ),
        (
            "‸(seq.nth q 0)",
            ["nth(q, 0) : String", "encoded: elem(enc(q), 0)", "depends on q", 'last model: "7"'],
        ),
    ],
)
async def test_symbols_and_terms(plain, marked, lines):
    await plain.open(SCRIPT)
    await plain.solve()
    assert (await plain.hover_text(marked)).splitlines() == lines


async def test_an_operator_has_its_signature_its_meaning_and_its_call(plain):
    await plain.open(PIPELINE)
    hover = await plain.hover("(str.‸split")
    assert hover.contents.kind == types.MarkupKind.PlainText
    signature, meaning, facts, call = hover.contents.value.split("\n\n")
    assert signature == "str.split : String String -> (Seq String)"
    assert meaning.endswith(".")
    assert facts.splitlines() == [
        'example: (= (str.split "a," ",") (seq.++ (seq.unit "a") (seq.unit "")))',
        "encoding: a transducer writes † at both ends and in place of each separator",
        "read by: OSTRICH",
        "in smtseq: decided if the separator is ground",
    ]
    assert call.startswith('split(line, ".") : (Seq String)\nencoded: ')
    assert hover.range == plain.range_of("str.split")


async def test_a_violation_is_named(plain):
    await plain.open(PIPELINE.replace("(check-sat)", '(assert (= first (str.++ line "x")))'))
    heading = (await plain.hover_text("‸first")).splitlines()[0]
    assert heading.endswith("defined on lines 5, 7, outside the straight-line fragment")


async def test_a_constant_that_the_model_lacks_has_no_value(plain):
    await plain.open(PIPELINE + "(declare-const later String)")
    await plain.solve()
    assert "last model" in await plain.hover_text("‸first")
    assert "last model" not in await plain.hover_text("‸later")


async def test_a_huge_value_is_cut_short(plain):
    await plain.open(f'(declare-const x String) (assert (= x "{"a" * 300_000}")) (check-sat)')
    (entry,) = (await plain.solve())["model"]
    assert len(entry["value"]) == 300_002
    text = await plain.hover_text("‸x String")
    assert len(text) < 3000
    assert re.search('last model: "a+…', text)


@pytest.mark.parametrize("marked", ["; no‸te", ")\n‸\n("])
async def test_nothing_between_commands(editor, marked):
    await editor.open("; note\n(check-sat)\n\n(check-sat)")
    assert await editor.hover(marked) is None


async def test_works_beside_a_syntax_error(editor):
    assert await editor.open(PIPELINE.replace("(seq.nth parts 0)))", "(seq.nth parts 0"))
    assert "parts = split(" in await editor.hover_text("‸parts")


async def test_names_and_strings_cannot_leave_their_block(editor):
    name = "|a\n```\n[x](y) <b>|"
    await editor.open(f'(declare-const {name} String) (assert (= {name} "```` # *"))')
    await editor.solve()
    opening, *body, closing = (await editor.hover_text("‸" + name)).splitlines()
    assert (opening, closing) == ("`````text", "`````")
    assert not any(line.lstrip().startswith("`") or closing in line for line in body)


BROKEN = "(assert (and true\n"


@pytest.mark.parametrize(
    ("term", "line"),
    [
        ('(re.++ (re.+ (re.range "0" "1")) (re.opt (str.to_re ".")))', "/[0-1]+\\.?/ : RegLan"),
        ('(re.union (str.to_re "ab") (str.to_re ""))', 'matches, for example, "", "ab"'),
        (
            '(re.inter (str.to_re "a") (re.comp re.allchar))',
            "matches nothing: its language is empty",
        ),
        ("((_ re.^ 9999999) re.allchar)", "no match was found in a short search"),
        ('(str.split "a,b" ",")', 'value: ["a", "b"] = †a†b†'),
        ("(* 6 (+ 3 4))", "value: 42"),
    ],
)
async def test_ground_terms(plain, term, line):
    await plain.open(f"{BROKEN}(get-value ({term}))")
    assert line in (await plain.hover_text("‸" + term)).splitlines()


async def test_a_value_follows_the_bounds(plain):
    await plain.open('(set-option :strict-bounds true)(get-value ((seq.at (seq.unit "") 1)))')
    assert "value: undefined" in await plain.hover_text("‸(seq.at")


async def test_an_assertion_has_its_encoding_and_its_way_back(plain):
    await plain.open(PIPELINE + BROKEN)
    assert (await plain.hover_text("(‸assert (= first")).splitlines() == [
        "assert first = nth(parts, 0)",
        "encoded: first = elem(enc(parts), 0)",
        "at the check on line 7: straight-line, so the solver is a decision procedure for it",
        "propagation: back through first, parts to the input line",
    ]


async def test_a_popped_assertion_is_judged_where_it_stands(plain):
    await plain.open(PIPELINE + "(push)(assert (= line (str.rev line)))(pop)(check-sat)")
    assert "fragment: outside" in await plain.hover_text("(‸assert (= line")


async def test_a_check_lists_what_the_solver_is_given(plain):
    await plain.open(PIPELINE + BROKEN)
    assert (await plain.hover_text("‸check-sat")).splitlines()[:5] == [
        "check-sat of 3 constraints",
        "fragment: straight-line, so the solver is a decision procedure for it",
        "propagation: back through first, parts to the input line",
        "encoded:",
        '  enc(parts) = splitstr_"."(line)',
    ]


@pytest.mark.parametrize(
    ("atom", "path"),
    [
        (
            "(= first (str.rev line))",
            ["first → parts    by nth, on line 5", "first → line (input)    by rev, on line 7"],
        ),
        (
            "(= line (str.rev first))",
            [
                "line → first    by rev, on line 7",
                "first → parts    by nth, on line 5",
                "parts → line    by split, on line 4",
            ],
        ),
        ("(= (str.rev first) (str.++ first first))", ["first → parts → line (input)"]),
        ('(str.< "a" line first)', ["line (input)", "first → parts → line (input)"]),
    ],
)
async def test_a_violation_has_its_path_and_its_cost(plain, atom, path):
    text = PIPELINE.replace("(check-sat)", f"(assert {atom})(check-sat)")
    violation, _ = await plain.open(text + BROKEN)
    *_, block, cost = (await plain.hover_text("‸" + atom)).split("\n\n")
    heading, *lines = block.splitlines()
    assert heading.startswith(violation.code)
    assert [line.strip() for line in lines] == path
    assert "undecidable" in cost or "no finite automaton" in cost


async def test_the_last_name_of_an_unclosed_command(plain):
    await plain.open("(declare-const x Int)(assert (> 0 x")
    assert (await plain.hover_text("0 x‸")).startswith("x : Int")
