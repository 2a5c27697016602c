"""However it was installed, smtseq works and the editors find it."""

from pathlib import Path

import pytest
from editors.neovim_user import NEOVIMS, neovim
from packages.installing import BUILD, documented, make, run
from protocol.support import PIPELINE, ROOT

pytestmark = pytest.mark.timeout(900)  # the first test on the clone waits for its build

EMACS_USER = """
(defun wait-for (text)
  (let ((deadline (+ (float-time) 60)))
    (while (not (seq-some (lambda (each) (string-match-p text (flymake-diagnostic-text each)))
                          (flymake-diagnostics)))
      (when (> (float-time) deadline) (error "No diagnostic has %s" text))
      (flymake-start)
      (accept-process-output nil 0.1))
    (princ (format "saw %s\\n" text))))

(find-file "violations.smt2")
(run-hooks 'post-command-hook)
(wait-for "defined twice")
(find-file "new.smt2")
(run-hooks 'post-command-hook)
(insert-file-contents "pipeline")
(save-buffer)
(wait-for "12.56")
"""


@pytest.fixture(
    params=["made", "unpacked", "cloned", pytest.param("system", marks=pytest.mark.system)]
)
def installation(request):
    return request.getfixturevalue(request.param)


def solves_with(user, server):
    user.open(PIPELINE)
    user.type(":SmtSolve<CR>")
    user.row("(declare-const parts", '["12", "56"]')
    assert user.servers() == [str(server)]


def test_it_checks_and_solves_an_example(installation):
    server, examples = installation.server, installation.examples
    assert run(server, "check", "--deny-warnings", examples / "version-number.smt2") == ""
    assert "[sl-cycle]" in run(server, "check", examples / "violations.smt2")
    assert run(server, "solve", examples / "version-number.smt2") == "unsat\n"


def test_it_uses_the_z3_that_it_carries(installation, tmp_path):
    library = run(installation.server, "--version").splitlines()[1].partition(" at ")[2]
    folder = installation.server.parent
    assert Path(library).parent == (folder.parent / "lib/smtseq" if installation.share else folder)
    (tmp_path / "real.smt2").write_text("(declare-const r Real) (assert (< 0 r 1)) (check-sat)")
    assert run(installation.server, "solve", tmp_path / "real.smt2") == "sat\n"


@pytest.mark.parametrize("program", NEOVIMS)
def test_neovim_finds_it(installation, program, tmp_path):
    with neovim(program, installation.home or tmp_path, data_folders=installation.share) as user:
        solves_with(user, installation.server)
        assert user.health().count("OK") == 3
        user.nvim.command("help :SmtGraph")
        assert "*:SmtGraph*" in user.nvim.current.line


@pytest.mark.skipif(
    not (ROOT / "build/code-server/installed").exists(), reason="make test-vscode fetches VS Code"
)
@pytest.mark.parametrize(
    "installation",
    ["unpacked", "cloned", pytest.param("system", marks=pytest.mark.system)],
    indirect=True,
)
def test_vscode_finds_it(installation, tmp_path):
    """Runs the extension's own test of PATH, with this server in the place of the one built."""
    make("vsix-universal")
    (tmp_path / "smtseq-universal.vsix").symlink_to(BUILD / "smtseq-universal.vsix")
    (tmp_path / "smtseq").symlink_to(installation.server)
    playwright = ["node_modules/.bin/playwright", "test", "--config=test/playwright.config.ts"]
    chosen = ["--project=tests", "--grep=finds one on PATH"]
    output = run(*playwright, *chosen, cwd=ROOT / "editors/vscode", SMTSEQ_BUILD=str(tmp_path))
    assert "1 passed" in output or "1 flaky" in output


@pytest.mark.parametrize("program", NEOVIMS)
def test_the_lines_for_lazy_nvim(cloned, program, tmp_path):
    """As lazy.nvim does: no plugin loads by itself, and `config` gets the folder of the clone."""
    specification, clone = documented("neovim.md", "lua"), cloned.examples.parent
    init = f"vim.o.loadplugins = false; ({specification}).config({{ dir = [[{clone}]] }})"
    with neovim(program, tmp_path, init) as user:
        solves_with(user, cloned.server)


@pytest.mark.parametrize("program", NEOVIMS)
def test_a_clone_that_is_not_built_asks_for_a_server_or_takes_one_from_path(
    repository, made, program, tmp_path
):
    run("git", "clone", repository, tmp_path / "clone")
    init = f"vim.opt.runtimepath:append([[{tmp_path}/clone/editors/nvim]])"
    with neovim(program, tmp_path, init, path=f"{tmp_path}/bin") as user:
        user.open("")
        assert f"`make deps nvim` in {tmp_path}/clone" in user.wait(user.take_warnings)[0]
        assert "the parser is not built" in user.health()
        (tmp_path / "bin").symlink_to(made.server.parent)
        solves_with(user, "smtseq")
        assert user.nvim.eval("b:current_syntax") == "smt2"


def test_the_lines_for_emacs(made, tmp_path):
    (tmp_path / "violations.smt2").write_text((made.examples / "violations.smt2").read_text())
    (tmp_path / "pipeline").write_text(PIPELINE)
    (tmp_path / "user.el").write_text(documented("install.md", "elisp") + EMACS_USER)
    path = f"{made.server.parent}:/usr/bin:/bin"
    emacs = ["emacs", "--batch", "--funcall", "package-initialize", "--load", "user.el"]
    output = run(*emacs, cwd=tmp_path, HOME=str(tmp_path), PATH=path)
    assert output == "saw defined twice\nsaw 12.56\n"
