import { expect } from "@playwright/test";

import { example, pigeons } from "./support/problems";
import { test } from "./support/workbench";

test("a violation, a hover, the lens, the model and the graph", async ({ launch, page }) => {
  const code = await launch({ files: example("version-number-bug.smt2") });
  const warnings = code.text.locator(".squiggly-warning");
  await expect(page.locator('[id="status.editor.mode"]')).toHaveText("SMT-LIB");
  await expect(code.status).toHaveText(/^\s*straight-line$/);

  await test.step("type a second definition, and take it back", async () => {
    await code.goTo(28);
    await page.keyboard.type('(assert (= temp (str.++ version "!")))');
    await expect(warnings).toHaveCount(1);
    await expect(code.status).toContainText("not straight-line");
    await code.hover('version "!"', "version", "sl-redefinition");
    await page.keyboard.press("Shift+Home");
    await page.keyboard.press("Delete");
    await expect(warnings).toHaveCount(0);
    await expect(code.status).toHaveText(/^\s*straight-line$/);
  });

  await test.step("hover", async () => {
    const hover = await code.hover("(> (seq.len numbers) 1)", "numbers", "numbers : (Seq String)");
    await expect(hover).toContainText("enc(numbers)");
    await page.keyboard.press("Escape");
  });

  await test.step("click the lens, and read a sequence", async () => {
    await code.lens("Solve").click();
    await expect(code.lens(/^sat/)).toBeVisible();
    await expect(code.status).toContainText("straight-line · sat");
    const model = await code.view("model");
    await expect(model.getByRole("status")).toHaveText("sat");
    const row = (name: string) =>
      model.getByRole("row").filter({ has: model.getByRole("rowheader", { name }) });
    const version = JSON.parse(await row("version").locator("code").innerText()) as string;
    const pieces = version.split(/[a-zA-Z._ /]/);
    expect(version).toContain("-");
    await expect(row("numbers").locator(".index")).toHaveText(pieces.map((_, index) => `${index}`));
    await expect(row("numbers").locator("li code")).toHaveText(pieces.map((piece) => `"${piece}"`));
    await expect(row("numbers").locator(".encoding code")).toHaveText(`†${pieces.join("†")}†`);
    await row("version").getByRole("button", { name: "Copy" }).click();
    await expect
      .poll(() => page.evaluate(() => navigator.clipboard.readText()))
      .toBe(`"${version}"`);
    await model.getByRole("button", { name: "numbers" }).click();
    await code.expectCursor(16);
  });

  await test.step("open the graph, jump to the source, and edit", async () => {
    await code.run("smtseq: Show Dependency Graph");
    const graph = await code.view("graph");
    await expect(graph.locator(".node text")).toHaveText([
      "version",
      "numbers",
      "temp",
      "rest",
      "result",
    ]);
    await graph.locator(".node text", { hasText: "rest" }).click();
    await code.expectCursor(18);
    await graph.locator(".edge text", { hasText: "splitre" }).click();
    await code.expectCursor(23);
    await expect(graph.locator(".violating.edge")).toHaveCount(0);
    await code.goTo(28);
    await code.paste('(assert (= version (str.++ result "!")))');
    await expect(graph.getByRole("status")).toHaveText("not straight-line");
    await expect(graph.locator(".violating.node", { hasText: "version : String" })).toBeVisible();
    await expect(graph.getByRole("list", { name: "Violations" })).toContainText("sl-cycle");
    await expect(code.status).toContainText("sat (stale)");
  });
});

test("each check-sat has its own result and graph", async ({ launch, page }) => {
  const code = await launch({ files: example("csv-columns.smt2") });
  await expect(code.lens("Solve")).toHaveCount(2);
  await page.keyboard.press("Control+Alt+Enter");
  const model = await code.view("model");
  await expect(model.locator("header")).toContainText("satcsv-columns.smt2, line 18");

  await code.goTo(25);
  await page.keyboard.press("Control+Alt+Enter");
  await expect(model.getByRole("status")).toHaveText("unsat");
  await expect(model.locator(".conflict")).toContainText('(= (seq.nth columns 1) "admin")');
  await code.goTo(18);
  await expect(model.getByRole("status")).toHaveText("sat");

  // A lens leaves the cursor where it is, so coming back stays within the same check-sat.
  await code.lens(/^unsat/).click();
  await expect(model.getByRole("status")).toHaveText("unsat");
  await code.goTo(17);
  await expect(model.getByRole("status")).toHaveText("sat");

  await code.paste(" ");
  await expect(model.getByRole("status")).toHaveText("stale");
  await model.getByRole("button", { name: "Solve again" }).click();
  await expect(model.getByRole("status")).toHaveText("sat");

  await code.goTo(25);
  await code.status.click();
  await code.pick("Show Dependency Graph");
  const graph = await code.view("graph");
  await expect(graph.locator(".subject")).toContainText("line 25");
  await graph.locator(".node text", { hasText: "name" }).click();
  await code.expectCursor(6);
  await page.keyboard.press("Control+Alt+Enter");
  await expect(code.status).toContainText("unsat");
  await expect(graph.locator(".subject")).toContainText("line 25");
  await code.goTo(7);
  await expect(graph.locator(".subject")).toContainText("line 18");
});

test("a solve can be cancelled, and the server restarted", async ({ launch, page }) => {
  const code = await launch({
    files: { "pigeons.smt2": pigeons(60) },
    settings: { "smtseq.timeoutSeconds": 0 },
  });
  await code.lens("Solve").click();
  await expect(code.status).toContainText("solving");
  await page.getByRole("button", { name: "Cancel Solving" }).click();
  await expect(code.status).toContainText("cancelled");

  await code.run("smtseq: Restart Server");
  await expect(code.status).toHaveText(/^\s*straight-line$/);
  await code.goTo(1);
  await page.keyboard.press("Control+a");
  await code.paste(pigeons(2));
  await expect(code.line("(distinct p0 p1 p2)")).toBeVisible();
  await page.keyboard.press("Control+Alt+Enter");
  await expect(code.status).toContainText("unsat");

  await page.keyboard.press("Control+a");
  await code.paste("(assert oops) (check-sat)");
  await expect(code.status).toContainText("not fully analysed");
  await page.keyboard.press("Control+Alt+Enter");
  await code.run("smtseq: Show Model");
  await expect((await code.view("model")).locator(".note")).toHaveText(/^Not decided: .*errors\.$/);
});
