// The TextMate grammar, run by the engine that VS Code has.

import { expect, test } from "@playwright/test";
import { readFileSync } from "node:fs";
import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";

import { source } from "./support/paths";

const wasm = readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));
const registry = new Registry({
  onigLib: loadWASM(wasm).then(() => ({ createOnigScanner, createOnigString })),
  loadGrammar: () =>
    Promise.resolve(
      parseRawGrammar(source("editors/vscode/syntaxes/smt2.tmLanguage.json"), "smt2.json"),
    ),
});

/** The innermost scope of the token at the first `piece` in the last line. */
async function scopeOf(text: string, piece: string) {
  const grammar = await registry.loadGrammar("source.smt2");
  const lines = text.split("\n");
  const last = lines.pop() ?? "";
  const state = lines.reduce(
    (before, line) => grammar?.tokenizeLine(line, before).ruleStack ?? before,
    INITIAL,
  );
  const token = grammar
    ?.tokenizeLine(last, state)
    .tokens.find(({ endIndex }) => endIndex > last.indexOf(piece));
  return token?.scopes.at(-1);
}

const CASES = [
  ["(declare-const x Int)", "x", "variable.other.declaration"],
  ["(define-fun-rec |a b| () Int 1)", "|a b|", "entity.name.function"],
  ["(declare-const q (Seq String))", "Seq", "support.type"],
  ["(f String2)", "String2", "source"],
  ["(f x1 a-1)", "1", "source"],
  ["(f -1.5)", "-1.5", "constant.numeric"],
  ["(f #xFF)", "#xFF", "constant.numeric"],
  ["(str.split x y)", "str.split", "support.function"],
  ["(f assert)", "assert", "source"],
  ["(order a b)", "order", "source"],
  ["(=> a b)", "=>", "keyword.operator.expression"],
  ["(! p :named q)", ":named", "entity.other.attribute-name"],
  ['(f "a;b")', ";", "string.quoted.double"],
  ['(f "a""b" c)', "b", "string.quoted.double"],
  ['(f "" c)', "c", "source"],
  ['(f "\\" c)', "c", "source"],
  ['(f "\\u{2FFFF}")', "\\u", "constant.character.escape"],
  ['(f "\\u{30000}")', "\\u", "string.quoted.double"],
  ['(f "a\n(assert")', "assert", "string.quoted.double"],
  ['(set-info :source |a "\nb|)\n(exit)', "exit", "keyword.control.command"],
  ['; "a\n(exit) ; b', "b", "comment.line.semicolon"],
  ["#| a\n(exit) |#", "exit", "comment.block"],
] as const;

for (const [text, piece, scope] of CASES)
  test(`${piece} in ${JSON.stringify(text)}`, async () => {
    expect(await scopeOf(text, piece)).toBe(`${scope}.smt2`);
  });

test("every command of the standard is a keyword", async () => {
  const names = source("analysis/syntax/commands.def").match(/(?<=^COMMAND\(\w+, ")[^"]+/gm) ?? [];
  expect(names).toContain("check-sat");
  for (const name of names)
    expect(await scopeOf(`(${name})`, name), name).toBe("keyword.control.command.smt2");
});
