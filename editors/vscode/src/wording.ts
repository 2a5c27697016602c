// Phrases that the status item and the views share.

import type { Graph, SolveResult } from "./protocol";

export const FRAGMENTS: Record<Graph["fragment"], string> = {
  "straight-line": "straight-line",
  "each-branch": "straight-line in each branch",
  outside: "not straight-line",
  unknown: "not fully analysed",
};

export function effort({ engine, milliseconds }: SolveResult): string {
  if (milliseconds < 1) return `${engine}, under 1 ms`;
  const time = milliseconds < 1000 ? `${milliseconds} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
  return `${engine}, ${time}`;
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

/** Cuts between characters, never inside a surrogate pair. */
export function shorten(text: string, limit: number): string {
  if (text.length <= limit) return text;
  return `${text.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** As the server does: control characters and marks that reorder text become `\u{…}`. */
export function visible(text: string): string {
  return text.replace(
    /(?![\t\n]|\r\n)[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (mark) => `\\u{${mark.charCodeAt(0).toString(16)}}`,
  );
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
