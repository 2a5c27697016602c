import { defineConfig } from "@playwright/test";
import { execFileSync } from "node:child_process";
import * as path from "node:path";

import { BUILD } from "./support/paths";

const chromium =
  process.env.CHROMIUM ??
  execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();

// The limits only end a test that hangs: each step waits for what it needs.
export default defineConfig({
  outputDir: path.join(BUILD, "vscode", "results"),
  workers: 1,
  forbidOnly: true,
  retries: process.env.CI ? 1 : 0, // a test that needs its second try is listed as flaky
  reporter: "list",
  timeout: 300_000,
  expect: { timeout: 60_000 },
  use: {
    actionTimeout: 60_000,
    viewport: { width: 1400, height: 860 },
    screenshot: "only-on-failure",
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: {
      executablePath: chromium,
      args: ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    },
  },
  projects: [
    { name: "tests", testMatch: "*.test.ts" },
    { name: "screenshot", testMatch: "screenshot.ts" },
  ],
});
