// What the server adds to LSP; docs/server.md describes each field. The webviews read this file
// too, so it imports nothing.

export const SOLVE = "smtseq.solve";
export const CANCEL = "smtseq.cancel";
export const GRAPH = "smtseq.graph";
export const SOLVE_STATUS = "smtseq/solveStatus";

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface ModelEntry {
  name: string;
  sort: string;
  value: string;
  display: string;
  range: Range;
  elements?: string[];
  length?: number;
  encoding?: string;
}

export interface SolveResult {
  verdict: "sat" | "unsat" | "unknown";
  engine: string;
  milliseconds: number;
  reason: string | null;
  core: Range[];
  model: ModelEntry[];
}

export interface SolveStatus {
  uri: string;
  version: number;
  range: Range;
  state: "running" | "done" | "stale" | "cancelled";
  result?: SolveResult | null;
}

export interface GraphNode {
  name: string;
  sort: string;
  role: "input" | "defined" | "ground";
  range: Range;
  definitions: { text: string }[];
  violating: boolean;
}

export interface GraphEdge {
  from: string;
  to: string;
  operation: string;
  range: Range;
  violating: boolean;
}

export interface Violation {
  code: string;
  message: string;
  range: Range;
}

export interface Graph {
  fragment: "straight-line" | "each-branch" | "outside" | "unknown";
  summary: string;
  nodes: GraphNode[];
  edges: GraphEdge[];
  violations: Violation[];
  truncated: boolean;
}

export function comparePositions(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}
