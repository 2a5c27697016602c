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
