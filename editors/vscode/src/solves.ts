// What the server has reported about the solves of each document.

import * as vscode from "vscode";

import { checkAt, type Focus } from "./focus";
import { comparePositions, type Range, type SolveStatus } from "./protocol";
import type { Server } from "./server";

function isAt(status: SolveStatus, check: Range): boolean {
  return comparePositions(status.range.start, check.start) === 0;
}

export class Solves implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  /** Also fires whenever the focus changes. */
  readonly onDidChange = this.changed.event;

  /** By URI, one status for each `check-sat`. The last was reported or visited last. */
  private readonly statuses = new Map<string, SolveStatus[]>();
  private readonly subscriptions: vscode.Disposable;
  /** Whether the cursor has moved since the last report, to a `check-sat` not yet visited. */
  private moved = false;

  constructor(
    server: Server,
    private readonly focus: Focus,
  ) {
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      server.onDidReport((status) => {
        this.report(status);
      }),
      server.onDidChange(() => {
        this.statuses.clear();
        this.changed.fire();
      }),
      focus.onDidMove(() => {
        this.moved = true;
        if (this.visit()) this.changed.fire();
      }),
      focus.onDidChange(() => {
        this.visit();
        this.changed.fire();
      }),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.statuses.delete(uri.toString())),
    );
  }

  /** The solve to show for the focused document. */
  get current(): SolveStatus | undefined {
    const status = this.inFocus.at(-1);
    if (!status || status.version === this.focus.document?.version) return status;
    return { ...status, state: "stale" };
  }

  /** Whether any `check-sat` of the focused document is being solved. */
  get busy(): boolean {
    return this.inFocus.some(({ state }) => state === "running");
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private get inFocus(): SolveStatus[] {
    return this.statuses.get(this.focus.document?.uri.toString() ?? "") ?? [];
  }

  private report(status: SolveStatus): void {
    const known = this.statuses.get(status.uri) ?? [];
    if (status.state === "stale") {
      // What outdates one result outdates all. The one on show stays, to be compared with the text.
      const shown = known.slice(-1).map((old) => ({ ...old, state: status.state }));
      if (shown.length) this.statuses.set(status.uri, shown);
    } else {
      const others = known.filter(
        (old) => old.version === status.version && !isAt(old, status.range),
      );
      this.statuses.set(status.uri, [...others, status]);
      this.moved = false;
    }
    this.changed.fire();
  }

  /** Turns to the result at the cursor, once the checks are known. Returns whether that is new. */
  private visit(): boolean {
    const { analysis, document, cursor } = this.focus;
    if (!this.moved || !analysis || analysis.version !== document?.version) return false;
    this.moved = false;
    const check = checkAt(analysis.checks, cursor);
    const statuses = this.inFocus;
    const index = statuses.findIndex((status) => check && isAt(status, check));
    if (index < 0 || index === statuses.length - 1) return false;
    statuses.push(...statuses.splice(index, 1));
    return true;
  }
}
