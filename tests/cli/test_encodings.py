"""Files as people save them."""

import gzip
import json
import subprocess

import pytest

SCRIPT = """\
(declare-const |größe 😀| String) ; naïve
(assert   (= |größe 😀| "é😀"))
(check-sat)
(get-value ((str.len |größe 😀|)))
"""
FORMS = [
    (codec, mark, end)
    for codec in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
    for mark, end in (("\ufeff", "\r\n"), ("", "\r"))
]


def saved(text, codec, mark, end):
    return (mark + text.replace("\n", end)).encode(codec)


@pytest.fixture(name="run")
def run_fixture(smtseq, tmp_path):
    def run(data, *arguments, status=0):
        (tmp_path / "in.smt2").write_bytes(data)
        return smtseq(*arguments, "in.smt2", status=status)

    return run


@pytest.mark.parametrize("form", FORMS, ids=repr)
def test_each_form_reads_as_the_clean_file(run, form):
    for command in ("check", "solve", "explain", "fmt"):
        clean, other = run(SCRIPT.encode(), command), run(saved(SCRIPT, *form), command)
        assert (other.stdout, other.stderr) == (clean.stdout, clean.stderr)


@pytest.mark.parametrize("form", FORMS, ids=repr)
def test_columns_count_neither_the_mark_nor_bytes(run, form):
    data = saved('(echo "😀")\t(assert x)\n(assert y)', *form)
    found = json.loads(run(data, "check", "--format", "json", status=1).stdout)
    assert [(entry["line"], entry["column"]) for entry in found] == [(1, 20), (2, 9)]


@pytest.mark.parametrize("form", FORMS, ids=repr)
def test_write_keeps_the_form(run, tmp_path, form):
    run(saved(SCRIPT, *form), "fmt", "--write")
    assert (tmp_path / "in.smt2").read_bytes() == saved(SCRIPT.replace("   ", " "), *form)


@pytest.mark.parametrize("form", FORMS[:4], ids=repr)
def test_a_pipe_may_split_marks_and_characters(binary, form):
    pipe = subprocess.PIPE
    with subprocess.Popen([binary, "solve", "-"], stdin=pipe, stdout=pipe, bufsize=0) as process:
        for byte in saved(SCRIPT, *form):
            process.stdin.write(bytes([byte]))
        assert process.stdout.readline() == b"sat\n"
        assert process.communicate()[0].endswith(b" 2))\n")


def test_a_character_may_straddle_two_reads(run):
    text = ";" + "😀" * 40_000 + "\n" + SCRIPT
    assert run(text.encode("utf-16-le"), "solve").stdout.startswith("sat\n")


@pytest.mark.parametrize("data", [b"", b" ", b"\xef\xbb\xbf", b"\xff\xfe", b"; caf\xe9"])
def test_next_to_nothing(run, data):
    assert run(data, "check").stdout == ""


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("(push)\n(pop)".encode("utf-16") + b"\n", "UTF-16LE, but line 2 is not"),
        ("\n\n".encode("utf-16") + b"\x00\xdc \x00", "UTF-16LE, but line 3 is not"),
        (gzip.compress(b"(check-sat)", mtime=0), "compressed with gzip"),
        (b"{\\rtf1 (check-sat)}", "rich text"),
    ],
)
def test_what_is_no_text_is_refused_and_left(run, tmp_path, data, cause):
    assert cause in run(data, "fmt", "--write", status=2).stderr
    assert (tmp_path / "in.smt2").read_bytes() == data


@pytest.mark.parametrize(
    ("assertion", "codec", "cause"),
    [
        ("(assert (= x \u201ca\u201d))", "utf-8", "curly quote"),
        ("(assert (= x \u201ca\u201d))", "cp1252", "curly quote"),
        ('(assert (= x "a\u201d))', "utf-8", "curly quote"),
        ('(assert (= x\xa0"a"))', "utf-8", "no-break space"),
        ('(assert (= x\xa0"a"))', "latin-1", "no-break space"),
        ("(assert (> (str.len x) \u22121))", "utf-8", "dash"),
        ("(ASSERT false)", "utf-8", "case matters"),
        ('(assert (= x "é"))', "latin-1", "legacy code page"),
        ('(assert (= x "\ufffd"))', "utf-8", "legacy code page"),
    ],
)
def test_a_doubt_is_named_and_forbids_sat(run, assertion, codec, cause):
    data = f"(declare-const x String)\n{assertion}\n(check-sat)\n".encode(codec)
    error, verdict = run(data, "solve", status=1).stdout.splitlines()
    assert cause in error
    assert verdict == "unknown"


@pytest.mark.parametrize(
    ("literal", "cause"), [("\\n", "no escape"), ("\xa0", "not ASCII"), ("\r\n", "CR and LF")]
)
def test_a_verdict_on_a_doubtful_string_is_not_silent(run, literal, cause):
    script = f'(assert (distinct "{literal}" " "))\n(check-sat)(check-sat)'
    result = run(script.encode(), "solve")
    assert result.stdout == "sat\nsat\n"
    assert result.stderr.count(cause) == 1
    assert run(b"; smtseq: allow escape\n" + script.encode(), "solve").stderr == ""


def test_doubts_stay_few(run):
    result = run(b'(assert (= "\\n" "\\n"))' * 50 + b"(check-sat)", "solve")
    assert len(result.stderr.splitlines()) == 11


def test_a_verdict_says_that_a_command_was_left_out(run):
    result = run(b"(push)(assert false)(POP)(check-sat)", "solve", status=1)
    assert result.stdout.endswith("\nunsat\n")
    assert "leaves out the commands that have errors" in result.stderr


def test_a_nul_does_not_cut_a_name_short(run):
    data = b"(declare-const |a\0b| Bool)\n(assert a)\n(check-sat)"
    lines = run(data, "solve", status=1).stdout.splitlines()
    assert lines[0].startswith('(error "in.smt2:1:18: unexpected character `\\u{0}`')
