// The graph view: the fragment, the drawing with its tools, and the violations.

import "./graph.css";

import type { Graph, Violation } from "../protocol";
import type { GraphPage } from "../views/messages";
import { FRAGMENTS } from "../wording";
import { button, fill, html, type Child } from "./dom";
import { badge, headline, listen, note, prose, sourceLink } from "./host";
import { drawScene, type SceneNode } from "./scene";
import { Viewport } from "./viewport";

const ZOOM_STEP = 1.4;

const TONES = {
  "straight-line": "good",
  "each-branch": "good",
  outside: "bad",
  unknown: "plain",
} as const;

const LEGEND = {
  input: "input",
  defined: "defined",
  ground: "ground",
  sequence: "sequence",
  violating: "violation",
};

const viewport = new Viewport();
const search = html("input", { type: "search", placeholder: "Find a variable" });
let nodes: SceneNode[] = [];
let shownUri: string | undefined;
let searchStep = 0;

function markMatches(): SceneNode[] {
  const wanted = search.value.toLowerCase();
  const nameOf = ({ node }: SceneNode): string => node.name.toLowerCase();
  const matches = nodes.filter((shown) => wanted && nameOf(shown).includes(wanted));
  for (const shown of nodes) shown.element.classList.toggle("match", matches.includes(shown));
  return matches.sort((a, b) => Number(nameOf(b) === wanted) - Number(nameOf(a) === wanted));
}

function goToMatch(step: number): void {
  searchStep = step;
  const matches = markMatches();
  const match = matches[step % matches.length];
  if (match) viewport.centre(match.centre);
}

function toolbar(): HTMLElement {
  search.addEventListener("input", () => {
    goToMatch(0);
  });
  search.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") goToMatch(searchStep + 1);
  });
  const zoomButton = (text: string, title: string, factor: number): HTMLElement =>
    button(text, { title, "aria-label": title }, () => {
      viewport.zoomBy(factor);
    });
  const fit = button("Fit", { title: "Show the whole graph" }, () => {
    viewport.fit();
  });
  return html("div", { class: "toolbar" }, [
    search,
    zoomButton("−", "Zoom out", 1 / ZOOM_STEP),
    zoomButton("+", "Zoom in", ZOOM_STEP),
    fit,
  ]);
}

function legend(): HTMLElement {
  const keys = Object.entries(LEGEND).map(([kind, text]) =>
    html("li", {}, [html("i", { class: kind }), text]),
  );
  return html("ul", { class: "legend" }, keys);
}

function violationItem({ code, message, range }: Violation): HTMLElement {
  return html("li", {}, [
    sourceLink(`line ${range.start.line + 1}`, range),
    html("span", {}, [...prose(message), " ", html("span", { class: "muted" }, [`[${code}]`])]),
  ]);
}

function heading({ subject, graph, notice }: GraphPage): Child[] {
  if (!subject) return [note("Open an SMT-LIB file to see its dependency graph.")];
  if (!graph) return [headline(undefined, subject)];
  return [
    headline(badge(FRAGMENTS[graph.fragment], TONES[graph.fragment]), subject),
    note(graph.summary),
    !graph.nodes.length && note("There is no String or (Seq String) constant to draw."),
    notice && note(notice),
  ];
}

function draw(graph: Graph, drawing: NonNullable<GraphPage["drawing"]>): void {
  const scene = drawScene(graph, drawing);
  nodes = scene.nodes;
  for (const { element, centre } of nodes)
    element.addEventListener("keyup", ({ key }) => {
      if (key === "Tab") viewport.centre(centre);
    });
  const anchor = nodes.find(({ node }) => node.violating) ?? nodes[0];
  viewport.show(scene.root, drawing, anchor?.centre);
  markMatches();
}

const top = html("div", {}, [note("Drawing the graph…")]);
const figure = html("figure", { hidden: "" }, [toolbar(), viewport.element, legend()]);
const violations = html("ul", { class: "violations", "aria-label": "Violations" });
document.body.append(html("main", { id: "graph" }, [top, figure, violations]));

listen((page: GraphPage) => {
  const { subject, graph, drawing } = page;
  if (subject?.uri !== shownUri) viewport.release();
  shownUri = subject?.uri;
  fill(top, heading(page));
  fill(violations, graph?.violations.map(violationItem) ?? []);
  figure.hidden = !drawing?.nodes.length;
  if (graph && drawing) draw(graph, drawing);
});
