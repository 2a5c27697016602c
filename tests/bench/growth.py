"""Families of problems at growing sizes. A file's name ends with its size and its verdict."""

from collections.abc import Iterator
from pathlib import Path

LETTERS = '(re.+ (re.range "a" "z"))'
SEPARATORS = ",;:|-_/ .#+=&%!@,"

Problem = tuple[str, list[str]]


def declare(name: str) -> str:
    sort = {"q": "(Seq String)", "i": "Int"}.get(name[0], "String")
    return f"(declare-const {name} {sort})"


def asserted(*formulas: str) -> list[str]:
    return [f"(assert {formula})" for formula in formulas]


def chains(size: int) -> Iterator[Problem]:
    for kind in "constant", "symbolic":
        indices = [str(k) if kind == "constant" else f"i{k}" for k in range(size)]
        ranges = [declare("q0"), *(declare(f"i{k}") for k in range(size))]
        ranges += asserted(*(f"(< (- 1) {index} (seq.len q0))" for index in indices))
        writes = list(ranges)
        for k, index in enumerate(indices):
            writes += [declare(f"q{k + 1}"), declare(f"x{k}")]
            writes += asserted(
                f"(= q{k + 1} (seq.write q{k} {index} x{k}))", f"(str.in_re x{k} {LETTERS})"
            )
        name, last = f"writes-{kind}-{size}", f"q{size}"
        yield (
            f"{name}-sat",
            writes
            + asserted(*(f'(str.prefixof "k" (seq.nth {last} {index}))' for index in indices)),
        )
        yield f"{name}-unsat", writes + asserted(f'(= (seq.nth {last} {indices[0]}) "7")')
        yield (
            f"joined-{name}-unsat",
            writes
            + asserted(
                '(not (str.contains (seq.join q0 "") "7"))',
                f'(str.contains (seq.join {last} ",") "7")',
            ),
        )
        yield (
            f"reads-{kind}-{size}-sat",
            ranges
            + asserted(*(f'(= (seq.nth q0 {index}) "v{k}")' for k, index in enumerate(indices))),
        )


def pipelines(size: int) -> Iterator[Problem]:
    """Each stage splits, drops the pieces that have some pair of letters, and joins."""
    stages = [declare(f"s{k}") for k in range(size + 1)]
    for k in range(size):
        kept = f'(re.comp (re.++ re.all (str.to_re "{chr(97 + k)}{chr(98 + k)}") re.all))'
        pieces = f'(seq.filter (str.split s{k} "{SEPARATORS[k]}") {kept})'
        stages += asserted(f'(= s{k + 1} (seq.join {pieces} "{SEPARATORS[k + 1]}"))')
    name, last = f"pipeline-{size}", f"s{size}"
    yield (
        f"{name}-sat",
        stages
        + asserted(f'(str.contains {last} "xyz")', f"(> (str.len s0) (+ 5 (str.len {last})))"),
    )
    yield f"{name}-unsat", stages + asserted(f'(str.contains {last} "ab")')
    yield f"longer-{name}-unsat", stages + asserted(f"(< (str.len s0) (str.len {last}))")


def lengths(size: int) -> Iterator[Problem]:
    fields = [declare("s"), declare("q")]
    fields += asserted(
        '(= q (str.split s ","))', f"(> (seq.len q) {size})", f'(= (seq.nth q {size}) "hit")'
    )
    yield f"index-{size}-sat", fields
    yield f"index-{size}-unsat", fields + asserted(f"(< (str.len s) {size + 3})")


def write(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    families = (
        (chains, (10, 100, 1000)),
        (pipelines, (2, 4, 8, 16)),
        (lengths, (10, 10**3, 10**6, 10**9)),
    )
    for family, sizes in families:
        for size in sizes:
            for name, lines in family(size):
                (folder / f"{name}.smt2").write_text("\n".join([*lines, "(check-sat)", ""]))
