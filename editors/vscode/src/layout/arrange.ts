// Layered layout by ELK, from the inputs at the top downwards.

import ELK, { type ElkExtendedEdge, type ElkNode, type ElkShape } from "elkjs/lib/elk.bundled.js";

import type { Drawing, Label, Point, Sketch } from "./shapes";

const OPTIONS = {
  "elk.algorithm": "layered",
  "elk.direction": "DOWN",
  "elk.edgeRouting": "ORTHOGONAL",
  "elk.aspectRatio": "1",
  "elk.spacing.nodeNode": "24",
  "elk.spacing.componentComponent": "32",
  "elk.spacing.nodeSelfLoop": "20",
  "elk.layered.spacing.nodeNodeBetweenLayers": "16",
  "elk.layered.spacing.edgeNodeBetweenLayers": "14",
  "elk.layered.spacing.edgeEdgeBetweenLayers": "6",
  "elk.layered.thoroughness": "3",
};

/** Linear segments give far shorter edges, but take three times as long on a large graph. */
function placement(edges: number): string {
  return edges <= 600 ? "LINEAR_SEGMENTS" : "BRANDES_KOEPF";
}

function placed(label: Label, shape: ElkShape | undefined): Label & Point {
  return { ...label, x: shape?.x ?? 0, y: shape?.y ?? 0 };
}

function routeOf(edge: ElkExtendedEdge | undefined): Point[] {
  return (edge?.sections ?? []).flatMap(({ startPoint, bendPoints = [], endPoint }) => [
    startPoint,
    ...bendPoints,
    endPoint,
  ]);
}

export async function arrange({ nodes, edges }: Sketch): Promise<Drawing> {
  const root: ElkNode = {
    id: "root",
    layoutOptions: { ...OPTIONS, "elk.layered.nodePlacement.strategy": placement(edges.length) },
    children: nodes.map(({ width, height }, index) => ({ id: `n${index}`, width, height })),
    edges: edges.map(({ source, target, label }, index) => ({
      id: `e${index}`,
      sources: [`n${source}`],
      targets: [`n${target}`],
      labels: [{ ...label, layoutOptions: { "elk.edgeLabels.inline": "true" } }],
    })),
  };
  const done: ElkNode = await new ELK().layout(root);
  return {
    width: done.width ?? 0,
    height: done.height ?? 0,
    nodes: nodes.map((label, index) => placed(label, done.children?.[index])),
    edges: edges.map(({ label }, index) => ({
      route: routeOf(done.edges?.[index]),
      label: placed(label, done.edges?.[index]?.labels?.[0]),
    })),
  };
}
