import * as vscode from "vscode";

import type { Focus } from "../focus";
import { excerptOf } from "../layout/excerpt";
import { Layouter } from "../layout/layouter";
import { sketchOf } from "../layout/shapes";
import { count, messageOf } from "../wording";
import type { GraphPage } from "./messages";
import { Panel, subjectOf } from "./panel";

const LIMITS = { nodes: 500, edges: 1500 };

async function page({ document, analysis }: Focus, layouter: Layouter): Promise<GraphPage> {
  const subject = document && subjectOf(document, analysis?.check);
  if (!analysis) return { subject };
  const whole = analysis.graph;
  const graph = excerptOf(whole, LIMITS);
  const notice = graph.truncated
    ? `Only ${graph.nodes.length} of ${count(whole.nodes.length, "variable")} and ` +
      `${count(graph.edges.length, "edge")} are drawn, violations first.`
    : undefined;
  try {
    return { subject, graph, notice, drawing: await layouter.draw(sketchOf(graph)) };
  } catch (error) {
    return { subject, graph, notice: `The graph cannot be drawn: ${messageOf(error)}.` };
  }
}

export function createGraphView(home: vscode.Uri, focus: Focus): Panel<GraphPage> {
  const layouter = new Layouter(vscode.Uri.joinPath(home, "dist", "layout", "worker.js").fsPath);
  return new Panel(home, focus, {
    name: "graph",
    title: "Dependency Graph",
    onDidChange: focus.onDidChange,
    page: () => page(focus, layouter),
    dispose: () => {
      layouter.dispose();
    },
  });
}
