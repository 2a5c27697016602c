import * as vscode from "vscode";

import { Focus } from "./focus";
import { configureIndentation } from "./indentation";
import { CANCEL, SOLVE } from "./protocol";
import { Server } from "./server";
import { Solves } from "./solves";
import { createStatusItem } from "./status";
import { createGraphView } from "./views/graph";
import { createModelView } from "./views/model";

let activeServer: Server | undefined;

export function activate({ extensionUri, subscriptions }: vscode.ExtensionContext): void {
  const server = new Server(extensionUri);
  const focus = new Focus(server);
  const solves = new Solves(server, focus);
  const model = createModelView(extensionUri, server, focus, solves);
  const graph = createGraphView(extensionUri, focus);

  const commands: Record<string, () => unknown> = {
    "smtseq.solveAtCursor": () =>
      focus.document && server.execute(SOLVE, focus.document.uri.toString(), focus.cursor),
    "smtseq.cancelAll": () => server.execute(CANCEL),
    "smtseq.showModel": () => {
      model.show();
    },
    "smtseq.showGraph": () => {
      graph.show();
    },
    "smtseq.restartServer": () => server.restart(),
    "smtseq.showLog": () => {
      server.log.show();
    },
  };

  subscriptions.push(
    focus,
    solves,
    model,
    graph,
    configureIndentation(),
    createStatusItem(server, focus, solves),
    ...Object.entries(commands).map(([id, run]) => vscode.commands.registerCommand(id, run)),
    server.onDidAnswer(({ verdict }) => {
      const wanted = vscode.workspace.getConfiguration("smtseq").get<boolean>("revealModel");
      if (wanted && verdict === "sat") model.show();
    }),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("smtseq.serverPath")) void server.restart();
    }),
    vscode.workspace.onDidGrantWorkspaceTrust(() => {
      if (server.fault) void server.restart();
    }),
  );
  activeServer = server;
  void server.restart();
}

// The server is no subscription: it logs while it stops, so its log has to outlast the wait.
export async function deactivate(): Promise<void> {
  await activeServer?.stop();
  activeServer?.dispose();
}
