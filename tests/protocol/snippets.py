"""Cases as snippets: `‸` is the cursor, and a line of `^` marks ranges in the line above it.

    (declare-const x Int)
                   ^
    (assert (> ‸x 0))

Each snippet is opened between two commands with syntax errors, which must not matter.
"""

import re
import textwrap

from wire import FAREWELL, Wire, initialize, message

BEFORE = "(assert (= 1 1)))\n"
AFTER = "\n(set-logic ALL #)\n"
MARKS = re.compile(r"[ ^]*\^[ ^]*")


def units(text):
    return len(text.encode("utf-16-le")) // 2


def position(line, before):
    return {"line": line, "character": units(before.replace("‸", ""))}


class Snippet:
    def __init__(self, session, uri, drawn):
        self.session, self.uri = session, uri
        self.cursor, self.marked = None, []
        lines = BEFORE.splitlines()
        for line in textwrap.dedent(drawn).strip("\n").split("\n"):
            if MARKS.fullmatch(line):
                self.marked += [
                    {
                        "start": position(len(lines) - 1, lines[-1][: run.start()]),
                        "end": position(len(lines) - 1, lines[-1][: run.end()]),
                    }
                    for run in re.finditer(r"\^+", line)
                ]
                continue
            if "‸" in line:
                self.cursor = position(len(lines), line[: line.index("‸")])
            lines.append(line)
        self.text = "\n".join(lines).replace("‸", "") + AFTER

    def response(self, method, **params):
        params = {"textDocument": {"uri": self.uri}, "position": self.cursor, **params}
        return self.session.response(f"textDocument/{method}", **params)

    def ask(self, method, **params):
        return self.response(method, **params)["result"]

    def offset(self, place):
        lines = self.text.split("\n")
        before = lines[place["line"]].encode("utf-16-le")[: 2 * place["character"]]
        above = sum(len(line) + 1 for line in lines[: place["line"]])
        return above + len(before.decode("utf-16-le"))

    def text_of(self, span):
        return self.text[self.offset(span["start"]) : self.offset(span["end"])]

    def edited(self, edits):
        """The snippet after the edits."""
        text = self.text
        for edit in reversed(edits):
            start, end = (self.offset(edit["range"][side]) for side in ("start", "end"))
            text = text[:start] + edit["newText"] + text[end:]
        assert text.startswith(BEFORE)
        assert text.endswith(AFTER)
        return text[len(BEFORE) : -len(AFTER)]


class Session:
    def __init__(self, capabilities):
        self.wire = Wire()
        self.server = self.wire.ask(initialize(capabilities=capabilities))["result"]["capabilities"]
        self.opened = 0

    def open(self, drawn):
        self.opened += 1
        snippet = Snippet(self, f"untitled:{self.opened}", drawn)
        item = {"uri": snippet.uri, "languageId": "smt2", "version": 7, "text": snippet.text}
        self.wire.send(message(method="textDocument/didOpen", params={"textDocument": item}))
        return snippet

    def response(self, method, **params):
        return self.wire.ask(message(id=1, method=method, params=params))


def serve(capabilities):
    session = Session(capabilities)
    yield session
    assert session.wire.finish(FAREWELL) == 0
