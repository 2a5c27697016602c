import { expect, test } from "@playwright/test";
import * as path from "node:path";

import { arrange } from "../src/layout/arrange";
import { excerptOf } from "../src/layout/excerpt";
import { Layouter } from "../src/layout/layouter";
import { sketchOf } from "../src/layout/shapes";
import type { Graph } from "../src/protocol";
import { BUILD } from "./support/paths";

const range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

/** Nodes named by number; `reads` has the pairs of a defined variable and one that it reads. */
function graphOf(size: number, reads: [number, number][], violating: number[] = []): Graph {
  return {
    fragment: "outside",
    summary: "",
    violations: [],
    truncated: false,
    nodes: Array.from({ length: size }, (_, index) => ({
      name: `${index}`,
      sort: "String",
      role: "input",
      range,
      definitions: [],
      violating: violating.includes(index),
    })),
    edges: reads.map(([from, to]) => ({
      from: `${from}`,
      to: `${to}`,
      operation: "concat",
      range,
      violating: false,
    })),
  };
}

function chain(size: number, violating: number[] = []) {
  return graphOf(
    size,
    Array.from({ length: size - 1 }, (_, index) => [index + 1, index]),
    violating,
  );
}

test("no two boxes overlap, with loops, cycles, parallel edges and lone nodes", async () => {
  const reads = Array.from({ length: 150 }, (_, index): [number, number] => [
    index + 1,
    (index * 7) % (index + 1),
  ]);
  const drawing = await arrange(
    sketchOf(graphOf(200, [...reads, [3, 3], [0, 40], [1, 0], [1, 0]])),
  );
  const boxes = [...drawing.nodes, ...drawing.edges.map(({ label }) => label)];
  const overlaps = boxes.filter((a) =>
    boxes.some(
      (b) =>
        a !== b &&
        a.x < b.x + b.width &&
        b.x < a.x + a.width &&
        a.y < b.y + b.height &&
        b.y < a.y + a.height,
    ),
  );
  expect(boxes).toHaveLength(354);
  expect(overlaps).toEqual([]);
  expect(drawing.edges.filter(({ route }) => route.length < 2)).toEqual([]);
});

test("data flows downwards, also along the longest chain that is drawn", async () => {
  const heights = (await arrange(sketchOf(chain(500)))).nodes.map(({ y }) => y);
  expect(new Set(heights).size).toBe(500);
  expect(heights).toEqual(heights.toSorted((a, b) => a - b));
});

test("a graph that is too large keeps what is nearest to its violations", () => {
  const excerpt = excerptOf(chain(100, [50]), { nodes: 5, edges: 10 });
  expect(excerpt.nodes.map(({ name }) => name)).toEqual(["48", "49", "50", "51", "52"]);
  expect(excerpt.edges).toHaveLength(4);
  expect(excerpt.truncated).toBe(true);
});

test("a new sketch ends the layout before it, and an equal one is not laid out again", async () => {
  const layouter = new Layouter(path.join(BUILD, "vscode/universal/dist/layout/worker.js"));
  const first = layouter.draw(sketchOf(chain(50)));
  const second = layouter.draw(sketchOf(chain(3)));
  expect(layouter.draw(sketchOf(chain(3)))).toBe(second);
  await expect(first).rejects.toThrow("aborted");
  expect((await second).nodes).toHaveLength(3);
  layouter.dispose();
});
