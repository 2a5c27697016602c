// A graph before layout (a sketch) and after it (a drawing). Lengths are in pixels.

import type { Graph } from "../protocol";
import { shorten, visible } from "../wording";

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface Label extends Size {
  text: string;
}

export interface Sketch {
  nodes: Label[];
  /** As the data flows, between indices of `nodes`. */
  edges: { source: number; target: number; label: Label }[];
}

export interface Drawing extends Size {
  nodes: (Label & Point)[];
  edges: { route: Point[]; label: Label & Point }[];
}

const LONGEST_LABEL = 28;

// The advance of a monospace font, at the sizes in graph.css.
const NODE = { advance: 7.9, padding: 24, height: 28 };
const EDGE = { advance: 6.7, padding: 6, height: 16 };

function labelOf(name: string, { advance, padding, height }: typeof NODE): Label {
  const text = shorten(visible(name).replace(/\s/g, " "), LONGEST_LABEL);
  // From Hangul on, most characters take two columns.
  const columns = text.replace(/[\u{1100}-\u{10ffff}]/gu, "..").length;
  return { text, width: Math.ceil(columns * advance + padding), height };
}

export function sketchOf({ nodes, edges }: Graph): Sketch {
  const indices = new Map(nodes.map(({ name }, index) => [name, index]));
  const indexOf = (name: string): number => {
    const index = indices.get(name);
    if (index === undefined) throw new Error(`an edge leads to ${name}, which is no node`);
    return index;
  };
  return {
    nodes: nodes.map(({ name }) => labelOf(name, NODE)),
    edges: edges.map(({ from, to, operation }) => ({
      source: indexOf(to),
      target: indexOf(from),
      label: labelOf(operation, EDGE),
    })),
  };
}
