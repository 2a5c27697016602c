// The only way in which the views make elements. A string child is always a text node.

import { visible } from "../wording";

type Attributes = Record<string, string | number>;
export type Child = Node | string | false | null | undefined;

export function fill<E extends Element>(element: E, children: Child[]): E {
  element.replaceChildren();
  for (const child of children)
    if (child) element.append(typeof child === "string" ? visible(child) : child);
  return element;
}

function build<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return fill(element, children);
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  children: Child[] = [],
): HTMLElementTagNameMap[Tag] {
  return build(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  children: Child[] = [],
): SVGElementTagNameMap[Tag] {
  return build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(text: string, attributes: Attributes, act: () => void): HTMLButtonElement {
  const element = html("button", { type: "button", ...attributes }, [text]);
  element.addEventListener("click", act);
  return element;
}
