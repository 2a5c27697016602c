import os
import stat
import subprocess

import pytest

UNTIDY = "(declare-const   x Int)(assert\n(> x 0) )"
TIDY = "(declare-const x Int)\n(assert (> x 0))\n"


def test_prints_the_result_and_leaves_the_file(smtseq, tmp_path):
    assert smtseq("fmt", text=UNTIDY).stdout == TIDY
    assert (tmp_path / "in.smt2").read_text() == UNTIDY
    assert smtseq("fmt", "-", stdin=UNTIDY).stdout == TIDY
    assert smtseq("fmt", text="").stdout == ""


def test_check_lists_the_files_that_would_change(smtseq, tmp_path):
    (tmp_path / "tidy.smt2").write_text(TIDY)
    assert smtseq("fmt", "--check", "tidy.smt2").stdout == ""
    assert smtseq("fmt", "--check", "tidy.smt2", text=UNTIDY, status=1).stdout == "in.smt2\n"


def test_indent(smtseq):
    result = smtseq("fmt", "--indent", "4", text="(assert ; why\ntrue)")
    assert result.stdout == "(assert ; why\n    true)\n"


def test_write_keeps_mode_mark_line_ends_and_links(smtseq, tmp_path):
    (tmp_path / "real").mkdir()
    target = tmp_path / "real" / "a.smt2"
    target.write_bytes(b"\xef\xbb\xbf; caf\xe9\r\n(push  1)(pop 1)")
    target.chmod(0o640)
    (tmp_path / "link.smt2").symlink_to("real/a.smt2")
    with target.open("rb") as reader:
        assert smtseq("fmt", "--write", "link.smt2").stdout == ""
        assert reader.read().endswith(b"(push  1)(pop 1)")  # replaced, and not overwritten
    assert target.read_bytes() == b"\xef\xbb\xbf; caf\xe9\r\n(push 1)\r\n(pop 1)\r\n"
    assert stat.S_IMODE(target.stat().st_mode) == 0o640
    assert (tmp_path / "link.smt2").is_symlink()
    assert os.listdir(tmp_path / "real") == ["a.smt2"]


def test_write_does_not_touch_a_tidy_file(smtseq, tmp_path):
    path = tmp_path / "a.smt2"
    path.write_text(TIDY)
    before = path.stat().st_ino
    smtseq("fmt", "--write", "a.smt2")
    assert path.stat().st_ino == before


def test_a_syntax_error_stops_its_own_file_only(smtseq, tmp_path):
    broken = "(push   1)\n(assert (> 1 0)\n"
    (tmp_path / "broken.smt2").write_text(broken)
    result = smtseq("fmt", "--write", "broken.smt2", text=UNTIDY, status=1)
    assert result.stderr.startswith("broken.smt2:2:")
    assert "[syntax]" in result.stderr
    assert (tmp_path / "broken.smt2").read_text() == broken
    assert (tmp_path / "in.smt2").read_text() == TIDY
    assert smtseq("fmt", "broken.smt2", status=1).stdout == ""


def test_other_errors_do_not_matter(smtseq):
    assert smtseq("fmt", text="(assert  (+ y 1))").stdout == "(assert (+ y 1))\n"


@pytest.mark.skipif(os.geteuid() == 0, reason="root may write to any file")
def test_write_respects_a_read_only_file(smtseq, tmp_path):
    path = tmp_path / "a.smt2"
    path.write_text(UNTIDY)
    path.chmod(0o444)
    assert "cannot write a.smt2" in smtseq("fmt", "--write", "a.smt2", status=2).stderr
    assert path.read_text() == UNTIDY


@pytest.mark.skipif(os.geteuid() == 0, reason="root may write to any folder")
def test_write_names_a_read_only_folder(smtseq, tmp_path):
    (tmp_path / "a.smt2").write_text(UNTIDY)
    tmp_path.chmod(0o555)
    result = smtseq("fmt", "--write", "a.smt2", status=2)
    tmp_path.chmod(0o755)
    assert "its folder is read-only" in result.stderr


def test_a_write_that_fails_leaves_just_the_old_file(binary, tmp_path):
    path = tmp_path / "a.smt2"
    path.write_text("(push  1)" * 1000)
    command = ["sh", "-c", 'ulimit -f 1; "$0" fmt --write "$1"', binary, path]
    assert subprocess.run(command, capture_output=True, check=False).returncode == 2
    assert os.listdir(tmp_path) == ["a.smt2"]
    assert path.read_text() == "(push  1)" * 1000


def test_a_terminal_gets_lines_from_a_file_with_lone_crs(on_terminal):
    assert on_terminal("fmt", text=TIDY.replace("\n", "\r")) == TIDY


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--write", "-"], "--write needs a file"),
        (["--write", "--check", "a"], "not both"),
        (["--indent", "0", "a"], "a number from 1 to 16"),
        (["missing.smt2"], "cannot read missing.smt2"),
    ],
)
def test_wrong_usage(smtseq, arguments, message):
    assert message in smtseq("fmt", *arguments, status=2).stderr
