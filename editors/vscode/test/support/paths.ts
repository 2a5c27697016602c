import { readFileSync } from "node:fs";
import * as path from "node:path";

const ROOT = path.resolve(__dirname, "../../../..");

export const BUILD = process.env.SMTSEQ_BUILD ?? path.join(ROOT, "build");
export const CODE_SERVER = process.env.CODE_SERVER ?? path.join(ROOT, "build", "code-server");
export const SERVER = path.join(BUILD, "smtseq");

export function source(file: string): string {
  return readFileSync(path.join(ROOT, file), "utf8");
}
