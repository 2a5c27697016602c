"""A client that writes bytes, for what no client library would send."""

import json
import subprocess

from support import SMTSEQ, URI


def frame(body):
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def message(**fields):
    return frame(json.dumps({"jsonrpc": "2.0", **fields}).encode())


def initialize(**params):
    return message(id="start", method="initialize", params={"capabilities": {}, **params})


def did_open(text, uri=URI):
    item = {"uri": uri, "languageId": "smt2", "version": 0, "text": text}
    return message(method="textDocument/didOpen", params={"textDocument": item})


def did_change(version, *changes):
    params = {"textDocument": {"uri": URI, "version": version}, "contentChanges": changes}
    return message(method="textDocument/didChange", params=params)


def change(start, end, text):
    start, end = ({"line": line, "character": character} for line, character in (start, end))
    return {"range": {"start": start, "end": end}, "text": text}


def execute(id, command, *arguments):
    params = {"command": command, "arguments": arguments}
    return message(id=id, method="workspace/executeCommand", params=params)


def solve(id, uri=URI):
    return execute(id, "smtseq.solve", uri)


def lenses(id):
    return message(id=id, method="textDocument/codeLens", params={"textDocument": {"uri": URI}})


FAREWELL = message(id="stop", method="shutdown") + message(method="exit")


def read_message(stream):
    """The next message, or None at the end."""
    if not (header := stream.readline()):
        return None
    name, length = header.split(b": ")
    assert (name, stream.readline()) == (b"Content-Length", b"\r\n")
    return json.loads(stream.read(int(length)))


def read_all(stream):
    return list(iter(lambda: read_message(stream), None))


class Wire:
    def __init__(self, program=SMTSEQ):
        pipe = subprocess.PIPE
        self.process = subprocess.Popen([program, "lsp"], stdin=pipe, stdout=pipe)

    def send(self, data):
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def receive(self, method=None):
        """The next message with that method; by default the next response."""
        while (received := read_message(self.process.stdout)).get("method") != method:
            pass
        return received

    def ask(self, data):
        self.send(data)
        return self.receive()

    def error(self, data):
        return self.ask(data)["error"]["code"]

    def diagnostics(self):
        published = self.receive("textDocument/publishDiagnostics")["params"]["diagnostics"]
        return [entry for entry in published if entry["severity"] < 4]

    def finish(self, data=b""):
        """Sends `data`, ends the input, and returns the exit status."""
        self.process.communicate(data)
        return self.process.returncode
