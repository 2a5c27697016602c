"""The files that are installed: the man page, the completions and the .deb."""

import re

import pytest
from packages.installing import deb, make, run

BASH = """
source "$1/bash-completion/completions/smtseq"
read -ra COMP_WORDS <<<"$2|" && COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
_smtseq smtseq "${COMP_WORDS[-1]%|}" "${COMP_WORDS[-2]}"
printf '%s\\n' "${COMPREPLY[@]}"
"""

FISH = """
source $argv[1]/fish/vendor_completions.d/smtseq.fish
complete --do-complete $argv[2] | cut -f1
"""

# Zsh completes only in a terminal. There, each match is noted as it is added.
ZSH = """
zmodload zsh/zpty
export SHARE=$1 SETUP='
  fpath=($SHARE/zsh/site-functions $fpath); autoload compinit; compinit -u -D
  compadd() {
    local -a found
    (( ${@[(I)-[ODA]]} )) || { builtin compadd -O found "$@"; print -rl -- $found >>.matches }
    builtin compadd "$@"
  }
  finish() { zle complete-word; exit }; zle -N finish; bindkey "^I" finish'
rm -f .matches
zpty shell zsh -f -i
zpty -w shell 'eval $SETUP'
zpty -w -n shell "$2"$'\\t'
while zpty -r shell >/dev/null; do :; done
cat .matches
"""

SHELLS = {
    "bash": ["bash", "-c", BASH, "bash"],
    "fish": ["fish", "--no-config", "-c", FISH],
    "zsh": ["zsh", "-fc", ZSH, "zsh"],
}


def options_of(installation, command):
    return set(re.findall(r"--[a-z][-a-z]+", run(installation.server, command, "--help")))


def commands_of(installation):
    commands = re.findall(r"^  ([a-z]+) ", run(installation.server, "--help"), re.MULTILINE)
    assert "solve" in commands
    return commands


@pytest.mark.parametrize("shell", SHELLS)
def test_completions(made, shell, tmp_path):
    def complete(line):
        return set(run(*SHELLS[shell], made.share, line, cwd=tmp_path, HOME=str(tmp_path)).split())

    assert complete("smtseq ") == set(commands_of(made))
    for command in commands_of(made):
        assert complete(f"smtseq {command} --") == options_of(made, command)
    assert complete("smtseq check --format ") == {"text", "json"}
    (tmp_path / "problem.smt2").touch()
    assert complete("smtseq solve --pretty pro") == {"problem.smt2"}


def test_the_man_page_has_every_command_and_option(made):
    page = made.share / "man/man1/smtseq.1"
    assert run("mandoc", "-Tlint", page) == ""
    text = re.sub(".\b", "", run("mandoc", "-Tascii", page))
    for command in commands_of(made):
        assert f"smtseq {command} [OPTION...]" in text
        assert options_of(made, command) <= set(text.split())


def test_uninstall_removes_all_that_install_staged_and_nothing_else(tmp_path):
    def files():
        return {path for path in tmp_path.rglob("*") if not path.is_dir()}

    other = tmp_path / "opt/x/bin/other"
    other.parent.mkdir(parents=True)
    other.touch()
    places = [f"DESTDIR={tmp_path}", "PREFIX=/opt/x"]
    make("install", *places)
    assert other.with_name("smtseq") in files()
    assert not any(path.is_symlink() for path in files())
    make("uninstall", *places)
    assert files() == {other}
    assert not list(tmp_path.rglob("*smtseq*"))


def test_the_deb_depends_on_every_library_that_is_linked():
    depends = run("dpkg-deb", "--field", deb(), "Depends")
    names = {each.split()[0] for each in depends.split(",")}
    assert names >= {"libgmp10", "libjansson4", "libtree-sitter0", "libuv1", "libstdc++6"}
    assert "libz3-4" not in names


def test_z3_comes_with_its_licence(made, unpacked):
    assert "Microsoft Corporation" in (made.share / "doc/smtseq/copyright.z3").read_text()
    assert "Microsoft Corporation" in (unpacked.share / "doc/smtseq/copyright").read_text()


def test_lintian_has_no_complaint():
    assert run("lintian", "--fail-on", "error,warning", deb()) == ""
