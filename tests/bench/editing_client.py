"""An editor's end of the protocol, which times the server's answers."""

import json
import subprocess
import time
from typing import Any, Self

from editing_scripts import Edit

Json = dict[str, Any]
PUBLISH = "textDocument/publishDiagnostics"
CAPABILITIES = {
    "textDocument": {
        "publishDiagnostics": {"versionSupport": True, "relatedInformation": True},
        "hover": {"contentFormat": ["markdown"]},
        "completion": {"completionItem": {"snippetSupport": True}},
    }
}


def position(line: int, column: int) -> Json:
    return {"line": line, "character": column}


def frame(method: str, params: Json, **fields: int) -> bytes:
    body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **fields}).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


class Client:
    """Times run from the first byte sent to the last byte received, and are in milliseconds."""

    def __init__(self, smtseq: str) -> None:
        pipe = subprocess.PIPE
        self.process = subprocess.Popen([smtseq, "lsp"], stdin=pipe, stdout=pipe)
        self.serial = self.version = self.publications = 0
        self.uri = ""
        self.answered: set[int] = set()
        self.last: Json = {}
        self.ask("initialize", {"capabilities": CAPABILITIES})
        self.send(frame("initialized", {}))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.communicate(frame("shutdown", {}, id=0) + frame("exit", {}))

    def send(self, data: bytes) -> float:
        start = time.perf_counter()
        self.process.stdin.write(data)
        self.process.stdin.flush()
        return start

    def receive(self) -> float:
        length = int(self.process.stdout.readline().split(b":")[1])
        self.process.stdout.readline()
        body = self.process.stdout.read(length)
        end = time.perf_counter()
        self.last = json.loads(body)
        self.publications += self.last.get("method") == PUBLISH
        if "method" not in self.last:
            self.answered.add(self.last["id"])
        return end

    def request(self, method: str, params: Json) -> bytes:
        self.serial += 1
        return frame(method, params, id=self.serial)

    def ask(self, method: str, params: Json, after: bytes = b"") -> float:
        end = start = self.send(after + self.request(method, params))
        while self.serial not in self.answered:
            end = self.receive()
        if "error" in self.last:
            raise RuntimeError(f"{method}: {self.last['error']}")
        return (end - start) * 1000

    def ask_at(self, feature: str, line: int, column: int, after: bytes = b"") -> float:
        place = {"textDocument": {"uri": self.uri}, "position": position(line, column)}
        return self.ask(f"textDocument/{feature}", place, after)

    def until_diagnostics(self, data: bytes) -> float:
        start = self.send(data)
        while True:
            end = self.receive()
            if self.last.get("method") == PUBLISH:
                published = self.last["params"]
                if (published["uri"], published["version"]) == (self.uri, self.version):
                    return (end - start) * 1000

    def open(self, name: str, text: str) -> float:
        self.uri, self.version = f"file:///{name}.smt2", 0
        item = {"uri": self.uri, "languageId": "smt2", "version": 0, "text": text}
        return self.until_diagnostics(frame("textDocument/didOpen", {"textDocument": item}))

    def change(self, edit: Edit) -> bytes:
        self.version += 1
        span = {"start": position(edit.line, edit.start), "end": position(edit.line, edit.end)}
        document = {"uri": self.uri, "version": self.version}
        changes = [{"range": span, "text": edit.text}]
        return frame(
            "textDocument/didChange", {"textDocument": document, "contentChanges": changes}
        )

    def solving(self) -> tuple[str, Json]:
        return "workspace/executeCommand", {"command": "smtseq.solve", "arguments": [self.uri]}
