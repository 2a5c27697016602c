// A laid-out graph as SVG.

import type { Drawing, Label, Point } from "../layout/shapes";
import type { Graph, GraphEdge, GraphNode, Range } from "../protocol";
import { svg } from "./dom";
import { ask } from "./host";

export interface SceneNode {
  node: GraphNode;
  element: SVGGElement;
  centre: Point;
}

export interface Scene {
  root: SVGGElement;
  nodes: SceneNode[];
}

const CORNER = 7;
const ARROW = { length: 8, halfWidth: 4 };

function centreOf({ x, y, width, height }: Label & Point): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

function box(label: Label & Point, radius: number): SVGElement[] {
  const { x, y, width, height, text } = label;
  return [
    svg("rect", { x, y, width, height, rx: radius }),
    svg("text", { ...centreOf(label) }, [text]),
  ];
}

/** Goes at most half of the way, so that the corners at both ends have room. */
function towards(from: Point, to: Point): string {
  const share = Math.min(0.5, CORNER / Math.hypot(to.x - from.x, to.y - from.y));
  return `${from.x + (to.x - from.x) * share},${from.y + (to.y - from.y) * share}`;
}

function roundedPath(route: Point[]): string {
  const steps = route.map((point, index) => {
    const [before, after] = [route[index - 1], route[index + 1]];
    if (!before || !after) return `${before ? "L" : "M"}${point.x},${point.y}`;
    return `L${towards(point, before)}Q${point.x},${point.y} ${towards(point, after)}`;
  });
  return steps.join("");
}

function arrowhead(route: Point[]): SVGElement | undefined {
  const [before, tip] = route.slice(-2);
  if (!before || !tip) return undefined;
  const degrees = (Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI;
  return svg("polygon", {
    points: `0,0 ${-ARROW.length},${ARROW.halfWidth} ${-ARROW.length},${-ARROW.halfWidth}`,
    transform: `translate(${tip.x},${tip.y}) rotate(${degrees})`,
  });
}

function linkTo(range: Range, element: SVGGElement): SVGGElement {
  element.addEventListener("click", () => {
    ask({ kind: "reveal", range });
  });
  element.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") ask({ kind: "reveal", range });
  });
  return element;
}

function drawNode(node: GraphNode, label: Label & Point): SceneNode {
  const lines = [`${node.name} : ${node.sort}`, ...node.definitions.map(({ text }) => text)];
  const element = svg("g", { class: `node ${node.role}`, role: "link", tabindex: 0 }, [
    svg("title", {}, [lines.join("\n")]),
    ...box(label, node.sort === "String" ? label.height / 2 : 2),
  ]);
  element.classList.toggle("violating", node.violating);
  return { node, element: linkTo(node.range, element), centre: centreOf(label) };
}

function drawEdge(edge: GraphEdge, { route, label }: Drawing["edges"][number]): SVGGElement {
  const d = roundedPath(route);
  const element = svg("g", { class: edge.violating ? "edge violating" : "edge" }, [
    svg("title", {}, [`${edge.from} reads ${edge.to}, line ${edge.range.start.line + 1}`]),
    svg("path", { class: "grip", d }),
    svg("path", { class: "line", d }),
    arrowhead(route),
    ...box(label, 3),
  ]);
  return linkTo(edge.range, element);
}

/** While the pointer or the keyboard is on a node, its edges stand out. */
function highlightOnHover(node: Element, edges: Element[]): void {
  for (const type of ["pointerenter", "focus", "pointerleave", "blur"])
    node.addEventListener(type, () => {
      const near = type === "pointerenter" || type === "focus";
      for (const edge of edges) edge.classList.toggle("near", near);
    });
}

export function drawScene(graph: Graph, drawing: Drawing): Scene {
  const edges = graph.edges.flatMap((edge, index) => {
    const shape = drawing.edges[index];
    return shape ? [{ edge, element: drawEdge(edge, shape) }] : [];
  });
  const nodes = graph.nodes.flatMap((node, index) => {
    const shape = drawing.nodes[index];
    return shape ? [drawNode(node, shape)] : [];
  });
  for (const { node, element } of nodes) {
    const touching = edges.filter(({ edge }) => edge.from === node.name || edge.to === node.name);
    highlightOnHover(
      element,
      touching.map((near) => near.element),
    );
  }
  const parts = [...edges, ...nodes].map(({ element }) => element);
  return { root: svg("g", {}, parts), nodes };
}
