"""Installations of smtseq outside the checkout."""

import shutil
from pathlib import Path

import pytest
from packages.installing import Installation, deb, documented, make, run
from protocol.support import ROOT


@pytest.fixture(scope="session")
def made(tmp_path_factory):
    prefix = tmp_path_factory.mktemp("made") / "a prefix"
    make("install", f"PREFIX={prefix}")
    return Installation.under(prefix)


@pytest.fixture(scope="session")
def unpacked(tmp_path_factory):
    root = tmp_path_factory.mktemp("unpacked")
    run("dpkg-deb", "--extract", deb(), root)
    return Installation.under(root / "usr")


@pytest.fixture(scope="session")
def system():
    assert not shutil.which("smtseq"), "this would replace the smtseq that is installed"
    try:
        run("dpkg", "--install", deb())
        yield Installation.under(Path("/usr"))
    finally:
        run("dpkg", "--purge", "smtseq")
    assert not shutil.which("smtseq")


@pytest.fixture(scope="session")
def repository(tmp_path_factory):
    """The working tree as a repository of its own, so that it need not be committed."""
    folder = tmp_path_factory.mktemp("repository")
    run("git", "init", "--quiet", "--bare", folder)
    git = ["git", f"--git-dir={folder}", "--work-tree=.", "-c", "user.name=a", "-c", "user.email=a"]
    run(*git, "add", "--all", cwd=ROOT)
    run(*git, "commit", "--quiet", "--no-gpg-sign", "--message=All", cwd=ROOT)
    return folder.as_uri()


@pytest.fixture(scope="session")
def cloned(tmp_path_factory, repository):
    home = tmp_path_factory.mktemp("cloned")
    lines = documented("neovim.md", "sh").replace("URL", repository)
    run("sh", "-ec", lines, HOME=str(home), CFLAGS="-O0")
    clone = home / ".local/src/smtseq"
    return Installation(clone / "build/smtseq", clone / "examples", home=home)
