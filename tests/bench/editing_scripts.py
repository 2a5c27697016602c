"""Scripts like those that a symbolic executor writes, and the edits that a user makes in them."""

import random
import re
from collections.abc import Iterator
from dataclasses import dataclass

WORDS = ("user", "path", "query", "header", "token", "cookie", "host", "field")
PRELUDE = (
    "(set-logic ALL)",
    '(define-fun digit () RegLan (re.range "0" "9"))',
    '(define-fun word () RegLan (re.+ (re.union (re.range "a" "z") digit)))',
    "(define-fun clamp ((n Int) (top Int)) Int (ite (< n top) n top))",
)
FRAME_STEPS = 5
TYPED = ' (> (str.len (str.++ {} "/")) 3)'


def step(index: int, earlier: int, rng: random.Random) -> list[str]:
    """One statement of the program under test, which reads the results of an earlier one."""
    word, limit = rng.choice(WORDS), rng.randrange(2, 200)
    text, out, parts, size = (f"{name}_{index}" for name in ("input", "result", "parts", "size"))
    source, bound = (f"result_{earlier}", f"limit_{earlier}") if index else (text, "64")
    sequence = f"(seq.++ (seq.unit {text}) (seq.unit {source}))"
    value = rng.choice(
        (
            f'(str.++ (seq.nth {parts} 0) "/{word}/" {source})',
            f'(str.replace_all (seq.nth {parts} 1) "{word}" "_")',
            f"(str.substr (seq.nth {parts} 0) 1 (clamp {size} {limit}))",
        )
    )
    lines = [
        f"; Step {index}: the {word} of the request is taken apart and checked.",
        f"(declare-const {text} String)",
        f"(declare-const {parts} (Seq String))",
        f"(declare-fun {out} () String)",
        f"(declare-const {size} Int)",
        f"(define-fun limit_{index} () Int (+ {bound} {limit}))",
        f'(assert (str.in_re {text} (re.++ word (str.to_re "={word}"))))',
        f"(assert (= {parts} {sequence}))",
        f"(assert (= {out} {value}))",
        f"(assert (and (= {size} (str.len {out})) (<= {size} limit_{index})))",
    ]
    if index % 4 == 3:
        lines += [
            f"(assert (let ((last (seq.nth {parts} (- (seq.len {parts}) 1))))",
            f'  (or (str.prefixof "{word}" last) (not (str.contains last "..")))))',
        ]
    return lines


def script(line_count: int, framed: bool) -> list[str]:
    """With frames, all but the first tenth is in push, check-sat, pop groups."""
    rng, lines = random.Random(line_count), list(PRELUDE)
    visible: list[int] = []

    def add_step(index: int) -> None:
        lines.extend(step(index, rng.choice(visible[-20:] or [0]), rng))
        visible.append(index)

    index = 0
    while len(lines) < (line_count // 10 if framed else line_count):
        add_step(index)
        index += 1
    while len(lines) < line_count:
        lines.append("(push 1)")
        for _ in range(FRAME_STEPS):
            add_step(index)
            index += 1
        del visible[-FRAME_STEPS:]
        lines += ["(check-sat)", "(pop 1)"]
    return lines if framed else [*lines, "(check-sat)"]


@dataclass(frozen=True)
class Edit:
    """Replaces columns of one line."""

    line: int
    start: int
    end: int
    text: str

    def apply(self, lines: list[str]) -> None:
        old = lines[self.line]
        lines[self.line : self.line + 1] = (old[: self.start] + self.text + old[self.end :]).split(
            "\n"
        )


def find(lines: list[str], pattern: str, rng: random.Random) -> tuple[int, re.Match[str]]:
    while True:
        line = rng.randrange(len(lines))
        if match := re.search(pattern, lines[line]):
            return line, match


def typing(lines: list[str], rng: random.Random) -> Iterator[Edit]:
    line, match = find(lines, r"^\(assert \(and \(= \w+ \(str.len (\w+)\)\)", rng)
    for column, letter in enumerate(TYPED.format(match[1]), match.end()):
        yield Edit(line, column, column, letter)


def literal(lines: list[str], rng: random.Random) -> Iterator[Edit]:
    line, match = find(lines, r'"([/=]?[a-z]+)', rng)
    yield Edit(line, *match.span(1), rng.choice(WORDS) + "s")


def new_line(lines: list[str], rng: random.Random) -> Iterator[Edit]:
    line, match = find(lines, r"^\(assert \(= (result_\d+) .*", rng)
    name = f"copy_{len(lines)}"
    added = f'\n(declare-const {name} String) (assert (= {name} (str.++ {match[1]} "!")))'
    yield Edit(line, match.end(), match.end(), added)


def declaration(lines: list[str], rng: random.Random) -> Iterator[Edit]:
    """Gives a variable another sort, which breaks its uses, and then its own again."""
    line, match = find(lines, r"^\(declare-fun result_\d+ \(\) (String)", rng)
    yield Edit(line, *match.span(1), "Int")
    yield Edit(line, match.start(1), match.start(1) + len("Int"), "String")


KINDS = (typing, literal, new_line, declaration)


def edits(lines: list[str], each: int, rng: random.Random) -> Iterator[tuple[str, Edit]]:
    """At least so many of each kind. Each has been applied to the lines when it is yielded."""
    for kind in KINDS:
        count = 0
        while count < each:
            for edit in kind(lines, rng):
                edit.apply(lines)
                count += 1
                yield kind.__name__, edit
