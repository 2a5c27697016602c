// What the status item and the views are about: the last SMT-LIB document that was active, the
// `check-sat` at or after its cursor, and the graph of that `check-sat`.

import * as vscode from "vscode";

import { editorOf, isServed } from "./documents";
import { comparePositions, type Graph, type Position, type Range } from "./protocol";
import type { Server } from "./server";
import { messageOf } from "./wording";

export interface Analysis {
  version: number;
  checks: Range[];
  /** One of `checks`, if there is any. */
  check: Range | undefined;
  graph: Graph;
}

const PAUSE_MILLISECONDS = 120;

/** The pause grows with the time that an answer takes, so a huge file leaves the server free. */
const PAUSES_PER_ANSWER = 4;

export function checkAt(checks: Range[], cursor: Position): Range | undefined {
  return checks.find(({ end }) => comparePositions(end, cursor) >= 0) ?? checks.at(-1);
}

export class Focus implements vscode.Disposable {
  document: vscode.TextDocument | undefined;
  /** Lags behind the document for a moment after each edit. */
  analysis: Analysis | undefined;
  cursor: Position = { line: 0, character: 0 };

  private readonly changed = new vscode.EventEmitter<void>();
  private readonly moved = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  readonly onDidMove = this.moved.event;

  private readonly subscriptions: vscode.Disposable;
  private revealed: vscode.Position | undefined;
  private timer: NodeJS.Timeout | undefined;
  private pause = PAUSE_MILLISECONDS;
  private turn = 0;

  constructor(private readonly server: Server) {
    const follow = (): void => {
      this.follow();
    };
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      this.moved,
      vscode.window.onDidChangeActiveTextEditor(follow),
      // A change of language closes and opens the document.
      vscode.workspace.onDidOpenTextDocument(follow),
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (document === this.document) this.switchTo(undefined);
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor.document === this.document) this.moveTo(textEditor.selection.active);
      }),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document === this.document) this.schedule();
      }),
      server.onDidChange(() => {
        this.schedule();
      }),
    );
    follow();
  }

  /** Jumps to the source. The views stay with their `check-sat`, wherever that leads. */
  async reveal({ start, end }: Range): Promise<void> {
    if (!this.document) return;
    const selection = new vscode.Range(start.line, start.character, end.line, end.character);
    const viewColumn = editorOf(this.document)?.viewColumn ?? vscode.ViewColumn.One;
    this.revealed = selection.end;
    await vscode.window.showTextDocument(this.document, { viewColumn, selection });
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.subscriptions.dispose();
  }

  private follow(): void {
    const editor = vscode.window.activeTextEditor;
    if (!editor || editor.document === this.document || !isServed(editor.document)) return;
    this.switchTo(editor.document);
    this.moveTo(editor.selection.active);
  }

  private switchTo(document: vscode.TextDocument | undefined): void {
    this.document = document;
    this.analysis = undefined;
    this.revealed = undefined;
    this.pause = PAUSE_MILLISECONDS;
    this.schedule();
    void vscode.commands.executeCommand("setContext", "smtseq.hasDocument", Boolean(document));
    this.changed.fire();
  }

  private moveTo(cursor: vscode.Position): void {
    if (this.revealed?.isEqual(cursor)) return;
    this.revealed = undefined;
    this.cursor = { line: cursor.line, character: cursor.character };
    this.schedule();
    this.moved.fire();
  }

  private schedule(): void {
    const turn = ++this.turn;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.refresh(turn).catch((error: unknown) => {
        this.server.log.debug(`No graph: ${messageOf(error)}`);
      });
    }, this.pause);
  }

  private async refresh(turn: number): Promise<void> {
    if (!this.document || !this.server.running) return;
    const { version } = this.document;
    const uri = this.document.uri.toString();
    const began = Date.now();
    const known = this.analysis?.version === version ? this.analysis : undefined;
    const checks = known?.checks ?? (await this.server.checks(uri));
    const check = checkAt(checks, this.cursor);
    if (turn !== this.turn || (known && known.check === check)) return;
    const graph = await this.server.graph(uri, check?.start);
    if (turn !== this.turn || !graph) return;
    this.pause = Math.max(PAUSE_MILLISECONDS, PAUSES_PER_ANSWER * (Date.now() - began));
    this.analysis = { version, checks, check, graph };
    this.changed.fire();
  }
}
