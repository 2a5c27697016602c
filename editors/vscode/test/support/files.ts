import { test as base } from "@playwright/test";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";

/** Files that start with `#!` are made executable. */
export function writeFiles(folder: string, files: Record<string, string>) {
  fs.mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
}

export const test = base.extend<{ scratch: string }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the fixtures from this pattern.
  scratch: async ({}, use) => {
    const folder = fs.mkdtempSync(path.join(tmpdir(), "smtseq-"));
    await use(folder);
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  },
});
