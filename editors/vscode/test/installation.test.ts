import { expect } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import * as path from "node:path";

import manifest from "../package.json";
import { install } from "./support/code-server";
import { writeFiles } from "./support/files";
import { SERVER } from "./support/paths";
import { example, pigeons, script } from "./support/problems";
import { test } from "./support/workbench";

/** Stands in for the server, and leaves its process id as a mark that it was run. */
function wrapper(mark: string) {
  return `#!/bin/sh\necho $$ >'${mark}'\nexec '${SERVER}' "$@"\n`;
}

/** Outlives the server and keeps its output open, so that only a write can show its end. */
function lingering(mark: string) {
  return `#!/bin/sh
[ "$1" = lsp ] || exec '${SERVER}' "$@"
exec 3<&0 </dev/null
'${SERVER}' lsp <&3 3<&- &
echo $! >'${mark}'
exec /bin/sleep 600 3<&-
`;
}

test("the installed server runs on the libraries that it came with", ({ scratch }) => {
  install(scratch, "smtseq.vsix");
  const folder = path.join(scratch, "extensions", `smtseq.smtseq-${manifest.version}`, "server");
  const { stdout, stderr } = spawnSync(path.join(folder, "smtseq"), ["solve", "-"], {
    input: pigeons(4),
    env: { LD_DEBUG: "libs" },
    encoding: "utf8",
  });
  expect(stdout).toBe("unsat\n");
  const loaded = [...stderr.matchAll(/calling init: (\S+)/g)].map((match) => String(match[1]));
  expect(loaded).toContain(path.join(folder, "libuv.so.1"));
  const version = spawnSync(path.join(folder, "smtseq"), ["--version"], { encoding: "utf8" });
  const z3 = String(/^Z3 \S+ at (.*)$/m.exec(version.stdout)?.[1]);
  expect(path.dirname(z3)).toBe(folder);
  expect(existsSync(`${z3}.copyright`)).toBe(true);
  for (const library of loaded.filter((file) => !file.startsWith(folder)))
    expect(path.basename(library)).toMatch(/^(ld-|lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+)\.so)/);
});

test("with none bundled, it asks for a server and finds one on PATH", async ({
  launch,
  page,
  scratch,
}) => {
  const code = await launch({
    files: example("version-number.smt2"),
    vsix: "smtseq-universal.vsix",
  });
  await expect(code.status).toHaveAttribute(
    "aria-label",
    /neither bundled nor on PATH.*make deps install/,
  );

  const mark = path.join(scratch, "mark");
  writeFiles(scratch, { "bin/smtseq": wrapper(mark) });
  await code.run("Notifications: Show Notifications");
  await page.getByRole("button", { name: "Try Again" }).click();
  await expect(code.status).toContainText("straight-line");
  await code.goTo(1);
  await page.keyboard.press("Control+Alt+Enter");
  await expect(code.status).toContainText("unsat");

  await test.step("a server that dies is started again", async () => {
    const first = readFileSync(mark, "utf8");
    process.kill(Number(first), "SIGKILL");
    await expect.poll(() => readFileSync(mark, "utf8")).not.toBe(first);
    await expect(code.status).toHaveText(/^\s*straight-line$/);
    await page.keyboard.press("Control+Alt+Enter");
    await expect(code.status).toContainText("unsat");
  });
});

test("a server is started again if a write is the first to fail", async ({ launch, scratch }) => {
  const mark = path.join(scratch, "mark");
  const code = await launch({
    files: {
      ...example("version-number.smt2"),
      "own-server": lingering(mark),
      ".vscode/settings.json": JSON.stringify({ "smtseq.serverPath": "./own-server" }),
    },
  });
  await expect(code.status).toContainText("straight-line");
  const first = readFileSync(mark, "utf8");
  process.kill(Number(first), "SIGKILL");
  await code.goTo(1);
  await code.paste("(assert oops)\n");
  await expect(code.text.locator(".squiggly-error")).toHaveCount(1);
  expect(readFileSync(mark, "utf8")).not.toBe(first);
});

test("a workspace chooses the server only once it is trusted", async ({
  launch,
  page,
  scratch,
}) => {
  const mark = path.join(scratch, "mark");
  const code = await launch({
    untrusted: true,
    files: {
      ...example("violations.smt2"),
      "own-server": wrapper(mark),
      ".vscode/settings.json": JSON.stringify({
        "smtseq.serverPath": path.join(scratch, "examples", "own-server"),
      }),
    },
  });
  await expect(code.status).toContainText("not straight-line");
  expect(existsSync(mark)).toBe(false);

  // Not by the palette, which may open before VS Code has registered its command for this.
  await page.getByRole("button", { name: /^Restricted Mode: / }).click();
  await page
    .getByRole("button", { name: /^Trust\b/ })
    .first()
    .click();
  await expect.poll(() => existsSync(mark)).toBe(true);
});

test("other extensions' languages and untitled documents are served", async ({
  launch,
  page,
  scratch,
}) => {
  const languages = ["smt", "smtlib", "smtlib2"].map((id) => ({
    id,
    aliases: [`Other ${id}.`],
    extensions: [`.${id}`],
  }));
  const other = {
    name: "other",
    publisher: "test",
    version: "1.0.0",
    engines: manifest.engines,
    contributes: { languages },
  };
  writeFiles(scratch, { "extensions/test.other-1.0.0/package.json": JSON.stringify(other) });
  const code = await launch({
    files: { "first.smtlib": script(["x"], ['(= x "a")']) },
    settings: { "smtseq.solveTrigger": "idle", "smtseq.revealModel": false },
  });
  await expect(page.locator('[id="status.editor.mode"]')).toHaveText("Other smtlib.");
  await expect(code.status).toContainText("straight-line");

  await code.run("File: New Untitled Text File");
  await expect(code.status).toBeHidden();
  for (const [index, language] of ["SMT-LIB", "Other smt.", "Other smtlib2."].entries()) {
    await page.locator('[id="status.editor.mode"]').click();
    await code.pick(language);
    await expect(code.status).toHaveText(/^\s*straight-line/);
    await page.keyboard.press("Control+a");
    await code.paste(script([], [index % 2 ? "true" : "false"]));
    await expect(code.status).toHaveText(index % 2 ? /· sat$/ : /· unsat$/);
  }
});
