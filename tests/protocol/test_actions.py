import pytest
from editor import codes, until
from lsprotocol import types
from support import PIPELINE, URI

BROKEN = "(assert (and true\n(declare-const _other Int)\n"
X = "(declare-const x String)\n"


def problems(diagnostics):
    return [code for code in codes(diagnostics) if code != "unused"]


@pytest.mark.parametrize(
    ("before", "title", "after"),
    [
        (
            "(assert (> (seq.len (seq.filter ‸q re.all)) 0))",
            "Add `(declare-const q (Seq String))`",
            "(declare-const q (Seq String))\n(assert (> (seq.len (seq.filter q re.all)) 0))",
        ),
        (
            "  ; why\n  (assert (= ‸|a b| |a b|))\n(assert (bvult |a b| #x0f))",
            "Add `(declare-const |a b| (_ BitVec 8))`",
            "  (declare-const |a b| (_ BitVec 8))\n"
            "  ; why\n  (assert (= |a b| |a b|))\n(assert (bvult |a b| #x0f))",
        ),
        (
            "(push)(assert (> count 0))(assert (< ‸count 9))",
            "Add `(declare-const count Int)`",
            "(push)(declare-const count Int) (assert (> count 0))(assert (< count 9))",
        ),
        (
            '(assert (‸holds 1 "a"))',
            "Add `(declare-fun holds (Int String) Bool)`",
            '(declare-fun holds (Int String) Bool)\n(assert (holds 1 "a"))',
        ),
        (
            "(assert (= 1 (seq.len ‸items)))",
            "Add `(declare-const items (Seq Int))`",
            "(declare-const items (Seq Int))\n(assert (= 1 (seq.len items)))",
        ),
        (
            "(declare-const p (‸Pairing Int Int))",
            "Add `(declare-sort Pairing 2)`",
            "(declare-sort Pairing 2)\n(declare-const p (Pairing Int Int))",
        ),
        (
            "(declare-const ready Bool)(assert ‸raedy)",
            "Change to `ready`",
            "(declare-const ready Bool)(assert ready)",
        ),
        ("(‸asert true)", "Change to `assert`", "(assert true)"),
        ('(assert (= "a‸\\n" ""))', "Change to `\\u{a}`", '(assert (= "a\\u{a}" ""))'),
        ('(assert (= "‸😀" ""))', "Change to `\\u{1f600}`", '(assert (= "\\u{1f600}" ""))'),
        (
            '(assert (= "‸\\x41é" "\\t"))',
            "Correct all 3 escapes in the file",
            '(assert (= "\\u{41}\\u{e9}" "\\u{9}"))',
        ),
        (
            '(assert (‸str.in.re "" re.all))',
            "Change to `str.in_re`",
            '(assert (str.in_re "" re.all))',
        ),
        (
            '(assert (str.in_re "" (‸re.loop re.all 1 ; most\n3)))',
            "Write the counts as indices",
            '(assert (str.in_re "" ((_ re.loop 1 3) re.all ; most\n)))',
        ),
        (
            '(assert (‸str.in.re "" (re.loop (re.loop re.nostr 2) 1 3)))',
            "Modernise all 4 old forms in the file",
            '(assert (str.in_re "" ((_ re.loop 1 3) ((_ re.loop 2) re.none))))',
        ),
        (
            X + '(assert (and ‸(= x (str.++ x "a")) (distinct x "ba")))\n(get-value (x))',
            "Introduce `x2` for the new value, and use it from here on",
            X + "(declare-const x2 String)\n"
            '(assert (and (= x2 (str.++ x "a")) (distinct x2 "ba")))\n(get-value (x2))',
        ),
        (
            X + "(declare-const x2 String)(assert (= x (str.rev x2)))\n(push)\n"
            "(assert (! ‸(= (str.++ x2 x2) x) :named n))\n"
            '(assert (let ((x (str.len x))) (> x 0)))(check-sat)(pop)(assert (distinct x ""))',
            "Introduce `x3` for the new value, and use it from here on",
            X + "(declare-const x2 String)(assert (= x (str.rev x2)))\n(push)\n"
            "(declare-const x3 String)\n(assert (! (= (str.++ x2 x2) x3) :named n))\n"
            '(assert (let ((x (str.len x3))) (> x 0)))(check-sat)(pop)(assert (distinct x ""))',
        ),
    ],
)
@pytest.mark.parametrize(("lead", "line_end"), [("", "\n"), (BROKEN, "\r\n")])
async def test_a_fix_mends_its_diagnostic(editor, before, title, after, lead, line_end):
    before, after = ((lead + text).replace("\n", line_end) for text in (before, after))
    await editor.open(before.replace("‸", ""))
    action = (await editor.actions(before))[title]
    assert action.kind == "quickfix"
    assert action.diagnostics[0] in editor.all_diagnostics
    await editor.apply(action.edit)
    assert editor.text == after
    assert problems(editor.all_diagnostics) == (["syntax"] if lead else [])


async def test_an_open_sort_gives_a_choice_and_no_favourite(editor):
    await editor.open("(assert (= left right))")
    actions = await editor.actions("‸left")
    sorts = ["String", "Int", "Bool"]
    assert list(actions) == [f"Add `(declare-const left {sort})`" for sort in sorts]
    assert not any(action.is_preferred for action in actions.values())


async def test_a_redefinition_that_is_a_cycle_has_one_fix(editor):
    found = await editor.open(PIPELINE.replace("(check-sat)", "(assert (= first (str.rev first)))"))
    assert codes(found) == ["sl-redefinition", "sl-cycle"]
    (action,) = (await editor.actions("‸(= first (str.rev")).values()
    assert await editor.apply(action.edit) == []
    assert editor.text.endswith(
        "(declare-const first2 String)\n(assert (= first2 (str.rev first)))\n"
    )


async def test_a_reassignment_in_a_branch_has_no_fix(editor):
    found = await editor.open(X + '(assert (or false (= x (str.++ x "a"))))')
    assert codes(found) == ["sl-cycle"]
    assert await editor.actions("‸(= x") == {}


async def test_a_check_is_solved_and_its_model_inserted(editor):
    await editor.open(PIPELINE.replace("(check-sat)", "(check-sat) (get-model)") + BROKEN)
    assert await editor.actions("‸(check-sat", only=["quickfix"]) == {}
    (solve,) = (await editor.actions("‸(check-sat")).values()
    assert (await editor.execute(solve.command, *solve.arguments))["verdict"] == "sat"
    insert = (await editor.actions("‸(check-sat"))["Insert the model as a comment"]
    assert codes(await editor.apply(insert.edit)) == ["syntax"]
    comment = '; A model:\n;   line = "12.56"\n;   parts = ["12", "56"]\n;   first = "12"\n'
    assert f"(check-sat)\n{comment}(get-model)\n" in editor.text


async def test_a_client_without_literals_gets_commands(launch):
    workspace = types.WorkspaceClientCapabilities(apply_edit=True)
    editor = await launch(types.ClientCapabilities(workspace=workspace))
    await editor.open("(assert ready)")
    (command,) = (await editor.actions("‸ready")).values()
    await editor.execute(command.command, *command.arguments)
    (edit,) = await until(lambda: editor.requested_edits)
    assert list(edit.changes) == [URI]
    assert await editor.apply(edit) == []
    assert editor.text == "(declare-const ready Bool)\n(assert ready)"
    with pytest.raises(Exception, match="has changed"):
        await editor.execute(command.command, *command.arguments)
