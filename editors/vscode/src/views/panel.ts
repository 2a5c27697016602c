// A webview beside the text. Its HTML is fixed: all that comes from a document arrives as data.

import { randomUUID } from "node:crypto";
import * as path from "node:path";
import * as vscode from "vscode";

import type { Focus } from "../focus";
import type { Range } from "../protocol";
import type { Request, Subject } from "./messages";

export interface Content<Page> {
  /** Also the name of the script. */
  name: string;
  title: string;
  onDidChange: vscode.Event<void>;
  page: () => Page | Promise<Page>;
  solve?: () => unknown;
  dispose?: () => void;
}

export function subjectOf(document: vscode.TextDocument, check: Range | undefined): Subject {
  const name = path.posix.basename(document.uri.path);
  const title = check ? `${name}, line ${check.start.line + 1}` : name;
  return { uri: document.uri.toString(), title };
}

function skeleton(webview: vscode.Webview, assets: vscode.Uri, name: string): string {
  const link = (file: string): string =>
    webview.asWebviewUri(vscode.Uri.joinPath(assets, file)).toString();
  const nonce = randomUUID();
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src 'nonce-${nonce}'`,
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ];
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<link rel="stylesheet" nonce="${nonce}" href="${link(`${name}.css`)}">
</head>
<body><script nonce="${nonce}" src="${link(`${name}.js`)}"></script></body>
</html>`;
}

const openPanels = new Set<vscode.WebviewPanel>();

export class Panel<Page> implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private readonly assets: vscode.Uri;
  private readonly subscriptions: vscode.Disposable;
  private turn = 0;

  constructor(
    home: vscode.Uri,
    private readonly focus: Focus,
    private readonly content: Content<Page>,
  ) {
    this.assets = vscode.Uri.joinPath(home, "dist", "webview");
    this.subscriptions = vscode.Disposable.from(
      content.onDidChange(() => this.update()),
      vscode.window.registerWebviewPanelSerializer(this.viewType, {
        deserializeWebviewPanel: (panel) => {
          this.adopt(panel);
          return Promise.resolve();
        },
      }),
    );
  }

  /** Leaves the keyboard with the text. The views share a column. */
  show(): void {
    if (this.panel) {
      this.panel.reveal(this.panel.viewColumn, true);
      return;
    }
    const [sibling] = openPanels;
    const place = {
      viewColumn: sibling?.viewColumn ?? vscode.ViewColumn.Beside,
      preserveFocus: true,
    };
    const options = { retainContextWhenHidden: true };
    this.adopt(vscode.window.createWebviewPanel(this.viewType, this.content.title, place, options));
  }

  dispose(): void {
    this.subscriptions.dispose();
    this.content.dispose?.();
  }

  private get viewType(): string {
    return `smtseq.${this.content.name}`;
  }

  private adopt(panel: vscode.WebviewPanel): void {
    this.panel?.dispose();
    this.panel = panel;
    openPanels.add(panel);
    panel.onDidDispose(() => {
      openPanels.delete(panel);
      if (this.panel === panel) this.panel = undefined;
    });
    panel.onDidChangeViewState(() => this.update());
    const { webview } = panel;
    webview.onDidReceiveMessage((request: Request) => this.serve(request));
    webview.options = {
      enableScripts: true,
      enableForms: false,
      localResourceRoots: [this.assets],
    };
    webview.html = skeleton(webview, this.assets, this.content.name);
  }

  private serve(request: Request): unknown {
    switch (request.kind) {
      case "ready":
        return this.update();
      case "reveal":
        return this.focus.reveal(request.range);
      case "solve":
        return this.content.solve?.();
    }
  }

  private async update(): Promise<void> {
    const turn = ++this.turn;
    const panel = this.panel;
    if (!panel?.visible) return;
    const page = await this.content.page();
    if (turn === this.turn && panel === this.panel) await panel.webview.postMessage(page);
  }
}
