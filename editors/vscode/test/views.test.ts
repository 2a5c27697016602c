import { expect, type FrameLocator, type Locator } from "@playwright/test";

import { example, pipeline, script } from "./support/problems";
import { test, type Workbench } from "./support/workbench";

const THEMES = { "Light Modern": "vscode-light", "Dark Modern": "vscode-dark" };

async function chooseTheme(code: Workbench, view: FrameLocator, theme: string, kind: string) {
  await code.run("Preferences: Color Theme");
  await expect(code.page.getByPlaceholder(/Select Color Theme/)).toBeVisible();
  await code.pick(theme);
  await expect(view.locator("body")).toHaveAttribute("data-vscode-theme-kind", kind);
}

/** The red, green and blue of a colour property, from 0 to 1. */
function colourOf(element: Locator, property: string) {
  return element.first().evaluate((styled, name) => {
    const canvas = new OffscreenCanvas(1, 1).getContext("2d");
    if (!canvas) throw new Error("no canvas");
    canvas.fillStyle = getComputedStyle(styled).getPropertyValue(name);
    canvas.fillRect(0, 0, 1, 1);
    const [red = 0, green = 0, blue = 0] = [...canvas.getImageData(0, 0, 1, 1).data].map(
      (part) => part / 255,
    );
    return { red, green, blue };
  }, property);
}

/** The contrast ratio of WCAG between the text of a node or an edge and its box. */
async function contrastIn(shape: Locator) {
  const [text = 0, box = 0] = await Promise.all(
    ["text", "rect"].map(async (part) => {
      const { red, green, blue } = await colourOf(shape.locator(part), "fill");
      return 0.2126 * red ** 2.2 + 0.7152 * green ** 2.2 + 0.0722 * blue ** 2.2 + 0.05;
    }),
  );
  return Math.max(text / box, box / text);
}

async function keep(code: Workbench, name: string) {
  await code.page.screenshot({ path: test.info().outputPath(`${name}.png`) });
}

test("violations are red and all is legible, in light and dark", async ({ launch }) => {
  const code = await launch({ files: example("violations.smt2") });
  await code.page.getByRole("button", { name: "Show Dependency Graph" }).click();
  const graph = await code.view("graph");
  await expect(graph.locator(".violations li")).toHaveCount(4);
  for (const [theme, kind] of Object.entries(THEMES)) {
    await chooseTheme(code, graph, theme, kind);
    const { red, green, blue } = await colourOf(graph.locator(".violating .line"), "stroke");
    expect(red).toBeGreaterThan(2 * Math.max(green, blue));
    for (const shape of await graph.locator(".node, .edge").all())
      expect(await contrastIn(shape)).toBeGreaterThan(4.5);
    await keep(code, kind);
  }
  await graph.locator(".violations li", { hasText: "sl-equation" }).getByRole("button").click();
  await code.expectCursor(23);
});

test("a graph of 200 nodes can be read, searched, panned and zoomed", async ({ launch, page }) => {
  const { names, steps } = pipeline(200);
  const text = script(names, [...steps, '(= step120 (str.++ step117 "!"))']);
  const code = await launch({ files: { "pipeline.smt2": text } });
  await page.getByRole("button", { name: "Show Dependency Graph" }).click();
  const graph = await code.view("graph");
  const node = (name: string) => graph.locator(".node text").getByText(name, { exact: true });
  const boxOf = (name: string) =>
    node(name).evaluate((label) => label.getBoundingClientRect().toJSON() as DOMRect);
  await expect(graph.locator(".node")).toHaveCount(200);
  await expect(node("step120")).toBeInViewport();
  expect((await boxOf("step120")).height).toBeGreaterThan(10);
  await keep(code, "opened");

  await graph.getByRole("button", { name: "Fit" }).click();
  for (const name of ["step0", "step199"]) await expect(node(name)).toBeInViewport();
  await keep(code, "whole");

  await graph.getByPlaceholder("Find a variable").fill("step19");
  await expect(graph.locator(".match")).toHaveCount(11);
  await expect(node("step19")).toBeInViewport();
  await expect(node("step199")).not.toBeInViewport();

  const before = await boxOf("step19");
  await node("step19").hover();
  await keep(code, "found");
  const { x, y } = (await node("step19").boundingBox()) ?? before;
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 40, y + 70, { steps: 4 });
  await page.mouse.up();
  await expect.poll(async () => (await boxOf("step19")).y).toBeCloseTo(before.y + 70, 0);
  await graph.getByRole("button", { name: "Zoom in" }).click();
  await expect.poll(async () => (await boxOf("step19")).width).toBeGreaterThan(1.3 * before.width);

  const chosen = await boxOf("step19");
  await code.goTo(1);
  await code.paste("; moves every range, and no node\n");
  await expect(graph.locator(".subject")).toContainText(`line ${text.split("\n").length}`);
  expect(await boxOf("step19")).toEqual(chosen);
});

test("names and strings stay text, under a strict policy", async ({ launch }) => {
  const [name, value] = ["<img src=x><b>n</b>", "</script><i>v</i>&amp;"];
  const [reversing, shown] = ["<u>q</u>\u202e", String.raw`<u>q</u>\u{202e}`];
  const text = `(declare-const |${reversing}| (Seq String))
${script(
  [`|${name}|`, "__proto__"],
  [
    `(= |${name}| "${value}")`,
    `(= |${reversing}| (str.split |${name}| ","))`,
    `(= __proto__ (str.++ __proto__ ""))`,
  ],
)}`;
  const code = await launch({ files: { "<s>f.smt2": text } });
  const expectNoMarkup = async (view: FrameLocator) => {
    await expect(view.locator(".subject")).toContainText("<s>f.smt2");
    await expect(
      view.locator("main").locator("img, u, s, script, :text-is('n'), :text-is('v')"),
    ).toHaveCount(0);
    const policy = await view
      .locator("meta[http-equiv=Content-Security-Policy]")
      .getAttribute("content");
    expect(policy).toMatch(
      /^default-src 'none'; script-src 'nonce-[^' ]+'; style-src 'nonce-[^' ]+';/,
    );
    const parsing = view.locator("main").evaluate((main) => (main.innerHTML = "<p></p>"));
    await expect(parsing).rejects.toThrow("TrustedHTML");
  };

  await code.lens("Solve").click();
  const model = await code.view("model");
  await expect(model.getByRole("rowheader")).toHaveText([shown, name, "__proto__"]);
  await expect(model.locator(".elements code")).toHaveText(`"${value}"`);
  await expect(model.locator(".encoding code")).toHaveText(`†${value}†`);
  await expectNoMarkup(model);

  await code.page.getByRole("button", { name: "Show Dependency Graph" }).click();
  const graph = await code.view("graph");
  await expect(graph.locator(".node text")).toHaveText([shown, name, "__proto__"]);
  await expectNoMarkup(graph);
  await keep(code, "graph");
});
