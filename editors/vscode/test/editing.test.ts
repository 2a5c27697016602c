import { expect } from "@playwright/test";

import { test } from "./support/workbench";

test("highlighting, brackets, indentation, comments and snippets", async ({ launch, page }) => {
  const [opening, closing, last] = ['(assert (and (= ")" "(") ; )', "  (not false)))", "(pop 0)"];
  const code = await launch({
    files: { "new.smt2": [opening, closing, last].join("\n") },
    settings: { "editor.semanticHighlighting.enabled": false },
  });
  const enterAfter = async (line: number) => {
    await code.goTo(line);
    await page.keyboard.press("End");
    await page.keyboard.press("Enter");
  };
  // VS Code applies the rules only where it has tokenized, so the edits go from the bottom up.
  await expect(code.status).toContainText("straight-line");
  await expect(code.line(last).getByText("pop", { exact: true })).toBeVisible();
  await code.goTo(3);
  await page.keyboard.press("End");
  await page.keyboard.type(" (");
  await enterAfter(3);
  await code.run("Snippets: Insert Snippet");
  await code.pick("split-step");
  await expect(code.line("str.split")).toBeVisible();
  await page.keyboard.type("cells");
  await code.goTo(3);
  await page.keyboard.press("Control+/");
  await enterAfter(2);
  await page.keyboard.type("x");
  await enterAfter(1);
  await page.keyboard.type("true");

  const lines = [
    ...[opening, "  true", closing, "x", `; ${last} ()`],
    ...["(declare-const cells (Seq String))", '(assert (= cells (str.split text ",")))'],
  ];
  await page.keyboard.press("Control+a");
  await page.keyboard.press("Control+c");
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toBe(lines.join("\n"));
});
