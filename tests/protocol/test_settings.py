import pytest
from editor import until
from lsprotocol import types

# Sat under total bounds and unsat under strict ones.
OUT_OF_RANGE = """\
(declare-const q (Seq String))
(assert (= (seq.len q) 0))
(assert (= (seq.len (seq.at q 1)) 0))
(check-sat)
"""
STRICT = {"strictBounds": True}


async def verdict(editor):
    return (await editor.solve())["verdict"]


@pytest.mark.parametrize(
    ("options", "expected"),
    [(None, "sat"), (7, "sat"), (STRICT, "unsat"), ({"smtseq": STRICT}, "unsat")],
)
async def test_initialization_options(launch, options, expected):
    editor = await launch(options=options)
    await editor.open(OUT_OF_RANGE)
    assert await verdict(editor) == expected


async def test_a_pushed_section_replaces_the_one_before(editor):
    await editor.open(OUT_OF_RANGE)
    editor.configure({"smtseq": STRICT})
    assert await verdict(editor) == "unsat"
    editor.configure({"smtseq": {"timeoutSeconds": 60}})
    assert await editor.titles() == ["Solve again (the last result is stale)"]
    assert await verdict(editor) == "sat"


async def test_the_section_is_pulled_after_a_change(editor):
    await editor.open(OUT_OF_RANGE)
    assert editor.registrations == ["workspace/didChangeConfiguration"]
    assert await verdict(editor) == "sat"
    editor.client.set_configuration(STRICT, section="smtseq")
    editor.configure(None)
    assert await editor.published() == []
    assert await verdict(editor) == "unsat"


async def test_a_plain_client_is_asked_nothing(launch):
    editor = await launch(types.ClientCapabilities())
    editor.client.set_configuration(STRICT, section="smtseq")
    editor.configure(None)
    await editor.open(OUT_OF_RANGE)
    assert await verdict(editor) == "sat"
    assert (editor.registrations, editor.lens_refreshes) == ([], 0)


async def test_a_bad_value_is_named_and_the_others_hold(editor):
    await editor.open(OUT_OF_RANGE)
    editor.configure({"smtseq": {"timeoutSeconds": -1, "fallback": "no", **STRICT}})
    (shown,) = await until(lambda: editor.client.messages)
    assert shown.message == (
        "smtseq.timeoutSeconds must be a number from 0 to 1000000. "
        "smtseq.fallback must be true or false."
    )
    assert await verdict(editor) == "unsat"


async def test_a_warning_is_repeated_only_after_a_good_section(launch):
    bad = {"smtseq": {"fallback": "no"}}
    editor = await launch(types.ClientCapabilities(), bad)
    for section, warnings in [(bad, 1), ({"smtseq": {}}, 1), (bad, 2)]:
        editor.configure(section)
        await editor.open(OUT_OF_RANGE)
        assert len(editor.client.messages) == warnings
