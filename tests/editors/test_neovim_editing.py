"""What works without the server: highlights, indents, folds and help."""

import re

import pytest
from protocol.support import ROOT

NESTED = """\
(define-fun f ((a String)
               (b Int)) Bool
  (let ((c (str.len a))
        (d "(é"))
  (let ((e c))
    ; a note (
    (and (= d "é") (or (> c b)
                       (< c 0))
         (forall ((e Int))
           (>
             e 1)
         )))))
(set-info :source |first
      second|)
(check-sat)
"""


@pytest.fixture
def user(start):
    return start("autostart = false")


@pytest.mark.parametrize("treesitter", ["true", "false"])
def test_tokens_are_highlighted_by_kind(start, treesitter):
    user = start(f"autostart = false, treesitter = {treesitter}")
    kinds = {"assert": "Keyword", "Int": "Type", '"x;"': "String", "12": "Number", "; b": "Comment"}
    line = '(assert (forall ((a Int)) (f "x;" 12))) ; b'
    user.open(line)
    for number, group in enumerate(kinds.values(), 1):
        user.nvim.command(f"highlight! link {group} NONE")
        user.nvim.command(f"highlight {group} ctermfg={number} guifg=#{number:06x}")
    user.nvim.command("silent! highlight! link @type.builtin Type")
    user.nvim.request("nvim__inspect_cell", 1, 0, 0)  # the first call makes cells inspectable

    def colours():
        user.screen()
        cells = (user.nvim.request("nvim__inspect_cell", 1, 0, line.index(t)) for t in kinds)
        return [cell[1].get("foreground") for cell in cells]

    user.wait(lambda: colours() == [1, 2, 3, 4, 5])
    assert bool(user.nvim.call("synID", 1, 2, 1)) == (treesitter == "false")


def test_symbols_are_words_and_comments_go_on(user):
    user.open("(str.in_re a-b?)\n; note")
    user.type("lyiwGo<C-r>0<Esc>")
    assert user.lines()[2] == "; str.in_re"
    assert user.nvim.current.buffer.options["commentstring"] == "; %s"


@pytest.mark.parametrize(
    "text", [NESTED, (ROOT / "examples/version-number.smt2").read_text()], ids=["nested", "example"]
)
def test_reindenting_restores_the_layout(user, text):
    user.open(re.sub(r"^(?! *second) *(?=\S)", " ", text, flags=re.MULTILINE))
    user.type("gg=G")
    assert user.lines() == text.splitlines()


@pytest.mark.parametrize("rest", ["", "(check-sat)\n"])
def test_lines_are_indented_while_they_are_typed(user, rest):
    typed = ["(assert", "  (and (f a", "          b)", "       (not", "         c", "       )))"]
    user.open("(push)\n" + rest)
    user.type("o" + "<CR>".join(line.strip() for line in [*typed, "(pop)"]) + "<Esc>")
    assert user.lines() == ["(push)", *typed, "(pop)", *rest.split()]


def test_without_the_parser_indents_are_those_of_lisp(start):
    user = start("autostart = false, treesitter = false")
    user.open("")
    user.type("i(assert (f a<CR>b))<Esc>")
    assert user.lines()[1] == "           b))"


@pytest.mark.parametrize("gap", [" ", "\n"], ids=["one line", "many lines"])
def test_a_huge_term_gets_the_plain_syntax(user, gap):
    user.open("(assert " + f"(not{gap}" * 100_000 + "true" + ")" * 100_001)
    user.row("(assert (not")
    assert user.nvim.eval("[b:current_syntax, &foldmethod]") == ["smt2", "manual"]


def test_folds_start_open_and_follow_edits(user):
    def closed_at(line):
        user.type("zM")
        return [user.nvim.call(function, line) for function in ("foldclosed", "foldclosedend")]

    user.open(NESTED)
    user.row("(< c 0)")
    user.wait(lambda: closed_at(5) == [1, 12])
    assert closed_at(13) == [13, 14]
    assert closed_at(15) == [-1, -1]
    user.type("zRGo(assert<CR>true)<Esc>")
    user.wait(lambda: closed_at(16) == [16, 17])


def test_another_filetype_undoes_the_settings(user):
    user.open(NESTED)
    user.nvim.command("set filetype=text")
    assert user.nvim.eval("[&indentexpr, &foldmethod]") == ["", "manual"]
    assert user.value("next(require('vim.treesitter.highlighter').active)") is None


def test_the_help_has_every_command_option_setting_and_group(user):
    user.nvim.command("help :SmtSolve")
    text = "\n".join(user.lines())
    commands = user.nvim.call("getcompletion", "Smt", "command")
    groups = user.nvim.call("getcompletion", "Smtseq", "highlight")
    options = user.value("vim.tbl_keys(require('smtseq.options').current)")
    table = (ROOT / "docs/server.md").read_text().partition("| `smtseq.` |")[2].partition("\n\n")[0]
    settings = re.findall(r"^\| `(\w+)`", table, re.MULTILINE)
    assert all([commands, groups, options, settings])
    wanted = [f"*:{name}*" for name in commands] + [f"*hl-{name}*" for name in groups]
    wanted += [f"`{name}`" for name in options + settings]
    assert [name for name in wanted if name not in text] == []
