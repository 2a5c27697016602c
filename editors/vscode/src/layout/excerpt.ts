// Cuts a graph down to what can be drawn.

import type { Graph, GraphEdge } from "../protocol";

export interface Limits {
  nodes: number;
  edges: number;
}

function neighboursIn(edges: GraphEdge[]): Map<string, string[]> {
  const neighbours = new Map<string, string[]>();
  const link = (from: string, to: string): void => {
    const list = neighbours.get(from) ?? [];
    list.push(to);
    neighbours.set(from, list);
  };
  for (const { from, to } of edges) {
    link(from, to);
    link(to, from);
  }
  return neighbours;
}

/** The violating variables, then those nearest to them, then the rest as declared. */
function namesToKeep({ nodes, edges }: Graph, limit: number): Set<string> {
  const neighbours = neighboursIn(edges);
  const kept = new Set<string>();
  const keep = (name: string): void => {
    if (kept.size < limit) kept.add(name);
  };
  for (const node of nodes) if (node.violating) keep(node.name);
  // A set is walked in the order of insertion, additions included: this is breadth first.
  for (const name of kept) neighbours.get(name)?.forEach(keep);
  for (const node of nodes) keep(node.name);
  return kept;
}

export function excerptOf(graph: Graph, limits: Limits): Graph {
  if (graph.nodes.length <= limits.nodes && graph.edges.length <= limits.edges) return graph;
  const kept = namesToKeep(graph, limits.nodes);
  const edges = graph.edges
    .filter(({ from, to }) => kept.has(from) && kept.has(to))
    .sort((a, b) => Number(b.violating) - Number(a.violating))
    .slice(0, limits.edges);
  const nodes = graph.nodes.filter(({ name }) => kept.has(name));
  return { ...graph, nodes, edges, truncated: true };
}
