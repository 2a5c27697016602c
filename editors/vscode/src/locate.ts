// Finds a server that runs: by setting, then bundled, then on PATH.

import { execFile } from "node:child_process";
import { statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";

export interface Places {
  /** The value of `smtseq.serverPath`. */
  setting: string;
  /** What a relative setting starts from; left out if the workspace is not trusted. */
  trustedFolder?: string;
  bundled: string;
  /** The value of PATH. */
  searchPath: string;
}

export interface Located {
  command: string;
  version: string;
  /** Why the servers before this one were passed over. */
  faults: string[];
}

const PROBE_MILLISECONDS = 20_000;

const HOW_TO_GET =
  'Run "make deps install" in a checkout of smtseq, install its .deb, or set smtseq.serverPath.';

function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

// A relative entry of PATH could lead into the workspace.
function onPath(name: string, searchPath: string): string[] {
  const folders = searchPath.split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  return folders.map((folder) => path.join(folder, name)).filter(isFile);
}

function chosen({ setting, trustedFolder, searchPath }: Places): string[] {
  if (/^~[/\\]/.test(setting)) return [path.join(homedir(), setting.slice(2))];
  if (path.isAbsolute(setting)) return [setting];
  if (path.basename(setting) === setting) return onPath(setting, searchPath);
  if (trustedFolder)
    return [path.resolve(trustedFolder, setting.replace(/^\$\{workspaceFolder}/, "."))];
  throw new Error(
    `smtseq.serverPath is the relative path ${setting}, which needs a trusted workspace folder. ` +
      "Give an absolute path, or trust the folder.",
  );
}

function probe(command: string): Promise<{ version: string } | { fault: string }> {
  return new Promise((resolve) => {
    const options = { timeout: PROBE_MILLISECONDS, killSignal: "SIGKILL" } as const;
    execFile(command, ["--version"], options, (error, stdout, stderr) => {
      if (error) {
        const said = stderr.trim().split("\n", 1).join();
        const why = error.code === "EACCES" ? "it is not executable" : (error.signal ?? error.code);
        resolve({ fault: `${command} cannot start (${said || String(why)}).` });
      } else if (stdout.startsWith("smtseq ")) {
        resolve({ version: stdout.trim().split("\n", 1).join() });
      } else {
        resolve({ fault: `${command} is not smtseq.` });
      }
    });
  });
}

/** Throws an error that tells the user what to do. A setting that fails is never passed over. */
export async function locateServer(places: Places): Promise<Located> {
  const { setting, bundled, searchPath } = places;
  const candidates = setting ? chosen(places) : [bundled, ...onPath("smtseq", searchPath)];
  const faults: string[] = [];
  for (const command of new Set(candidates.filter(isFile))) {
    const answer = await probe(command);
    if ("version" in answer) return { command, version: answer.version, faults };
    faults.push(answer.fault);
  }
  const found = faults.join(" ");
  if (setting)
    throw new Error(
      `${found || `There is no file ${setting}.`} Correct or clear smtseq.serverPath.`,
    );
  throw new Error(`${found || "The smtseq server is neither bundled nor on PATH."} ${HOW_TO_GET}`);
}
