"""Seeded random formulas over the operators that both smtseq and cvc5 1.0.3 have."""

import random
import re
from dataclasses import dataclass

SORTS = {"S": "String", "I": "Int", "Q": "(Seq String)", "B": "Bool"}
NAMES = {"S": ["x", "y", "z"], "I": ["i", "j"], "Q": ["q", "r"], "B": ["p"]}
ALPHABETS = [["a", "b"], ["a", "b", "c"], ["0", "1", "7", "a"], ["a", "A", "\\u{2020}", "\\u{0}"]]
# The most rounds of a loop, `m`, are never 0: cvc5 1.0.3 takes 0 rounds of a star for the star.
RANGES = {"i": (-2, 5), "n": (0, 3), "m": (1, 3)}

# In a shape, a capital after `$` is a term of that sort: R is a regex. A small letter is a
# literal: a string, a character, a sequence, or a number from RANGES. `$P` and `$V` are
# patterns: string and sequence literals inside the fragment, and any term outside it.
STRINGS = {
    "S": "(str.++ $S $S); (str.++ $S $s $S); (str.++ $s $S); (str.at $S $I); (str.substr $S $I $I);"
    "(str.substr $S $n $n); (str.replace $S $P $P); (str.replace_all $S $P $P);"
    "(str.replace_re $S $R $P); (str.replace_re_all $S $R $P); (str.rev $S); (str.to_lower $S);"
    "(str.to_upper $S); (str.from_int $I); (str.from_code (+ 96 $I)); (str.update $S $I $P);"
    "(ite $B $S $S)",
    "I": "(str.len $S); (str.len $S); (str.len $S); (str.indexof $S $P $I); (str.to_int $S);"
    "(- (str.to_code $S) 96); (+ $I $I); (- $I $I); (* $i $I); (div $I 2); (div $I (- 3));"
    "(mod $I 2); (mod $I 3); (abs $I); (ite $B $I $I)",
    "B": "(str.in_re $S $R); (str.in_re $S $R); (str.in_re $S $R); (= $S $s); (= $S $P);"
    "(distinct $S $S); (str.contains $S $P); (str.contains $s $S); (str.prefixof $P $S);"
    "(str.prefixof $S $s); (str.suffixof $P $S); (str.< $S $P); (str.<= $P $S); (str.is_digit $S);"
    "(= $I $I); (< $I $I); (<= $I $i); (= (str.len $S) $n); (> (str.len $S) $n)",
    "R": "(re.++ $R $R); (re.++ $R $R); (re.union $R $R); (re.union $R $R); (re.inter $R $R);"
    "(re.diff $R $R); (re.comp $R); (re.* $R); (re.* $R); (re.+ $R); (re.opt $R);"
    "((_ re.loop $n $m) $R); ((_ re.loop 1 3) $R); ((_ re.^ $m) $R)",
    "Q": "",
}
SEQUENCES = {
    "S": "(seq.nth $Q $I); (seq.nth $Q $n); (seq.nth $Q $I); (seq.nth $Q $n)",
    "I": "(seq.len $Q); (seq.len $Q); (seq.len $Q); (seq.indexof $Q $V $I)",
    "B": "(= $Q $q); (= $Q $V); (distinct $Q $Q); (seq.contains $Q $V); (seq.prefixof $V $Q);"
    "(seq.suffixof $V $Q); (= (seq.len $Q) $n); (> (seq.len $Q) $n); (= (seq.nth $Q $I) $P)",
    "Q": "(seq.++ $Q $Q); (seq.++ $Q $q); (seq.unit $S); (seq.unit $S); (seq.at $Q $I);"
    "(seq.extract $Q $I $I); (seq.update $Q $I (seq.unit $S)); (seq.update $Q $I $V);"
    "(seq.rev $Q); (seq.replace $Q $V $V); (ite $B $Q $Q)",
}
EQUATIONS = {"B": "(= $S $S); (= (str.++ $S $S) (str.++ $S $S)); (= (str.++ $S $s) (str.++ $s $S))"}
CONNECTIVES = ["(not $F)", "(not $F)", "(or $F $F)", "(and $F $F)", "(=> $F $F)", "(xor $F $F)"]
CONNECTIVES += ["(ite $F $F $F)", "(= $F $F)"]
REGEXES = ["(str.to_re $s)"] * 5 + ["(re.range $c $c)", "re.allchar", "re.allchar", "re.all"]
REGEXES += ['(re.range "0" "9")', '(re.range "a" "z")', "re.none"]


@dataclass(frozen=True)
class Formula:
    constants: dict[str, str]  # the sort of each
    assertions: str


class Generator:
    def __init__(self, seed: int, index: int) -> None:
        self.random = random.Random(f"{seed}/{index}")
        self.inside = self.random.random() < 0.6
        self.alphabet = self.random.choice(ALPHABETS)
        tables = [STRINGS] + [SEQUENCES] * (self.random.random() < 0.35)
        self.sorts = "SQ" if SEQUENCES in tables else "S"
        tables += [EQUATIONS] * (not self.inside)
        self.shapes = {sort: self.some_shapes(tables, sort) for sort in STRINGS}
        # With few variables the assertions meet, and so are often unsat.
        self.names = {
            sort: names[: self.random.randint(1, len(names))] for sort, names in NAMES.items()
        }

    def some_shapes(self, tables: list[dict[str, str]], sort: str) -> list[str]:
        """A few operators for each formula: with all of them at once, no solver gets far."""
        rows = [row.strip() for table in tables for row in table.get(sort, "").split(";") if row]
        return self.random.sample(rows, min(len(rows), self.random.randint(3, 7)))

    def fill(self, shape: str, depth: int) -> str:
        return re.sub(r"\$(\w)", lambda hole: self.term(hole[1], depth), shape)

    def literal(self, kind: str) -> str:
        if kind in "sc":
            length = 1 if kind == "c" else self.random.choice([0, 1, 1, 1, 2, 2, 3])
            return '"' + "".join(self.random.choices(self.alphabet, k=length)) + '"'
        if kind == "q":
            unit = "(seq.unit $s)"
            shapes = ["(as seq.empty (Seq String))", unit, unit, f"(seq.++ {unit} {unit})"]
            return self.fill(self.random.choice(shapes), 0)
        number = self.random.randint(*RANGES[kind])
        return str(number) if number >= 0 else f"(- {-number})"

    def leaf(self, sort: str) -> str:
        if sort == "R":
            symbolic = not self.inside and self.random.random() < 0.05
            return self.fill("(str.to_re $S)" if symbolic else self.random.choice(REGEXES), 0)
        if sort != "B" and self.random.random() < (0.45 if sort == "I" else 0.1):
            return self.literal(sort.lower())
        return self.random.choice(self.names[sort])

    def term(self, sort: str, depth: int) -> str:
        if sort.islower():
            return self.literal(sort)
        if sort in "PV":
            sort = "S" if sort == "P" else "Q"
            if self.inside or self.random.random() < 0.5:
                return self.literal(sort.lower())
        if sort == "F":
            if depth > 0 and self.random.random() < 0.45:
                return self.fill(self.random.choice(CONNECTIVES), depth - 1)
            return self.fill(self.random.choice(self.shapes["B"]), self.random.randint(0, 2))
        if sort == "R":
            depth = self.random.randint(depth, depth + 1) if depth else self.random.randint(0, 1)
        if depth <= 0 or self.random.random() < 0.3:
            return self.leaf(sort)
        return self.fill(self.random.choice(self.shapes[sort]), depth - 1)

    def formula(self) -> Formula:
        assertions = []
        for number in range(self.random.randint(0, 3)):
            sort = self.random.choice(self.sorts)
            definition = self.fill(self.random.choice(self.shapes[sort]), 1)
            self.names[sort].append(f"d{number}")
            assertions.append(f"(= d{number} {definition})")
        assertions += [self.term("F", 2) for _ in range(self.random.randint(1, 4))]
        constants = {name: SORTS[sort] for sort, names in self.names.items() for name in names}
        return Formula(constants, "".join(f"(assert {each})\n" for each in assertions))


def generate(seed: int, index: int) -> Formula:
    return Generator(seed, index).formula()
