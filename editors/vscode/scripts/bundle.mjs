// Usage: node scripts/bundle.mjs FOLDER
// Writes the extension into FOLDER, all but the server.

import { build } from "esbuild";
import * as fs from "node:fs";
import * as path from "node:path";
import { argv } from "node:process";

const FILES = [
  "package.json",
  "README.md",
  "language-configuration.json",
  "snippets.json",
  "syntaxes",
  "../../LICENSE",
];

const folder = argv[2];
if (!folder) throw new Error("Name the folder to write to.");

/** @param {import("esbuild").BuildOptions} options */
async function bundle(options) {
  const { metafile } = await build({
    ...options,
    bundle: true,
    minify: true,
    metafile: true,
    outbase: "src",
  });
  return Object.keys(metafile.inputs);
}

/** The licence of each package that has code in the bundles. @param {string[]} inputs */
function notices(inputs) {
  const homes = inputs.flatMap((input) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  return [...new Set(homes)].sort().map((home) => {
    const file = fs.readdirSync(home).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${home} has no licence file.`);
    return `==== ${path.basename(home)}\n\n${fs.readFileSync(path.join(home, file), "utf8")}\n`;
  });
}

fs.rmSync(folder, { recursive: true, force: true });
const outdir = path.join(folder, "dist");
const inputs = await Promise.all([
  bundle({
    entryPoints: ["src/extension.ts", "src/layout/worker.ts"],
    platform: "node",
    target: "node20",
    external: ["vscode"],
    outdir,
  }),
  bundle({
    entryPoints: ["src/webview/model.ts", "src/webview/graph.ts"],
    target: "es2022",
    outdir,
  }),
]);
for (const file of FILES)
  fs.cpSync(file, path.join(folder, path.basename(file)), { recursive: true });
fs.writeFileSync(path.join(folder, "NOTICES.txt"), notices(inputs.flat()).join("\n"));
fs.writeFileSync(path.join(folder, ".vscodeignore"), "");
