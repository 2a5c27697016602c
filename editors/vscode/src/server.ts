// The life of the language server, and the requests that the extension makes itself.

import * as vscode from "vscode";
import * as lsp from "vscode-languageclient/node";

import { SELECTOR } from "./documents";
import { locateServer } from "./locate";
import { CANCEL, GRAPH, SOLVE, SOLVE_STATUS } from "./protocol";
import type { Graph, Position, Range, SolveResult, SolveStatus } from "./protocol";
import { messageOf } from "./wording";

class Client extends lsp.LanguageClient {
  protected override fillInitializeParams(params: lsp.InitializeParams): void {
    super.fillInitializeParams(params);
    params.capabilities.experimental = { smtseqSolveStatus: true };
  }
}

export class Server implements vscode.Disposable {
  readonly log = vscode.window.createOutputChannel("smtseq", { log: true });
  /** Why there is no server, if none is on its way either. */
  fault: string | undefined;

  private readonly changed = new vscode.EventEmitter<void>();
  private readonly reported = new vscode.EventEmitter<SolveStatus>();
  private readonly answered = new vscode.EventEmitter<SolveResult>();
  readonly onDidChange = this.changed.event;
  readonly onDidReport = this.reported.event;
  /** Fires for the solves that the user asked for, by lens, action or command. */
  readonly onDidAnswer = this.answered.event;

  private client: Client | undefined;
  /** Starts and stops wait in this queue, so that they never overlap. */
  private settled = Promise.resolve();

  constructor(private readonly home: vscode.Uri) {}

  get running(): boolean {
    return this.client?.isRunning() ?? false;
  }

  restart(): Promise<void> {
    this.settled = this.stop()
      .then(() => this.start())
      .catch((error: unknown) => {
        this.fail(messageOf(error));
      });
    return this.settled;
  }

  stop(): Promise<void> {
    this.settled = this.settled.then(async () => {
      const client = this.client;
      this.client = undefined;
      try {
        // After a crash it may be starting again, and then it cannot be stopped yet.
        if (client?.state === lsp.State.Starting) await client.start();
        if (client?.isRunning()) await client.dispose();
      } catch (error) {
        this.log.warn(messageOf(error));
      }
    });
    return this.settled;
  }

  /** Runs a command that the language client has registered for the server. */
  async execute(command: typeof SOLVE | typeof CANCEL, ...args: unknown[]): Promise<void> {
    await this.settled;
    if (!this.running) await this.restart();
    if (this.running) await vscode.commands.executeCommand(command, ...args);
  }

  /** The ranges of the `check-sat` commands, in order. */
  async checks(uri: string): Promise<Range[]> {
    const lenses = await this.client?.sendRequest(lsp.CodeLensRequest.type, {
      textDocument: { uri },
    });
    return (lenses ?? [])
      .filter(({ command }) => command?.command === SOLVE || command?.command === CANCEL)
      .map(({ range }) => range);
  }

  async graph(uri: string, position: Position | undefined): Promise<Graph | undefined> {
    const params = { command: GRAPH, arguments: position ? [uri, position] : [uri] };
    return this.client?.sendRequest<Graph>(lsp.ExecuteCommandRequest.method, params);
  }

  dispose(): void {
    vscode.Disposable.from(this.changed, this.reported, this.answered, this.log).dispose();
  }

  private async start(): Promise<void> {
    this.fault = undefined;
    this.changed.fire();
    const { isTrusted, workspaceFolders } = vscode.workspace;
    const { command, version, faults } = await locateServer({
      // The manifest restricts this setting: VS Code hides an untrusted workspace's value.
      setting: vscode.workspace.getConfiguration("smtseq").get<string | null>("serverPath") ?? "",
      trustedFolder: isTrusted ? workspaceFolders?.[0]?.uri.fsPath : undefined,
      bundled: vscode.Uri.joinPath(this.home, "server", "smtseq").fsPath,
      searchPath: process.env.PATH ?? "",
    });
    for (const fault of faults) this.log.warn(fault);
    this.log.info(`Starting ${version} from ${command}`);
    this.client = this.connect(command);
    await this.client.start();
  }

  private connect(command: string): Client {
    const executable = { command, args: ["lsp"], options: { cwd: this.home.fsPath } };
    const client: Client = new Client("smtseq", "smtseq", executable, {
      documentSelector: SELECTOR,
      outputChannel: this.log,
      initializationOptions: () => vscode.workspace.getConfiguration().get("smtseq"),
      // A write to a dead server can fail before its end is noticed. By default that would stop the
      // client for good, where the end alone makes it start the server again.
      errorHandler: {
        error: () => ({ action: lsp.ErrorAction.Continue, handled: true }),
        closed: () => restarts.closed(),
      },
      middleware: {
        executeCommand: async (name, args, next) => {
          const result: unknown = await next(name, args);
          if (name === SOLVE && result) this.answered.fire(result as SolveResult);
          return result;
        },
      },
    });
    const restarts = client.createDefaultErrorHandler();
    client.onNotification(SOLVE_STATUS, (status: SolveStatus) => {
      this.reported.fire(status);
    });
    // After a crash the client starts the server again by itself, a few times.
    client.onDidChangeState(({ newState }) => {
      const lost = this.client === client && newState === lsp.State.Stopped;
      this.fault = lost ? "The smtseq server has stopped." : undefined;
      this.changed.fire();
    });
    return client;
  }

  private fail(fault: string): void {
    this.fault = fault;
    this.log.error(fault);
    this.changed.fire();
    const actions = [
      { title: "Open Setting", command: "workbench.action.openSettings" },
      { title: "Try Again", command: "smtseq.restartServer" },
    ];
    void vscode.window.showErrorMessage(fault, ...actions).then((action) => {
      if (action) void vscode.commands.executeCommand(action.command, "smtseq.serverPath");
    });
  }
}
