"""The limits of `smtseq solve`, and the child process that it runs Z3 in."""

import contextlib
import fcntl
import itertools
import os
import re
import signal
import struct
import subprocess
import termios
import time
from pathlib import Path

import pytest


def pigeonholes(holes=16):
    """Names, and a formula over them that takes clause learning astronomically long to refute."""
    rows = [[f"p{pigeon}_{hole}" for hole in range(holes)] for pigeon in range(holes + 1)]
    clauses = [f"(or {' '.join(row)})" for row in rows]
    for column in zip(*rows, strict=True):
        clauses += [f"(not (and {a} {b}))" for a, b in itertools.combinations(column, 2)]
    return [name for row in rows for name in row], f"(and {' '.join(clauses)})"


NAMES, PIGEONS = pigeonholes()
DECLARATIONS = "".join(f"(declare-const {name} Bool)" for name in NAMES)
ENDLESS = f"(push) {DECLARATIONS} (assert {PIGEONS}) (check-sat) (get-info :reason-unknown) (pop)\n"
ENDLESS_VALUE = (
    f"(get-value ((exists ({''.join(f'({name} Bool)' for name in NAMES)}) {PIGEONS})))\n"
)
BYTE = "(declare-const b (_ BitVec 8)) (assert (= (bvmul b #x03) #x0f))"
WITH_Z3 = f"(push) {BYTE} (check-sat) (pop)\n"
WITHOUT_Z3 = '(declare-const x String) (assert (= x "a")) (check-sat)\n'
# The circuit for this product has billions of gates.
HUGE = """(push) (declare-const u (_ BitVec 50000)) (declare-const v (_ BitVec 50000))
    (assert (= (bvmul u v) (bvnot (bvor u v)))) (assert (bvult (bvmul u u) v))
    (check-sat) (get-info :reason-unknown) (pop)\n"""
KILLED = ["unknown", "(:reason-unknown incomplete)"]
READY = '(echo "ready")\n'


def until(condition):
    while not (result := condition()):
        time.sleep(0.01)
    return result


def status_of(pid):
    """The fields of /proc/PID/stat from the state on. A process that is gone counts as a zombie."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except (FileNotFoundError, ProcessLookupError):
        return ["Z"] + ["0"] * 20


def children_of(pid):
    try:
        return [int(n) for n in Path(f"/proc/{pid}/task/{pid}/children").read_text().split()]
    except (FileNotFoundError, ProcessLookupError):
        return []


def ticks_of(pid):
    """The processor time of a process and all its descendants."""
    return sum(map(int, status_of(pid)[11:15])) + sum(map(ticks_of, children_of(pid)))


class Run:
    """An smtseq that is running."""

    def __init__(self, process):
        self.process = process

    def send(self, text):
        self.process.stdin.write(text if isinstance(text, bytes) else text.encode())

    def send_piece(self, text):
        """Returns once smtseq has read it, so that the next text comes in another read."""
        self.send(text)
        until(lambda: not self.unread())

    def unread(self):
        return struct.unpack("i", fcntl.ioctl(self.process.stdin, termios.FIONREAD, bytes(4)))[0]

    def lines(self, count):
        return [self.process.stdout.readline().decode().rstrip("\n") for _ in range(count)]

    def child(self):
        (pid,) = until(lambda: children_of(self.process.pid))
        return pid

    def busy_child(self):
        """The child, once it has computed for much longer than it takes to reach the next check."""
        pid = self.child()
        start = ticks_of(pid)
        until(lambda: ticks_of(pid) > start + os.sysconf("SC_CLK_TCK") // 4)
        return pid

    def finish(self, text="", status=0):
        output, errors = self.process.communicate(text.encode())
        assert self.process.returncode == status, errors
        return output.decode().splitlines(), errors.decode()


@pytest.fixture(name="start")
def start_fixture(binary, tmp_path):
    """Starts `smtseq solve` on a script, which is in a file or begins the input of a pipe."""
    with contextlib.ExitStack() as stack:

        def start(text, *options, source="pipe", **arguments):
            if source == "file":
                (tmp_path / "in.smt2").write_text(text, encoding="utf-8")
            command = [binary, "solve", *options, "in.smt2" if source == "file" else "-"]
            streams = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
            process = subprocess.Popen(command, cwd=tmp_path, bufsize=0, **streams, **arguments)
            stack.enter_context(process)
            stack.callback(process.kill)
            run = Run(process)
            if source == "pipe":
                run.send(text)
            return run

        yield start


def limit_of(smtseq, *options):
    errors = smtseq("solve", "--stats", *options, text="(check-sat)").stderr
    return int(re.search(r"^memory limit in MiB: (\d+)$", errors, re.MULTILINE)[1])


def test_the_default_is_at_most_half_of_the_memory(smtseq):
    physical = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    assert 0 < limit_of(smtseq) <= physical / 2 / 2**20
    assert limit_of(smtseq, "--memory", "300") == 300


def test_zero_is_no_limit(smtseq):
    assert limit_of(smtseq, "--memory=0") == 0
    assert smtseq("solve", "--memory", "0", text=WITH_Z3).stdout == "sat\n"


def test_a_limit_past_all_addresses_is_harmless(smtseq):
    assert smtseq("solve", "--memory", str(2**64), text=WITH_Z3).stdout == "sat\n"


@pytest.mark.parametrize("value", ["", "-1", "1.5", "2G", " 1", "0x10", "inf", "9" * 400])
def test_a_bad_limit_is_wrong_usage(smtseq, value):
    result = smtseq("solve", "--memory", value, text="(check-sat)", status=2)
    assert "--memory takes a whole number of MiB" in result.stderr
    assert result.stdout == ""


@pytest.mark.parametrize("source", ["file", "pipe"])
def test_checks_after_a_memout_are_answered(start, source):
    output, errors = start((HUGE + WITH_Z3) * 2, "--memory", "400", source=source).finish()
    assert output == ["unknown", "(:reason-unknown memout)", "sat"] * 2
    assert errors.count("unknown: the memory limit of 400 MiB was reached; raise --memory") == 2


def test_the_limit_covers_the_whole_process(start):
    """Z3 alone is larger than this limit."""
    output, errors = start(ENDLESS + READY, "--memory", "1").finish()
    assert output == ["unknown", "(:reason-unknown memout)", '"ready"']
    assert "the memory limit of 1 MiB was reached; raise --memory" in errors


def test_there_is_no_child_without_z3(start):
    run = start(WITHOUT_Z3 + "(get-value (x)) (get-assignment) (get-model)" + READY)
    assert list(iter(lambda: run.lines(1)[0], '"ready"'))[:2] == ["sat", '((x "a"))']
    assert children_of(run.process.pid) == []


def test_one_child_serves_all_checks(start):
    run = start(WITH_Z3)
    assert run.lines(1) == ["sat"]
    child = run.child()
    run.send(WITH_Z3 * 3)
    assert (run.lines(3), run.child()) == (["sat"] * 3, child)


@pytest.mark.parametrize("source", ["file", "pipe"])
@pytest.mark.parametrize("earlier", [0, 2])
def test_a_killed_child_gives_unknown(start, source, earlier):
    run = start(WITH_Z3 * earlier + READY + ENDLESS + WITH_Z3, source=source)
    assert run.lines(earlier + 1) == ["sat"] * earlier + ['"ready"']
    os.kill(run.busy_child(), signal.SIGKILL)
    output, errors = run.finish()
    assert output == [*KILLED, "sat"]
    assert errors.count("the answer is unknown: the solver was ended by signal 9") == 1


@pytest.mark.parametrize("source", ["file", "pipe"])
@pytest.mark.parametrize("earlier", [0, 2])
def test_a_child_that_hangs_is_killed(start, source, earlier):
    for seconds in (2, 8, 32):  # on a slow machine, the check may end before it can be stopped
        limited = f"(set-option :timeout {seconds}000) {ENDLESS} (set-option :timeout 0)"
        began = time.monotonic()
        run = start(WITH_Z3 * earlier + READY + limited + WITH_Z3, source=source)
        assert run.lines(earlier + 1) == ["sat"] * earlier + ['"ready"']
        child = run.busy_child()
        os.kill(child, signal.SIGSTOP)
        if time.monotonic() - began < seconds:
            break
        run.process.kill()
    assert run.lines(3) == ["unknown", "(:reason-unknown timeout)", "sat"]
    assert status_of(child)[0] == "Z"
    assert "the answer is unknown: the time limit was reached" in run.finish()[1]


def test_the_parent_gets_what_the_child_read_from_the_pipe(start):
    """The reads end inside a command, and inside a character."""
    later = f'(echo "é") {WITH_Z3} (check-sat) (get-value (x))'.encode("utf-16-le")
    run = start(WITH_Z3.encode("utf-16-le"))
    assert run.lines(1) == ["sat"]
    for piece in ("(declare-const x Str", 'ing) (assert (= x "a', 'b"))', ENDLESS[:-40]):
        run.send_piece(piece.encode("utf-16-le"))
    run.send_piece(ENDLESS[-40:].encode("utf-16-le") + later[:15])
    os.kill(run.busy_child(), signal.SIGKILL)
    assert run.lines(2) == KILLED
    run.send(later[15:])
    assert run.finish()[0] == ['"é"', "sat", "sat", '((x "ab"))']


def test_a_takeover_loses_nothing_and_repeats_nothing(start):
    """Apart from the reason, all is as if the solver had stopped by itself."""
    noisy = r"""(set-option :print-success true) (set-option :tlimit 1) (get-proof) (push)
        (assert (= "\x41" "A")) (set-info :status sat) (check-sat) (pop) (push 2)
        (define-fun f () Int (+ a c)) (get-info :assertion-stack-levels) (get-model)"""
    text = WITH_Z3 + noisy + READY + "(set-option :timeout {})" + ENDLESS
    text += "(set-option :timeout 0)" + noisy + WITH_Z3
    expected_output, expected_errors = start(text.format("000001"), source="file").finish(status=1)
    run = start(text.format("000000"), source="file")
    output = [*iter(lambda: run.lines(1)[0], '"ready"'), '"ready"']
    os.kill(run.busy_child(), signal.SIGKILL)
    rest, errors = run.finish(status=1)
    assert output + rest == [line.replace("timeout", "incomplete") for line in expected_output]
    reason = re.compile(r".*the answer is unknown.*")
    assert reason.sub("", errors) == reason.sub("", expected_errors)
    assert errors.count("[escape]") == 2


def test_each_child_in_turn_may_be_killed(start):
    run = start("")
    for _ in range(3):
        run.send(READY + ENDLESS)
        assert run.lines(1) == ['"ready"']
        os.kill(run.busy_child(), signal.SIGKILL)
        assert run.lines(2) == KILLED
    assert run.finish(WITH_Z3)[0] == ["sat"]


def test_a_query_that_is_killed_gets_an_error(start):
    run = start(WITHOUT_Z3 + ENDLESS_VALUE)
    os.kill(run.child(), signal.SIGKILL)
    output, _ = run.finish("(get-value (x))")
    assert "`get-value` could not be answered: the solver was ended by signal 9" in output[1]
    assert (output[0], output[2:]) == ("sat", ['((x "a"))'])


def test_a_model_is_lost_with_the_child_that_found_it(start):
    run = start(BYTE + "(check-sat)")
    assert run.lines(1) == ["sat"]
    run.send(ENDLESS_VALUE)
    os.kill(run.busy_child(), signal.SIGKILL)
    output, _ = run.finish("(get-value (b)) (check-sat) (get-value (b))")
    assert "could not be answered" in output[0]
    assert "the last answer was lost" in output[1]
    assert output[2:] == ["sat", "((b #x05))"]


def test_no_limit_holds_while_the_child_waits_for_input(start):
    run = start(WITH_Z3 + "(set-option :timeout 1) (check-sat)" + READY)
    assert run.lines(3)[2] == '"ready"'
    child = run.child()
    time.sleep(1.5)  # past the limit and its grace
    assert children_of(run.process.pid) == [child]
    assert run.finish(READY)[0] == ['"ready"']


@pytest.mark.parametrize(("rest", "status"), [("", 0), ("(exit) (assert", 0), ("(assert a)", 1)])
@pytest.mark.parametrize("on_child", [signal.SIG_DFL, signal.SIG_IGN])
def test_the_exit_status_is_the_childs(start, rest, status, on_child):
    run = start(WITH_Z3 + rest, preexec_fn=lambda: signal.signal(signal.SIGCHLD, on_child))
    output, _ = run.finish(status=status)
    assert (output[0], len(output)) == ("sat", 1 + status)


@pytest.mark.parametrize(("ignored", "status"), [(False, -signal.SIGPIPE), (True, 2)])
def test_a_reader_that_leaves_ends_both_processes(start, ignored, status):
    run = start(WITH_Z3, restore_signals=not ignored)
    assert run.lines(1) == ["sat"]
    run.process.stdout.close()
    run.send(READY)
    assert run.process.wait() == status


def test_a_child_that_is_killed_between_commands_ends_smtseq(start):
    run = start(WITH_Z3)
    assert run.lines(1) == ["sat"]
    os.kill(run.child(), signal.SIGTERM)
    assert run.process.wait() == -signal.SIGTERM


def test_the_child_ends_with_smtseq(start):
    run = start(ENDLESS)
    child = run.busy_child()
    run.process.kill()
    assert until(lambda: status_of(child)[0] == "Z")
