// Enter indents after a line that leaves a parenthesis open, and outdents after one that closes
// more than it opens. The patterns are too long to write out in language-configuration.json.

import * as vscode from "vscode";

const DEEPEST = 8;
const SHORT_LINE = "^(?=.{0,1000}$)";

/** A character that is no parenthesis, a string or a quoted symbol. */
const ATOM = String.raw`[^()"|;]|"[^"]*"|\|[^|]*\|`;

function balanced(depth: number): string {
  return depth ? String.raw`(?:${ATOM}|\(${balanced(depth - 1)}\))*` : `(?:${ATOM})*`;
}

export function configureIndentation(): vscode.Disposable {
  const opens = String.raw`(?:${ATOM}|[()])*\(${balanced(DEEPEST)}(?:;.*)?$`;
  const closes = String.raw`${balanced(DEEPEST)}\)`;
  const { Indent, Outdent } = vscode.IndentAction;
  return vscode.languages.setLanguageConfiguration("smt2", {
    onEnterRules: [
      { beforeText: new RegExp(SHORT_LINE + opens), action: { indentAction: Indent } },
      { beforeText: new RegExp(SHORT_LINE + closes), action: { indentAction: Outdent } },
    ],
  });
}
