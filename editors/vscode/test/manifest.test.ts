// Holds package.json to the server that it describes.

import { expect, test } from "@playwright/test";
import { execFileSync } from "node:child_process";

import manifest from "../package.json";
import { SERVER, source } from "./support/paths";

interface Property {
  type: string;
  default: unknown;
  maximum?: number;
}

const OWN_SETTINGS = ["smtseq.serverPath", "smtseq.revealModel", "smtseq.trace.server"];

const { properties } = manifest.contributes.configuration;
const serverSettings = Object.entries<Property>(properties).filter(
  ([name]) => !OWN_SETTINGS.includes(name),
);

/** The first and second group of each match. */
function rows(text: string, pattern: RegExp) {
  return [...text.matchAll(pattern)].map(([, key = "", value = ""]) => [key, value] as const);
}

function integer(expression: string) {
  const [base, shift = "0"] = expression.split(" << ");
  return Number(base) * 2 ** Number(shift);
}

test("the settings are those of the server's table, with its limits", () => {
  const table = rows(
    source("lsp/settings.c"),
    /\{"(\w+)",\s+\w+,\s+offsetof\([^)]*\),\s+([^}]+)\}/g,
  );
  expect(
    Object.fromEntries(serverSettings.map(([name, { maximum = 0 }]) => [name, maximum])),
  ).toEqual(
    Object.fromEntries(table.map(([name, maximum]) => [`smtseq.${name}`, integer(maximum)])),
  );
});

test("the defaults are those of the server's manual", () => {
  const [section = ""] = /^## Settings$[^#]*/m.exec(source("docs/server.md")) ?? [];
  const table = rows(section, /^\| `(\w+)` \| `?(.*?)`? \|/gm);
  expect(
    Object.fromEntries(serverSettings.map(([name, property]) => [name, property.default])),
  ).toEqual(
    Object.fromEntries(table.map(([name, value]) => [`smtseq.${name}`, JSON.parse(value)])),
  );
});

test("every diagnostic code can be disabled", () => {
  const codes = rows(source("analysis/diagnostics/codes.def"), /^CODE\(\w+, "(.*?)"/gm).map(
    ([code]) => code,
  );
  expect(properties["smtseq.disabledDiagnostics"].items.enum.toSorted()).toEqual(codes.toSorted());
});

test("the version is the server's", () => {
  const [first] = execFileSync(SERVER, ["--version"], { encoding: "utf8" }).split("\n");
  expect(first).toBe(`smtseq ${manifest.version}`);
});

test("the lock file names no registry", () => {
  expect(source("editors/vscode/package-lock.json")).not.toContain('"resolved"');
});
