// Phrases that the status item and the views share.

import type { Graph, SolveResult } from "./protocol";

export const FRAGMENTS: Record<Graph["fragment"], string> = {
  "straight-line": "straight-line",
  "each-branch": "straight-line in each branch",
  outside: "not straight-line",
  unknown: "fragment unknown",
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

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
