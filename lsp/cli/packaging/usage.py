"""Reads the commands and options of smtseq from the program itself."""

import re
import subprocess
from dataclasses import dataclass

ROW = re.compile(r"  (?:(-\w), )?([-\w]+)(?: ([A-Z]{2,}(?:\.\.\.)?))? +(\S.*)")
CHOICES = re.compile(r"needs a value: (\w+(?:, \w+)* or \w+)$", re.MULTILINE)


@dataclass(frozen=True)
class Option:
    letter: str
    name: str
    value: str
    help: str
    choices: tuple[str, ...]

    @property
    def spellings(self) -> list[str]:
        return [self.letter, self.name] if self.letter else [self.name]


@dataclass(frozen=True)
class Command:
    name: str
    operands: str
    help: str
    options: list[Option]


@dataclass(frozen=True)
class Usage:
    version: str
    options: list[Option]
    commands: list[Command]


def run(*arguments: str) -> str:
    done = subprocess.run(arguments, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    return done.stdout + done.stderr


def rows(text: str, heading: str) -> list[tuple[str, ...]]:
    lines = text.partition(f"\n{heading}:\n")[2].partition("\n\n")[0].splitlines()
    matches = [ROW.fullmatch(line) for line in lines]
    if not matches or not all(matches):
        raise SystemExit(f"cannot read the {heading} of this help:\n{text}")
    return [match.groups("") for match in matches if match]


def choices(*option: str) -> tuple[str, ...]:
    """The program lists them when the value is left out."""
    match = CHOICES.search(run(*option))
    return tuple(re.split(", | or ", match[1])) if match else ()


def options(*command: str) -> list[Option]:
    return [
        Option(letter, name, value, text, choices(*command, name) if value else ())
        for letter, name, value, text in rows(run(*command, "--help"), "Options")
    ]


def read_usage(program: str) -> Usage:
    commands = [
        Command(name, operands, text, options(program, name))
        for _, name, operands, text in rows(run(program, "--help"), "Commands")
    ]
    return Usage(run(program, "--version").partition("\n")[0], options(program), commands)
