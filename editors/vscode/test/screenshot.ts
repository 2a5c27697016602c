// The picture in the README: `make screenshot`.

import { expect } from "@playwright/test";
import * as path from "node:path";

import { BUILD } from "./support/paths";
import { example } from "./support/problems";
import { test } from "./support/workbench";

test.use({ viewport: { width: 1340, height: 820 }, deviceScaleFactor: 1.5 });

test("screenshot", async ({ launch, page }) => {
  const code = await launch({
    files: example("version-number-bug.smt2"),
    settings: {
      "editor.fontSize": 13,
      "editor.scrollBeyondLastLine": false,
      "editor.stickyScroll.enabled": false,
      "breadcrumbs.enabled": false,
      "window.commandCenter": false,
      "window.customTitleBarVisibility": "never",
      "workbench.layoutControl.enabled": false,
      "workbench.activityBar.location": "hidden",
    },
  });
  // Whichever model the solver finds must fit into the picture.
  await expect(code.lens("Solve")).toBeVisible();
  await code.goTo(22);
  await code.paste("(assert (<= (str.len version) 5))\n");
  await expect(code.line("(str.len version)")).toBeVisible();
  await page.keyboard.press("Control+s");
  await page.keyboard.press("Control+Alt+Enter");
  await expect((await code.view("model")).getByRole("table")).toBeVisible();
  await code.run("smtseq: Show Dependency Graph");
  await expect((await code.view("graph")).locator(".node")).toHaveCount(5);
  await page.getByRole("tab", { name: "Model" }).click();
  await code.run("View: Move Editor into Group Above");
  await code.run("Decrease Editor Height");
  await code.goTo(34);
  await code.hover("(declare-const numbers", "numbers", "last model");
  await page.screenshot({ path: path.join(BUILD, "vscode", "screenshot.png") });
});
