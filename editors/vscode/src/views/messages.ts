// What passes between the extension and its webviews.

import type { Drawing } from "../layout/shapes";
import type { Graph, Range, SolveStatus } from "../protocol";

export type Request = { kind: "ready" } | { kind: "reveal"; range: Range } | { kind: "solve" };

export interface Subject {
  uri: string;
  /** Such as "a.smt2, line 31". */
  title: string;
}

export interface ModelPage {
  subject?: Subject;
  status?: SolveStatus;
  /** After `unsat`, the conflicting assertions. */
  conflict: { range: Range; text: string }[];
}

export interface GraphPage {
  subject?: Subject;
  /** Its nodes and edges are those of `drawing`, in the same order. */
  graph?: Graph;
  drawing?: Drawing;
  /** What is left out, or why nothing is drawn. */
  notice?: string;
}
