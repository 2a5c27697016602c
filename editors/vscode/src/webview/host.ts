// A view's line to the extension, and the parts that both views have.

import type { Range } from "../protocol";
import type { Request, Subject } from "../views/messages";
import { button, html, type Child } from "./dom";

const api = acquireVsCodeApi();

export function ask(request: Request): void {
  api.postMessage(request);
}

/** Calls `render`, whose parameter names the type of the pages, with each that is new. */
export function listen(render: (page: never) => void): void {
  let shown = "";
  window.addEventListener("message", ({ data }: MessageEvent<unknown>) => {
    const key = JSON.stringify(data);
    if (key !== shown) render(data as never);
    shown = key;
  });
  ask({ kind: "ready" });
}

export function sourceLink(text: string, range: Range): HTMLButtonElement {
  return button(text, { class: "link", title: `Go to line ${range.start.line + 1}` }, () => {
    ask({ kind: "reveal", range });
  });
}

export function headline(badge: Child, subject: Subject, ...rest: Child[]): HTMLElement {
  return html("header", {}, [badge, html("span", { class: "subject" }, [subject.title]), ...rest]);
}

export function badge(text: string, tone: "good" | "bad" | "plain"): HTMLElement {
  return html("span", { class: `badge ${tone}`, role: "status" }, [text]);
}

/** The server's sentences have names in backticks. */
export function prose(text: string): Child[] {
  return text
    .split(/`([^`]*)`/)
    .map((part, index) => (index % 2 ? html("code", {}, [part]) : part));
}

export function note(text: string): HTMLElement {
  return html("p", { class: "note" }, prose(text));
}
