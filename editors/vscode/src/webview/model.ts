// The model view: the verdict, then the values, the conflicting assertions or the reason.

import "./model.css";

import type { ModelEntry, SolveResult, SolveStatus } from "../protocol";
import type { ModelPage } from "../views/messages";
import { count, effort } from "../wording";
import { button, fill, html, type Child } from "./dom";
import { ask, badge, headline, listen, note, sourceLink } from "./host";

const ROWS_AT_ONCE = 500;

const TONES = { sat: "good", unsat: "bad", unknown: "plain" } as const;

function elementList({ elements = [], length = elements.length }: ModelEntry): Child[] {
  const items = elements.map((element, index) =>
    html("li", {}, [
      html("span", { class: "index" }, [String(index)]),
      html("code", { class: "string" }, [element]),
    ]),
  );
  const missing = length - elements.length;
  return [
    length === 0 ? html("code", {}, ["[]"]) : html("ol", { class: "elements" }, items),
    missing > 0 && html("span", { class: "muted" }, [`and ${count(missing, "more element")}`]),
  ];
}

function encodingLine(encoding: string): HTMLElement {
  const pieces = encoding
    .split(/(†)/)
    .map((piece) => (piece === "†" ? html("b", {}, [piece]) : piece));
  return html("div", { class: "encoding" }, [
    html("span", { class: "muted" }, ["encoded "]),
    html("code", {}, pieces),
  ]);
}

function valueOf(entry: ModelEntry): Child[] {
  if (entry.elements)
    return [...elementList(entry), entry.encoding && encodingLine(entry.encoding)];
  return [html("code", { class: entry.sort === "String" ? "string" : "" }, [entry.display])];
}

function row(entry: ModelEntry, stale: boolean): HTMLElement {
  const copy = button("Copy", { class: "copy", title: "Copy the value as SMT-LIB" }, () => {
    void navigator.clipboard.writeText(entry.value);
  });
  return html("tr", {}, [
    html("th", { scope: "row" }, [
      stale ? html("div", {}, [entry.name]) : sourceLink(entry.name, entry.range),
    ]),
    html("td", { class: "sort" }, [entry.sort]),
    html("td", { class: "value" }, [copy, ...valueOf(entry)]),
  ]);
}

function modelTable(model: ModelEntry[], stale: boolean): Child[] {
  const body = html("tbody");
  const extend = (): void => {
    const next = model.slice(body.rows.length, body.rows.length + ROWS_AT_ONCE);
    body.append(...next.map((entry) => row(entry, stale)));
    more.hidden = body.rows.length === model.length;
    more.textContent = `Show more of the ${model.length} constants`;
  };
  const more = button("", {}, extend);
  extend();
  const titles = ["Name", "Sort", "Value"].map((title) => html("th", { scope: "col" }, [title]));
  const head = html("thead", {}, [html("tr", {}, titles)]);
  return [html("table", { class: stale ? "stale" : "" }, [head, body]), more];
}

function conflictList(conflict: ModelPage["conflict"]): Child[] {
  if (!conflict.length) return [note("The assertions have no model.")];
  const items = conflict.map(({ range, text }) =>
    html("li", {}, [sourceLink(`line ${range.start.line + 1}`, range), html("code", {}, [text])]),
  );
  const lead = items.length > 1 ? "These assertions conflict:" : "This assertion cannot hold:";
  return [note(lead), html("ul", { class: "conflict" }, items)];
}

function answer({ verdict, reason, model }: SolveResult, page: ModelPage): Child[] {
  if (verdict === "unsat") return conflictList(page.conflict);
  if (model.length) return modelTable(model, false);
  if (!reason) return [note("The script declares no constant.")];
  return [note(verdict === "unknown" ? `Not decided: ${reason}.` : `${reason}.`)];
}

function verdictBadge(status: SolveStatus | undefined): HTMLElement {
  const verdict = status?.state === "done" && status.result?.verdict;
  if (verdict) return badge(verdict, TONES[verdict]);
  return badge(status?.state === "running" ? "solving…" : (status?.state ?? "not solved"), "plain");
}

function details(page: ModelPage): Child[] {
  const result = page.status?.result;
  if (result && page.status?.state === "done") return answer(result, page);
  if (!result || page.status?.state !== "stale") return [];
  return [
    note(`The last answer was ${result.verdict}, but the problem has changed since.`),
    ...(result.model.length ? modelTable(result.model, true) : []),
  ];
}

function content(page: ModelPage): Child[] {
  const { subject, status } = page;
  if (!subject) return [note("Open an SMT-LIB file and solve it to see its model.")];
  const solve = button(status ? "Solve again" : "Solve", {}, () => {
    ask({ kind: "solve" });
  });
  solve.disabled = status?.state === "running";
  const spent = status?.state === "done" && status.result && effort(status.result);
  const aside = html("span", { class: "muted" }, [spent]);
  return [headline(verdictBadge(status), subject, aside, solve), ...details(page)];
}

const main = document.body.appendChild(html("main", { id: "model" }));
listen((page: ModelPage) => fill(main, content(page)));
