"""generate.py 1|bash|zsh|fish PROGRAM: prints the man page or the completions for a shell."""

import re
import sys
import time
from collections.abc import Iterator
from os import environ
from pathlib import Path
from shlex import quote

from usage import Command, Option, Usage, read_usage

Parts = dict[str, list[str]]


def roff(text: str) -> str:
    return text.replace("\\", r"\e").replace("-", r"\-")


def man_options(options: list[Option]) -> Iterator[str]:
    for option in options:
        names = ", ".join(rf"\fB{roff(name)}\fR" for name in option.spellings)
        value = rf" \fI{option.value}\fR" if option.value else ""
        yield f".TP\n{names}{value}\n{roff(option.help)}."


def man(usage: Usage) -> Parts:
    commands = []
    for command in usage.commands:
        commands.append(f".SS smtseq {command.name} [OPTION...] {command.operands}".rstrip())
        commands.append(f"{roff(command.help)}.")
        commands += man_options([own for own in command.options if own not in usage.options])
    date = time.gmtime(float(environ.get("SOURCE_DATE_EPOCH") or time.time()))
    return {
        "DATE": [time.strftime("%Y-%m-%d", date)],
        "VERSION": [usage.version],
        "COMMANDS": commands,
        "OPTIONS": list(man_options(usage.options)),
    }


def bash_words(options: list[Option]) -> str:
    return quote(" ".join(name for option in options for name in option.spellings))


def bash(usage: Usage) -> Parts:
    return {
        "NAMES": [quote(" ".join(command.name for command in usage.commands))],
        "OPTIONS": [bash_words(usage.options)],
        "COMMANDS": [
            f"{command.name}) options={bash_words(command.options)} operands={command.operands} ;;"
            for command in usage.commands
        ],
        "VALUES": [
            f"'{command.name} {option.name}') words={quote(' '.join(option.choices))} ;;"
            for command in usage.commands
            for option in command.options
            if option.value
        ],
    }


def zsh_specifications(options: list[Option]) -> Iterator[str]:
    for option in options:
        text = re.sub(r"[][\\:]", r"\\\g<0>", option.help)
        action = f"({' '.join(option.choices)})" if option.choices else " "
        rest = f"=[{text}]:{option.value.lower()}:{action}" if option.value else f"[{text}]"
        yield from (quote(name + rest) + " \\" for name in option.spellings)


def zsh_command(command: Command) -> Iterator[str]:
    files = ("*" if command.operands.endswith("...") else "") + ':file:_files -g "*.smt2(-.)"'
    yield f"{command.name}) _arguments -S \\"
    yield from (f"    {line}" for line in zsh_specifications(command.options))
    yield f"    {quote(files)} ;;" if command.operands else "    ;;"


def zsh(usage: Usage) -> Parts:
    return {
        "NAMES": [quote(f"{command.name}:{command.help}") for command in usage.commands],
        "OPTIONS": list(zsh_specifications(usage.options)),
        "COMMANDS": [line for command in usage.commands for line in zsh_command(command)],
    }


def fish_option(option: Option) -> str:
    letter = f" -s {option.letter[1:]}" if option.letter else ""
    value = f" -x -a {quote(' '.join(option.choices))}" if option.value else ""
    return f"-l {option.name[2:]}{letter}{value} -d {quote(option.help)}"


def fish(usage: Usage) -> Parts:
    rules = [fish_option(option) for option in usage.options]
    for command in usage.commands:
        rules.append(f"-n __fish_use_subcommand -a {command.name} -d {quote(command.help)}")
        own = [fish_option(option) for option in command.options if option not in usage.options]
        own += ["-k -a '(__fish_complete_suffix .smt2)'"] if command.operands else []
        rules += [f"-n '__fish_seen_subcommand_from {command.name}' {rule}" for rule in own]
    return {"RULES": [f"complete -c smtseq {rule}" for rule in rules]}


def fill(template: str, parts: Parts) -> str:
    """Puts the lines of each part for its @NAME@, at the indentation of that."""
    return re.sub(
        r"( *)@([A-Z]+)@",
        lambda match: "\n".join(match[1] + line for line in parts[match[2]]),
        template,
    )


def main(kind: str, program: str) -> None:
    describe = {"1": man, "bash": bash, "zsh": zsh, "fish": fish}[kind]
    template = Path(__file__).with_name(f"smtseq.{kind}.in").read_text()
    sys.stdout.write(fill(template, describe(read_usage(program))))


if __name__ == "__main__":
    main(*sys.argv[1:])
