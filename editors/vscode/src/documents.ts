import * as vscode from "vscode";

// All but the first belong to other extensions, which may have claimed the file.
const LANGUAGES = ["smt2", "smt", "smtlib", "smtlib2"];

// Leaves out the old versions of a file that a diff shows.
const SCHEMES = ["file", "untitled"];

export const SELECTOR = LANGUAGES.flatMap((language) =>
  SCHEMES.map((scheme) => ({ language, scheme })),
);

export function isServed(document: vscode.TextDocument): boolean {
  return vscode.languages.match(SELECTOR, document) > 0;
}

export function editorOf(document: vscode.TextDocument): vscode.TextEditor | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  return [activeTextEditor, ...visibleTextEditors].find((editor) => editor?.document === document);
}
