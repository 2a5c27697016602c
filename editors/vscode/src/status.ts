// The status item: the fragment of the focused `check-sat`, and the last verdict.

import * as vscode from "vscode";

import { editorOf } from "./documents";
import type { Focus } from "./focus";
import type { Graph, SolveStatus } from "./protocol";
import type { Server } from "./server";
import type { Solves } from "./solves";
import { FRAGMENTS } from "./wording";

const ICONS: Record<Graph["fragment"], string> = {
  "straight-line": "check",
  "each-branch": "check",
  outside: "warning",
  unknown: "question",
};

const MENU = [
  { label: "$(play) Solve", command: "smtseq.solveAtCursor" },
  { label: "$(debug-stop) Cancel Solving", command: "smtseq.cancelAll" },
  { label: "$(table) Show Model", command: "smtseq.showModel" },
  { label: "$(type-hierarchy) Show Dependency Graph", command: "smtseq.showGraph" },
  { label: "$(debug-restart) Restart Server", command: "smtseq.restartServer" },
  { label: "$(output) Show Log", command: "smtseq.showLog" },
];

async function showMenu(): Promise<void> {
  const choice = await vscode.window.showQuickPick(MENU, { title: "smtseq" });
  if (choice) await vscode.commands.executeCommand(choice.command);
}

function verdictOf(status: SolveStatus | undefined): string | undefined {
  if (status?.state === "running") return "$(loading~spin) solving";
  if (status?.state === "cancelled") return "cancelled";
  const verdict = status?.result?.verdict;
  return verdict && status.state === "stale" ? `${verdict} (stale)` : verdict;
}

function describe(server: Server, focus: Focus, solves: Solves): { text: string; tooltip: string } {
  if (server.fault) return { text: "$(error) smtseq", tooltip: server.fault };
  const graph = server.running ? focus.analysis?.graph : undefined;
  if (!graph) return { text: "$(loading~spin) smtseq", tooltip: "Reading the document" };
  const fragment = `$(${ICONS[graph.fragment]}) ${FRAGMENTS[graph.fragment]}`;
  const verdict = verdictOf(solves.current);
  return { text: verdict ? `${fragment} · ${verdict}` : fragment, tooltip: graph.summary };
}

export function createStatusItem(server: Server, focus: Focus, solves: Solves): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Left);
  item.name = "smtseq";
  item.command = "smtseq.showMenu";
  const update = (): void => {
    Object.assign(item, describe(server, focus, solves));
    item.backgroundColor = server.fault
      ? new vscode.ThemeColor("statusBarItem.errorBackground")
      : undefined;
    if (focus.document && editorOf(focus.document)) item.show();
    else item.hide();
    void vscode.commands.executeCommand("setContext", "smtseq.solving", solves.busy);
  };
  update();
  return vscode.Disposable.from(
    item,
    vscode.commands.registerCommand(item.command, showMenu),
    solves.onDidChange(update),
    vscode.window.onDidChangeVisibleTextEditors(update),
  );
}
