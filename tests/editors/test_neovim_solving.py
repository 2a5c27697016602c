"""The server through the plugin."""

import json
import re

import pytest
from protocol.support import PIPELINE, pigeonholes

TWO_CHECKS = """\
(declare-const x String) (declare-const n Int)
(assert (and (= x "a") (= n 1)))
(check-sat) ; first
(assert (= x "b"))
(check-sat) ; second
"""


def test_the_story(user):
    user.open_example("version-number.smt2")
    user.type('GO(assert (= numbers (str.split version ".")))<Esc>')
    user.row('(str.split version ".")', "`numbers` is defined twice")
    user.type("u")
    user.wait_until_gone("defined twice")

    hover = user.hover(r"(= \zsnumbers")
    assert "numbers : (Seq String)" in hover
    assert "encoded: enc(numbers) = splitstr_e(version)" in hover
    user.type(":SmtSolve<CR>")
    assert user.row("(check-sat)", "assertions conflict").count("unsat") == 1

    user.open_example("version-number-bug.smt2")
    user.type(":SmtSolve<CR>")
    shown = user.row("(declare-const numbers (Seq String))", "= [").partition("= ")[2]
    numbers = json.loads(shown)
    assert len(numbers) > 1
    assert f"last model: {shown} = †" in user.hover(r"(= \zsnumbers")

    user.type(":SmtModel<CR>")
    user.row("[1]", json.dumps(numbers[1]))
    user.row("encoded", "†" + "†".join(numbers) + "†")
    user.type("/^numbers<CR><CR>")
    assert user.nvim.current.line == "(declare-const numbers (Seq String))"

    user.type(":SmtGraph<CR>")
    user.row("└─ numbers = splitre(version,")
    user.row("└─ version : String  input")
    user.type("/temp =<CR><CR>")
    assert user.nvim.current.line.startswith("(assert (= temp")
    assert len(user.servers()) == 1


def test_a_result_shows_once_and_goes_stale(user):
    user.open(PIPELINE)
    user.nvim.exec_lua("if vim.lsp.inlay_hint then vim.lsp.inlay_hint.enable() end")
    user.type(":SmtSolve<CR>")
    assert re.fullmatch(r" *\(check-sat\) +sat \(smtseq, .*s\)", user.row("(check-sat)", "smtseq"))
    user.hover("parts")  # by now the hints have been answered too
    assert user.screen().count('["12", "56"]') == 1

    user.type("ggO; a note<Esc>")
    user.row("(check-sat)", "stale")
    assert '["12", "56"]' not in user.screen()
    user.type("Gdd")
    user.wait_until_gone("stale")


def test_without_virtual_text_the_verdict_is_a_diagnostic(start):
    user = start("virtual_text = false")
    user.open(PIPELINE)
    user.type(":SmtSolve<CR>")
    assert user.row("(check-sat)", 'line = "12.56"').count("sat (") == 1
    assert "=" not in user.row("(declare-const line")


def test_the_cursor_chooses_the_check(user):
    user.open(TWO_CHECKS)
    user.type("3G$:SmtSolve<CR>")
    user.row("; first", " sat (")
    user.row("(declare-const x", 'x = "a", n = 1')
    user.type("j:SmtModel<CR>")
    assert user.lines()[0].startswith("sat")
    user.type("qG:SmtModel<CR>")
    user.row("; second", "unsat (")
    user.row("; first", " sat (")
    user.row("line 4 ", '(assert (= x "b"))')
    user.type("G<CR>")
    assert user.nvim.current.window.cursor[0] == 4


def test_warnings_of_a_solve_arrive(user):
    user.open("(set-info :status unsat)\n(check-sat)\n")
    user.type(":SmtSolve<CR>")
    codes = "vim.tbl_map(function(each) return each.code end, vim.diagnostic.get(0))"
    assert user.wait(lambda: user.value(codes)) == ["status"]


@pytest.fixture
def solving(start):
    user = start("settings = { timeoutSeconds = 0 }, treesitter = false")
    user.open(pigeonholes())
    user.type("G:set nowrap | SmtSolve<CR>")
    user.row("(check-sat)", "solving…")
    return user


def test_cancel_and_a_changed_time_limit(solving):
    solving.type(":SmtCancel<CR>")
    solving.row("(check-sat)", "cancelled")
    solving.nvim.exec_lua('require("smtseq").setup({ settings = { timeoutSeconds = 0.05 } })')
    solving.type(":SmtSolve<CR>")
    solving.row("(check-sat)", "unknown", "time limit of 0.05 s")


def test_an_edit_ends_a_solve_quietly(solving):
    solving.type("O<Esc>")
    solving.wait_until_gone("solving…")


@pytest.mark.parametrize(("trigger", "keys"), [("save", ":write<CR>"), ("idle", "")])
def test_solves_that_the_server_starts_show_too(start, trigger, keys):
    user = start(f'settings = {{ solveTrigger = "{trigger}", idleMilliseconds = 10 }}')
    user.open(PIPELINE)
    user.wait(user.servers)
    user.type(":%s/56/78/<CR>" + keys)
    user.row("(declare-const parts", '["12", "78"]')


def test_reloading_forgets_results(user):
    user.open(PIPELINE)
    user.type(":SmtSolve<CR>")
    user.row('["12", "56"]')
    user.open(PIPELINE.replace("56", "78"))
    assert '["12", "56"]' not in user.screen()
    user.type(":SmtSolve<CR>")
    user.row('["12", "78"]')


def test_the_windows_follow_edits(user):
    user.open(PIPELINE)
    user.type(":SmtModel<CR>")
    user.row("†12†56†")
    user.type(":SmtGraph<CR>")
    user.row("first = nth(parts, 0)")
    user.type('<C-w>tGO(assert (= line (str.++ first "!")))<Esc>')
    user.row("sl-cycle")
    user.row("see above")
    assert "†12†56†" not in user.screen()


def test_a_long_chain_is_drawn_in_parts(user):
    lines = [f"(declare-const v{number} String)" for number in range(40)]
    lines += [f'(assert (= v{number + 1} (str.++ v{number} "a")))' for number in range(39)]
    user.open("\n".join(lines))
    user.type(":SmtGraph<CR>")
    user.row("see below")
    assert sum(" = " in line for line in user.lines()) == 39
    assert max(map(len, user.lines()[1:])) < 80


def test_odd_names_stay_on_their_line(user):
    text = '(declare-const |a\n😀%s| String) (declare-const é String)\n(assert (= |a\n😀%s| "a"))'
    user.open(text.replace("é", "|é|"), "a b%.smt2")
    user.type(":SmtModel<CR>")
    user.wait(lambda: len(user.lines()) == 3)
    assert '"a"' in user.lines()[1]
    user.type("G<CR>")
    assert user.nvim.current.window.cursor == (2, len("😀%s| String) (declare-const ".encode()))


def test_a_command_starts_the_server(start):
    user = start("autostart = false")
    user.open(PIPELINE)
    assert user.servers() == []
    for _ in range(2):
        user.type(":SmtSolve<CR>")
        user.row('["12", "56"]')
        user.stop_servers()
        user.row("(check-sat)", "stale")


def test_a_new_server_serves_every_buffer(user):
    user.open("(assert true)")
    user.open(PIPELINE, "b.smt2")
    user.wait(user.servers)
    user.stop_servers()
    user.type(":SmtSolve<CR>")
    user.row('["12", "56"]')
    user.type(":buffer a.smt2<CR>o(assert oops)<Esc>")
    user.row("`oops` is not declared")
    assert len(user.servers()) == 1


def test_values_show_in_a_file_with_lone_carriage_returns(user):
    user.open("(push)\r(declare-const n Int)\r(assert (= n 7))\r(check-sat)")
    user.type(":SmtSolve<CR>")
    user.row("(check-sat)", "= 7")


def test_a_file_and_a_command_on_the_command_line(start, tmp_path):
    (tmp_path / "a.smt2").write_text(PIPELINE)
    start(arguments=["a.smt2", "+SmtSolve"]).row('["12", "56"]')


def test_a_missing_server_is_explained(start, tmp_path):
    user = start(command=tmp_path / "nothing")
    user.open(PIPELINE)
    user.open(PIPELINE, "b.smt2")
    (warning,) = user.wait(user.take_warnings)
    assert "cannot run" in warning
    assert re.search("ERROR.*cannot run", user.health())


def test_wrong_uses_are_explained(start):
    user = start("virtualtext = true, folds = 1")
    user.type(":SmtSolve<CR>")
    assert sorted(user.take_warnings()) == [
        "smtseq: the option `folds` must be a boolean; see :help smtseq-options",
        "smtseq: the option `virtualtext` does not exist; see :help smtseq-options",
        "smtseq: this is not an smt2 buffer",
    ]


def test_health_is_good(user):
    report = user.health()
    assert report.count("OK") == 3
    assert not re.search("ERROR|WARNING", report)
