// What a user does in the window, and the fixture that opens one.

import { expect, type FrameLocator, type Locator, type Page } from "@playwright/test";
import * as path from "node:path";

import { CodeServer, install } from "./code-server";
import { test as base, writeFiles } from "./files";

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.tips.enabled": false,
  // A webview takes the keyboard a moment late, which would close the command palette.
  "workbench.quickOpen.closeOnFocusLost": false,
  "security.workspace.trust.startupPrompt": "never",
  "chat.commandCenter.enabled": false,
  "editor.minimap.enabled": false,
  "editor.fontFamily": "DejaVu Sans Mono",
  "editor.quickSuggestions": { other: "off" },
  "editor.suggestOnTriggerCharacters": false,
  "files.autoSave": "off",
  "git.enabled": false,
};

export class Workbench {
  readonly status: Locator;
  readonly text: Locator;

  constructor(readonly page: Page) {
    this.status = page.locator('[id="smtseq.smtseq.status"]');
    this.text = page.locator(".editor-instance .monaco-editor").first();
  }

  /** Types into the quick input that is open, and clicks the row that has `label`. */
  async pick(query: string, label = query) {
    const widget = this.page.locator(".quick-input-widget");
    await widget.locator("input[type=text]").fill(query);
    await widget.getByRole("option").filter({ hasText: label }).first().click();
  }

  async run(command: string) {
    await this.page.keyboard.press("F1");
    await this.pick(`>${command}`, command);
  }

  /** Also moves the keyboard to the text. */
  async goTo(line: number) {
    await this.page.getByRole("tab", { selected: true }).filter({ hasText: /\.smt/ }).click();
    await this.page.keyboard.press("Control+g");
    await this.pick(`:${line}`, `line ${line}`);
    await this.expectCursor(line);
  }

  async expectCursor(line: number) {
    await expect(this.page.locator('[id="status.editor.selection"]')).toContainText(`Ln ${line},`);
  }

  /** Unlike typing, this closes no bracket. */
  async paste(text: string) {
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await this.page.keyboard.press("Control+v");
  }

  line(text: string) {
    return this.text.locator(".view-line").filter({ hasText: text });
  }

  lens(title: string | RegExp) {
    return this.text.locator(".codelens-decoration a").filter({ hasText: title });
  }

  /** Points at `word` until the hover says `expected`: the editor drops a hover when it repaints. */
  async hover(line: string, word: string, expected: string) {
    const hover = this.page.locator(".monaco-hover:visible");
    await expect(async () => {
      await this.page.mouse.move(0, 0);
      await this.line(line).getByText(word).first().hover();
      await expect(hover).toContainText(expected, { timeout: 5000 });
    }).toPass();
    return hover;
  }

  async view(name: "model" | "graph"): Promise<FrameLocator> {
    const find = async () => {
      for (const frame of await this.page.locator("iframe.webview").all()) {
        const outer = this.page.frameLocator(
          `iframe[name="${String(await frame.getAttribute("name"))}"]`,
        );
        const view = outer.frameLocator("#active-frame");
        if (await view.locator(`main#${name}`).isVisible()) return view;
      }
      throw new Error(`The ${name} view is not open.`);
    };
    await expect(find).toPass();
    return find();
  }
}

export interface Setup {
  /** The workspace. Its first file is opened. */
  files: Record<string, string>;
  vsix?: string;
  settings?: Record<string, unknown>;
  untrusted?: boolean;
}

export const test = base.extend<{ launch: (setup: Setup) => Promise<Workbench> }>({
  launch: async ({ page, scratch }, use) => {
    let server: CodeServer | undefined;
    await use(async ({ files, vsix = "smtseq.vsix", settings, untrusted }) => {
      const folder = path.join(scratch, "examples");
      writeFiles(folder, files);
      writeFiles(scratch, {
        "data/User/settings.json": JSON.stringify({ ...SETTINGS, ...settings }),
      });
      install(scratch, vsix);
      server = new CodeServer(scratch, untrusted ? [] : ["--disable-workspace-trust"]);
      await page.goto(`${await server.address()}/?folder=${encodeURIComponent(folder)}`);
      const workbench = new Workbench(page);
      await page.getByRole("treeitem", { name: Object.keys(files)[0] }).dblclick();
      await expect(workbench.text).toBeVisible();
      await workbench.run("View: Close Primary Side Bar");
      return workbench;
    });
    await server?.stop();
  },
});
