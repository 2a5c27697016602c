import * as vscode from "vscode";

import type { Focus } from "../focus";
import { SOLVE, type Range, type SolveStatus } from "../protocol";
import type { Server } from "../server";
import type { Solves } from "../solves";
import { shorten } from "../wording";
import type { ModelPage } from "./messages";
import { Panel, subjectOf } from "./panel";

const EXCERPT_LENGTH = 300;

function excerpt(document: vscode.TextDocument, { start, end }: Range): string {
  const text = document.getText(
    new vscode.Range(start.line, start.character, end.line, end.character),
  );
  return shorten(text, EXCERPT_LENGTH);
}

/** The ranges of a stale status lie in a text that is gone. */
function checkOf(status: SolveStatus | undefined, focus: Focus): Range | undefined {
  return status && status.state !== "stale" ? status.range : focus.analysis?.check;
}

function page(focus: Focus, status: SolveStatus | undefined): ModelPage {
  const { document } = focus;
  if (!document) return { conflict: [] };
  const core = status?.state === "done" ? (status.result?.core ?? []) : [];
  return {
    subject: subjectOf(document, checkOf(status, focus)),
    status,
    conflict: core.map((range) => ({ range, text: excerpt(document, range) })),
  };
}

export function createModelView(
  home: vscode.Uri,
  server: Server,
  focus: Focus,
  solves: Solves,
): Panel<ModelPage> {
  return new Panel(home, focus, {
    name: "model",
    title: "Model",
    onDidChange: solves.onDidChange,
    page: () => page(focus, solves.current),
    solve: () => {
      const position = checkOf(solves.current, focus)?.start ?? focus.cursor;
      return server.execute(SOLVE, focus.document?.uri.toString(), position);
    },
  });
}
