// Real VS Code, served on the loopback address, with all its state in one folder.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as path from "node:path";
import { createInterface } from "node:readline";

import { BUILD, CODE_SERVER } from "./paths";

const ENTRY = path.join(CODE_SERVER, "node_modules/code-server/out/node/entry.js");

function invocation(home: string, flags: string[]) {
  const folders = ["--user-data-dir", `${home}/data`, "--extensions-dir", `${home}/extensions`];
  // With VSCODE_CLI no login shell is asked for PATH, so an installed smtseq stays out of sight.
  const env = {
    HOME: home,
    TMPDIR: home,
    PATH: `${home}/bin`,
    EXTENSIONS_GALLERY: "{}",
    VSCODE_CLI: "1",
  };
  return { args: [ENTRY, ...folders, ...flags], env };
}

export function install(home: string, vsix: string) {
  const { args, env } = invocation(home, ["--install-extension", path.join(BUILD, vsix)]);
  execFileSync(process.execPath, args, { env });
}

export class CodeServer {
  private readonly child;
  private readonly closed;

  constructor(home: string, flags: string[]) {
    const { args, env } = invocation(home, [
      ...["--auth", "none", "--bind-addr", "127.0.0.1:0", "--disable-proxy"],
      ...["--disable-telemetry", "--disable-update-check", ...flags],
    ]);
    // It leads a process group, which the extension host and the language server are in too.
    this.child = spawn(process.execPath, args, {
      env,
      detached: true,
      stdio: ["ignore", "pipe", "pipe"],
    });
    this.child.stderr.resume();
    this.closed = once(this.child, "close");
    process.once("exit", this.kill);
  }

  async address() {
    const said = [];
    for await (const line of createInterface(this.child.stdout)) {
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(line)?.[1];
      if (address) {
        setImmediate(() => this.child.stdout.resume());
        return address;
      }
      said.push(line);
    }
    throw new Error(`code-server did not start:\n${said.join("\n")}`);
  }

  async stop() {
    process.off("exit", this.kill);
    this.kill();
    await this.closed;
  }

  private readonly kill = () => {
    if (this.child.pid && this.child.exitCode === null) process.kill(-this.child.pid, "SIGKILL");
  };
}
