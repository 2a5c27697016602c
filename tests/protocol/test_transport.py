import os
import select
import shutil
import signal
import socket
import subprocess
import sys

import pytest
from support import PIPELINE, SMTSEQ, URI, children, eventually, is_running, pigeonholes
from wire import (
    FAREWELL,
    Wire,
    change,
    did_change,
    did_open,
    execute,
    frame,
    initialize,
    lenses,
    message,
    read_all,
    solve,
)

STORY = initialize() + did_open("(assert x)(check-sat)") + lenses(1) + FAREWELL
DOCUMENT = {"uri": URI}
ORIGIN = {"line": 0, "character": 0}


def check_story(messages):
    assert [entry["id"] for entry in messages if "result" in entry] == ["start", 1, "stop"]
    (published,) = (entry["params"] for entry in messages if "method" in entry)
    assert [entry["code"] for entry in published["diagnostics"]] == ["undeclared"]


def test_messages_arrive_byte_by_byte(bare):
    for byte in STORY:
        bare.send(bytes([byte]))
    check_story(read_all(bare.process.stdout))


def test_files(tmp_path):
    (tmp_path / "in").write_bytes(STORY)
    with open(tmp_path / "in") as source, open(tmp_path / "out", "w+b") as sink:
        subprocess.run([SMTSEQ, "lsp"], stdin=source, stdout=sink, check=True)
        sink.seek(0)
        check_story(read_all(sink))


def test_one_socket_for_both_directions():
    ours, theirs = socket.socketpair()
    with ours, ours.makefile("rb") as stream:
        with theirs:
            server = subprocess.Popen([SMTSEQ, "lsp"], stdin=theirs, stdout=theirs)
        ours.sendall(STORY)
        check_story(read_all(stream))
        assert server.wait() == 0


@pytest.mark.parametrize("redirection", ["</dev/null", "<&-", "<&- >&- 2>&-"])
def test_no_input(redirection):
    assert subprocess.run(["sh", "-c", f'exec "$0" lsp {redirection}', SMTSEQ]).returncode == 1


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (b"Content-Length: many\r\n\r\n{}", -32700),
        (b"Content-Length: 99999999999\r\n\r\n{}", -32700),
        (b"\x00\xff\r\n", -32700),
        (frame(b""), -32700),
        (frame(b'{"id": 1,'), -32700),
        (frame(b"\xff\xfe"), -32700),
        pytest.param(frame(b"[" * 100_000), -32700, id="deep"),
        (frame(b"[]"), -32600),
        (frame(b"7"), -32600),
        (frame(b'{"method": "shutdown"}'), -32600),
        (message(method=7), -32600),
        (message(method="exit\0later"), -32600),
        (message(id={}, method="shutdown"), -32600),
    ],
)
def test_goes_on_after_a_bad_message(wire, data, code):
    answer = wire.ask(data)
    assert (answer["id"], answer["error"]["code"]) == (None, code)
    assert len(wire.ask(did_open(PIPELINE) + lenses(1))["result"]) == 1


@pytest.mark.parametrize(
    ("method", "params"),
    [
        ("textDocument/hover", None),
        ("textDocument/hover", {"textDocument": DOCUMENT}),
        ("textDocument/hover", {"textDocument": {"uri": 1}, "position": ORIGIN}),
        ("textDocument/hover", {"textDocument": {"uri": "file:///other"}, "position": ORIGIN}),
        ("textDocument/hover", {"textDocument": DOCUMENT, "position": {**ORIGIN, "line": -1}}),
        ("textDocument/hover", {"textDocument": DOCUMENT, "position": {**ORIGIN, "line": "0"}}),
        ("textDocument/codeLens", []),
        ("textDocument/codeLens", {"textDocument": {"uri": URI + "\0other"}}),
        ("textDocument/rename", {"textDocument": DOCUMENT, "position": ORIGIN, "newName": "a\0b"}),
        ("workspace/executeCommand", {"command": "smtseq.cancel", "arguments": URI}),
        ("workspace/executeCommand", {"command": 1}),
        ("workspace/executeCommand", {"command": "smtseq.unheardOf"}),
        ("workspace/executeCommand", {"command": "smtseq.solve"}),
        ("workspace/executeCommand", {"command": "smtseq.solve", "arguments": URI}),
        ("workspace/executeCommand", {"command": "smtseq.solve", "arguments": [URI, 3]}),
        ("workspace/executeCommand", {"command": "smtseq.graph", "arguments": [None]}),
    ],
)
def test_bad_parameters(wire, method, params):
    assert wire.error(did_open(PIPELINE) + message(id=1, method=method, params=params)) == -32602


@pytest.mark.parametrize(
    "data",
    [
        message(method="textDocument/didOpen", params={"textDocument": DOCUMENT}),
        message(method="textDocument/didChange", params={"textDocument": DOCUMENT}),
        message(method="textDocument/didClose", params={"textDocument": {"uri": "file:///other"}}),
        did_change(1, {"text": ""}, {"text": 1}),
        did_change(1, {"range": {"start": ORIGIN}, "text": ""}),
    ],
)
def test_a_bad_notification_is_logged_and_changes_nothing(wire, data):
    wire.send(did_open(PIPELINE) + data)
    assert "textDocument/did" in wire.receive("window/logMessage")["params"]["message"]
    assert len(wire.ask(lenses(1))["result"]) == 1


def test_stray_answers_and_cancellations_are_ignored(wire):
    stray = message(id=77, result=None) + message(method="$/cancelRequest", params={"id": 78})
    assert wire.ask(did_open("") + stray + lenses(1)) == {"jsonrpc": "2.0", "id": 1, "result": []}


@pytest.mark.parametrize("odd", [b"\xe9", "\ufffd".encode(), rb"\ud83d"])
def test_a_string_that_has_lost_a_byte_gets_no_verdict(wire, odd):
    body = did_open('(assert (= "@" "@")) (check-sat)').split(b"\r\n\r\n")[1]
    wire.send(frame(body.replace(b"@", odd)))
    assert "not UTF-8" in wire.diagnostics()[0]["message"]
    assert wire.ask(solve(1))["result"]["verdict"] == "unknown"


@pytest.mark.parametrize("odd", [rb"\ud83d", rb"\ude00", rb"\u0000", b"\xe9"])
def test_text_that_is_not_unicode_keeps_its_columns(wire, odd):
    body = did_open('(echo "@") (assert x)').split(b"\r\n\r\n")[1]
    wire.send(frame(body.replace(b"@", odd)))
    (found,) = (entry for entry in wire.diagnostics() if entry["code"] == "undeclared")
    assert found["range"]["start"] == {"line": 0, "character": 19}


def test_ranges_past_the_end_stop_there(wire):
    changes = change((0, 99), (0, 2**31 - 1), " x"), change((99, 0), (2**40, 5), ")")
    wire.send(did_open("(assert\r\n") + did_change(1, *changes))
    (found,) = wire.diagnostics()
    assert (found["code"], found["range"]["start"]) == ("undeclared", {"line": 0, "character": 8})


def test_a_document_past_the_limit_is_not_judged_until_it_is_cut(bare):
    reason = "the document is larger than 64 MiB"
    bare.ask(initialize(capabilities={"experimental": {"smtseqSolveStatus": True}}))
    bare.send(did_open("(assert false)\n".ljust((64 << 20) + 1)))
    assert [entry["code"] for entry in bare.diagnostics()] == ["limit"]
    graph = bare.ask(execute(1, "smtseq.graph", URI))["result"]
    assert (graph["fragment"], graph["summary"]) == ("unknown", "not fully analysed: " + reason)
    bare.send(solve(2))
    result = bare.receive("smtseq/solveStatus")["params"]["result"]
    assert (result["verdict"], result["reason"]) == ("unknown", reason)
    assert bare.receive()["result"] == result

    bare.send(did_change(1, change((1, 0), (2, 0), "")))
    assert bare.diagnostics() == []
    assert bare.ask(solve(3))["result"]["verdict"] == "unsat"
    assert bare.finish(FAREWELL) == 0


def test_a_burst_is_analysed_once(bare):
    typing = b"".join(did_change(i + 1, change((0, i), (0, i), " ")) for i in range(10))
    capabilities = {"textDocument": {"publishDiagnostics": {"versionSupport": True}}}
    bare.ask(initialize(capabilities=capabilities))
    burst = did_open("(assert x)") + typing
    assert len(burst) <= select.PIPE_BUF  # so it arrives at once
    bare.send(burst)
    assert bare.receive("textDocument/publishDiagnostics")["params"]["version"] == 10


def test_a_client_that_stops_reading_is_not_read_from(wire):
    request = lenses("x" * 1000)
    assert len(request) <= select.PIPE_BUF  # so it is written whole or not at all
    wire.send(did_open("(check-sat)" * 20))
    sent = 0
    while select.select([], [wire.process.stdin], [], 2)[1]:
        wire.send(request)
        sent += 1
        assert sent < 10_000
    for _ in range(sent):
        assert len(wire.receive()["result"]) == 20


def test_solves_wait_for_a_client_that_stops_reading(bare):
    def ask_and_look_away(count):
        bare.send(b"".join(map(solve, range(count))))
        select.select([bare.process.stdout], [], [])
        eventually(lambda: not children(bare.process.pid))

    bare.ask(initialize(initializationOptions={"timeoutSeconds": 0}))
    bare.send(did_open(f'(declare-const x String) (assert (= x "{"a" * (3 << 20)}"))'))
    assert bare.diagnostics() == []
    ask_and_look_away(9)
    bare.send(execute("cancel", "smtseq.cancel"))
    answers = {answer["id"]: answer["result"] for answer in (bare.receive() for _ in range(10))}
    assert answers["cancel"]["cancelled"] >= 5  # four ran at once, and one answer is past 4 MiB

    ask_and_look_away(5)
    assert [bare.receive()["result"]["verdict"] for _ in range(5)] == ["sat"] * 5
    assert bare.finish(FAREWELL) == 0


def test_too_many_solves_are_refused(bare):
    begin_solve(bare)
    answer = bare.ask(b"".join(map(solve, range(2, 1002))))
    assert (answer["id"], answer["error"]["code"]) == (1001, -32803)
    assert bare.finish(FAREWELL) == 0


def test_solves_go_on_when_the_program_is_replaced(tmp_path):
    program = shutil.copy(SMTSEQ, tmp_path)
    wire = Wire(program)
    with wire.process:
        wire.ask(initialize())
        os.remove(program)
        assert wire.ask(did_open(PIPELINE) + solve(1))["result"]["verdict"] == "sat"


def test_ends_when_the_output_is_closed(bare):
    bare.process.stdout.close()
    bare.send(initialize())
    assert bare.process.wait() == 1


def begin_solve(wire, **params):
    wire.ask(initialize(initializationOptions={"timeoutSeconds": 0}, **params))
    wire.send(did_open(pigeonholes()) + solve(1))
    (worker,) = eventually(lambda: children(wire.process.pid))
    return worker


def test_no_process_is_left_when_the_input_ends(bare):
    worker = begin_solve(bare)
    assert bare.finish() == 1
    assert not is_running(worker)


def test_no_process_is_left_when_the_editor_dies_but_its_pipes_stay(bare):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as editor:
        worker = begin_solve(bare, processId=editor.pid)
        editor.kill()
    assert bare.process.wait() == 1
    assert not is_running(worker)


def test_no_process_is_left_when_the_server_is_killed(bare):
    worker = begin_solve(bare)
    os.kill(bare.process.pid, signal.SIGKILL)
    assert eventually(lambda: not is_running(worker))


def test_cancel_request(bare):
    worker = begin_solve(bare)
    answer = bare.ask(message(method="$/cancelRequest", params={"id": 1}))
    assert (answer["id"], answer["error"]["code"]) == (1, -32800)
    eventually(lambda: not is_running(worker))
    assert bare.finish(FAREWELL) == 0


def test_shutdown_answers_a_running_solve(bare):
    begin_solve(bare)
    assert bare.error(FAREWELL) == -32800
    assert bare.receive()["id"] == "stop"
    assert bare.finish() == 0
