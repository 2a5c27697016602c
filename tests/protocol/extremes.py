"""Scripts at the limits, put through every command and request with little stack and memory.

As a program, it prints the CPU time and peak memory of each shape at full size and at a tenth.
"""

import json
import os
import resource
import subprocess
import sys
import tempfile
from io import BytesIO
from pathlib import Path

from support import SMTSEQ, URI, is_sanitized
from wire import FAREWELL, did_open, initialize, message, read_all

HEAD = "(declare-const n Int)(declare-const s String)\n"
STACK_BYTES = 1 << 20
ADDRESS_BYTES = 4 << 30
CPU_SECONDS = 120
READABLE_BYTES = 20_000


def nested_lets(size):
    lets = "".join(f"(let ((v{i + 1} (+ v{i} 1))) " for i in range(size - 1))
    return f"(assert (let ((v0 n)) {lets}(> v{size - 1} 0){')' * size})"


def nested_calls(size):
    return f"(assert (> {'(+ 1 ' * size}n{')' * size} 0))"


def nested_strings(size):
    calls = '(str.++ "a" ' * size
    return f"(assert (> (str.len {calls}s{')' * size}) 0))"


def nested_regexes(size):
    calls = "(re.opt (re.++ re.allchar " * (size // 2)
    return f"(assert (str.in_re s {calls}re.all{'))' * (size // 2)}))"


def nested_stars(size):
    """Its derivatives take quadratic time."""
    stars = f"{'(re.* (re.++ ' * (size // 2)}re.allchar{' (str.to_re s0)))' * (size // 2)}"
    return f'(define-const s0 String "a")(assert (str.in_re s {stars}))'


def nested_cases(size):
    cases = "".join(f'(ite (= n {i}) "v{i}" ' for i in range(size))
    return f'(assert (= "v{size - 1}" {cases}s{")" * size}))(assert (> (str.len s) 9))'


def nested_pipeline(size):
    stages = f"{'(seq.join (str.split ' * (size // 2)}s" + ' ",") ";")' * (size // 2)
    return f'(assert (= "b" {stages}))'


def doubling(size):
    levels = (f"(define-fun d{i + 1} () Int (+ d{i} d{i}))\n" for i in range(size))
    return f"(define-fun d0 () Int n)\n{''.join(levels)}(assert (> d{size} 0))"


def doubling_strings(size):
    levels = (f"(define-fun d{i + 1} () String (str.++ d{i} d{i}))\n" for i in range(size))
    return f'(define-fun d0 () String s)\n{"".join(levels)}(assert (distinct d{size} "a"))'


def doubling_calls(size):
    levels = (f"(define-fun d{i + 1} ((a Int)) Int (d{i} (d{i} a)))\n" for i in range(size))
    return f"(define-fun d0 ((a Int)) Int (+ a 1))\n{''.join(levels)}(assert (> (d{size} n) 0))"


def long_numeral(size):
    return f"(assert (> n (* {'9' * size} {'7' * size})))"


def long_string(size):
    return f'(assert (= s "{"ab" * (size // 2)}"))'


def long_equation(size):
    return f'(declare-const t String)(assert (= (str.++ s "," t) "{"ab," * (size // 3)}"))'


def long_line(size):
    return "".join(f"(assert (> n (- {i:07})))" for i in range(size // 26))


def long_command(size):
    return f"(assert (and{''.join(f' (> n (- {i:07}))' for i in range(size // 18))}))"


def exploding_regex(size):
    """It is empty, which only an automaton with a state for each ending of a string shows."""

    def late(first, last):
        return f'(re.++ re.all (re.range "{first}" "{last}") ((_ re.^ {size}) re.allchar))'

    parts = f"{late('a', 'b')} (re.comp {late('a', 'a')}) (re.comp {late('b', 'b')})"
    return f"(assert (str.in_re s (re.inter {parts})))"


def nested_binders(size):
    binders = "".join(f"(exists ((v{i} Int)) " for i in range(size))
    return f"(assert {binders}(> v0 n){')' * size})"


def nested_sorts(size):
    return f"(declare-const q {'(Seq ' * size}Int{')' * size})\n(assert (= q q q q q q q q))"


def long_name(size):
    return f"(declare-const {'x' * size} Int)\n(assert (> {'x' * size} n))"


def many_parameters(size):
    parameters = "".join(f"(p{i} Int)" for i in range(size))
    return f"(define-fun f ({parameters}) Bool (> p0 0))\n(assert (f{' n' * size}))"


def many_users(size):
    definition = '(declare-const u{0} String)(assert (= u{0} (str.++ s "{0}")))'
    return "\n".join(definition.format(i) for i in range(size))


def many_errors(size):
    return "".join(f"(assert (> m{i} s))\n" for i in range(size))


FULL_SIZES = {
    nested_lets: 200_000,
    nested_calls: 200_000,
    nested_strings: 200_000,
    nested_regexes: 200_000,
    nested_stars: 200_000,
    nested_cases: 200_000,
    nested_pipeline: 200_000,
    doubling: 100,
    doubling_strings: 100,
    doubling_calls: 100,
    long_numeral: 100_000,
    long_string: 10_000_000,
    long_equation: 10_000_000,
    long_line: 10_000_000,
    long_command: 10_000_000,
    exploding_regex: 100,
    nested_binders: 200_000,
    nested_sorts: 200_000,
    long_name: 1_000_000,
    many_parameters: 100_000,
    many_users: 100_000,
    many_errors: 100_000,
}

# At full size. All other shapes are sat.
UNDECIDED = {doubling_calls, exploding_regex, nested_binders, nested_sorts, many_errors}


def script(shape, size):
    return f"{HEAD}{shape(size)}\n(check-sat)\n"


def requests(text):
    """Each kind of request, at places from the start to the end of the last assertion."""

    def place(offset):
        line = text.count("\n", 0, offset)
        return {"line": line, "character": offset - text.rfind("\n", 0, offset) - 1}

    start, end = text.rindex("(assert"), text.rindex("\n(check-sat)")
    places = [place(at) for at in (start + 1, start + 9, start + 22, (start + end) // 2, end + 2)]
    whole = "diagnostic documentSymbol foldingRange codeLens semanticTokens/full formatting"
    local = "hover completion signatureHelp definition documentHighlight selectionRange codeAction"
    asked = [(name, places[0]) for name in whole.split()]
    asked += [(name, at) for name in local.split() for at in places]
    asked += [
        ("prepareCallHierarchy", place(HEAD.index("s S"))),
        ("hover", place(HEAD.index("s S"))),
    ]
    for name, at in asked:
        params = {
            "textDocument": {"uri": URI},
            "position": at,
            "positions": [at],
            "range": {"start": at, "end": at},
            "context": {"diagnostics": []},
            "options": {"tabSize": 2, "insertSpaces": True},
        }
        yield message(id=name, method=f"textDocument/{name}", params=params)


class Run:
    """The program, run to its end under limits. Sanitizers need more stack and addresses."""

    def __init__(self, arguments, data, address_bytes=ADDRESS_BYTES):
        limits = {resource.RLIMIT_CPU: CPU_SECONDS}
        if not is_sanitized():
            limits |= {resource.RLIMIT_STACK: STACK_BYTES, resource.RLIMIT_AS: address_bytes}

        def restrict():
            for kind, most in limits.items():
                resource.setrlimit(kind, (most, most))

        with tempfile.TemporaryDirectory() as folder:
            source, out, err = (Path(folder, name) for name in ("in", "out", "err"))
            source.write_bytes(data)
            with source.open() as stdin, out.open("w") as stdout, err.open("w") as stderr:
                process = subprocess.Popen(
                    [SMTSEQ, *arguments], 0, None, stdin, stdout, stderr, preexec_fn=restrict
                )
            _, ending, usage = os.wait4(process.pid, 0)
            self.status = process.returncode = os.waitstatus_to_exitcode(ending)
            self.seconds, self.mib = usage.ru_utime + usage.ru_stime, usage.ru_maxrss >> 10
            self.stdout, self.stderr = out.read_bytes(), err.read_text()


def run_command(command, text, seconds=2, **limits):
    options = ["--timeout", str(seconds)] if command == "solve" else []
    return Run([command, *options, "-"], text.encode(), **limits)


def run_server(text, **limits):
    session = initialize() + did_open(text) + b"".join(requests(text)) + FAREWELL
    return Run(["lsp"], session, **limits)


def check_answers(run):
    assert run.status == 0, run.stderr
    for answer in read_all(BytesIO(run.stdout)):
        assert "error" not in answer
        if answer.get("id") in ("hover", "signatureHelp"):
            assert len(json.dumps(answer)) < READABLE_BYTES, answer["id"]
        if answer.get("id") == "diagnostic":
            assert len(answer["result"]["items"]) <= 1001


def main(names):
    commands = ("check", "explain", "fmt", "solve")
    print(f"{'shape':17}{'size':>9}", *(f"{name:>16}" for name in (*commands, "requests")))
    for shape, full in FULL_SIZES.items():
        for size in (full // 10, full) if shape.__name__ in names or not names else ():
            text = script(shape, size)
            seconds = 2 if shape in UNDECIDED else CPU_SECONDS
            runs = [*(run_command(name, text, seconds) for name in commands), run_server(text)]
            cells = (f"{run.seconds:6.2f} s {run.mib:4} MB" for run in runs)
            verdict = runs[3].stdout.decode().splitlines()[-1:]
            print(f"{shape.__name__:17}{size:9}", *cells, *verdict, flush=True)
            assert all(run.status in (0, 1) for run in runs), [run.stderr[:200] for run in runs]
            assert shape in UNDECIDED or verdict == ["sat"]
            check_answers(runs[-1])


if __name__ == "__main__":
    main(sys.argv[1:])
