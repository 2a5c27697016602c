"""Fails on an include that points upwards, between the layers or inside solver/.

Usage: check_layers.py [ROOT]
"""

import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# Each may include itself and those after it.
LAYERS = ("lsp", "solver", "analysis", "grammar")
SOLVER_LAYERS = (
    "script",
    "driver",
    "engines",
    "transform",
    "operators",
    "arithmetic",
    "automata",
    "support",
)

# What a folder may not include although it lies below.
HIDDEN = (
    ("solver/script", "solver/engines"),
    ("lsp", "solver/engines"),
    ("lsp", "solver/automata"),
)

SUFFIXES = (".c", ".h", ".def")
INCLUDE = re.compile(r"\s*#\s*include(?:_next)?\b\s*(.*)")
HEADER = re.compile(r'"([^"]+)"|<([^>]+)>')
LITERAL_OR_COMMENT = re.compile(
    r""""(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|<[\w./-]+>|(//[^\n]*|/\*.*?\*/)""", re.DOTALL
)


def includes(text: str) -> Iterator[tuple[int, str]]:
    """The line and the operand of each include, whatever the conditions around it."""

    def blank(match: re.Match[str]) -> str:
        return " " + "\\\n" * match[0].count("\n") if match[1] else match[0]

    joined, first = "", 1
    for number, line in enumerate(LITERAL_OR_COMMENT.sub(blank, text).split("\n"), 1):
        joined += line.removesuffix("\\")
        if line.endswith("\\"):
            continue
        if match := INCLUDE.match(joined):
            yield first, match[1]
        joined, first = "", number + 1


def resolve(root: Path, source: Path, name: str, quoted: bool) -> Path:
    """The header's path from the root. Like the compiler, tries the source's folder first."""
    beside = root / source.parent / name
    found = beside if quoted and (beside.exists() or name.startswith("../")) else root / name
    return Path(os.path.relpath(found.resolve(), root))


def solver_layer(path: Path) -> str | None:
    folders = path.parent.parts
    return folders[1] if len(folders) > 1 and folders[1] in SOLVER_LAYERS else None


def engine(path: Path) -> str | None:
    folders = path.parent.parts
    return folders[2] if len(folders) > 2 and path.is_relative_to("solver/engines") else None


def objection(source: Path, header: Path) -> str | None:
    """Why `source` may not include `header`, if it may not."""
    if not header.parent.parts:
        return None
    own, other = source.parts[0], header.parts[0]
    if other == "tests" or (other in LAYERS and LAYERS.index(other) < LAYERS.index(own)):
        return f"{own}/ may not include {other}/"
    for folder, hidden in HIDDEN:
        if source.is_relative_to(folder) and header.is_relative_to(hidden):
            return f"{folder}/ may not include {hidden}/"
    if own != "solver" or other != "solver":
        return None
    upper, lower = solver_layer(source), solver_layer(header)
    if upper and lower and SOLVER_LAYERS.index(lower) < SOLVER_LAYERS.index(upper):
        return f"solver/{upper}/ may not include solver/{lower}/"
    if upper == "engines" and engine(header) not in (None, engine(source)):
        return f"inside solver/engines/, only {engine(header)}/ may include its own files"
    return None


def sources(root: Path) -> list[Path]:
    paths = (path for layer in LAYERS for path in (root / layer).rglob("*"))
    return sorted(
        path.relative_to(root)
        for path in paths
        if path.suffix in SUFFIXES and "node_modules" not in path.relative_to(root).parts
    )


def faults(root: Path) -> Iterator[str]:
    for source in sources(root):
        if source.parts[0] == "solver" and not solver_layer(source):
            yield f"{source}:1: is in none of the layers of solver/: {', '.join(SOLVER_LAYERS)}"
        for line, operand in includes((root / source).read_text(encoding="utf-8")):
            match = HEADER.match(operand)
            if not match:
                yield f"{source}:{line}: name the header itself, so that its layer can be checked"
                continue
            header = resolve(root, source, match[1] or match[2], quoted=bool(match[1]))
            if reason := objection(source, header):
                yield f"{source}:{line}: includes {header}, but {reason}"


def main() -> int:
    root = Path(sys.argv[1] if len(sys.argv) > 1 else Path(__file__).parents[1]).resolve()
    found = list(faults(root)) if sources(root) else [f"{root} has no sources to check"]
    for fault in found:
        print(fault, file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
