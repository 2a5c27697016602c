// The window onto a drawing: dragging and the wheel pan it, Ctrl with the wheel or a pinch zooms.

import { select } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent } from "d3-zoom";

import type { Point, Size } from "../layout/shapes";
import { svg } from "./dom";

const MARGIN = 12;
const SCALE = { least: 0.02, legible: 0.7, readable: 0.9, natural: 1, roomy: 1.25, most: 4 };
const KEY_STEP = 60;
const ARROW_KEYS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [KEY_STEP, 0],
  ArrowRight: [-KEY_STEP, 0],
  ArrowUp: [0, KEY_STEP],
  ArrowDown: [0, -KEY_STEP],
};

export class Viewport {
  readonly element = svg("svg", { tabindex: 0, role: "group", "aria-label": "Dependency graph" });
  private readonly layer = this.element.appendChild(svg("g"));
  private readonly selection = select(this.element);
  private readonly behaviour = zoom<SVGSVGElement, unknown>();
  private size: Size = { width: 0, height: 0 };
  /** What to keep in sight until the user has chosen a view. */
  private anchor: Point | undefined;
  private steered = false;

  constructor() {
    this.behaviour
      .scaleExtent([SCALE.least, SCALE.most])
      .clickDistance(4)
      .wheelDelta(({ deltaY }: WheelEvent) => Math.max(-0.3, Math.min(0.3, -deltaY / 50)))
      .filter((event: MouseEvent) =>
        event.type === "wheel" ? event.ctrlKey || event.metaKey : !event.button,
      )
      .on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
        if (sourceEvent) this.steered = true;
        this.layer.setAttribute("transform", transform.toString());
      });
    this.selection.call(this.behaviour).on("dblclick.zoom", null);
    this.selection.on("wheel.pan", ({ deltaX, deltaY, ctrlKey, metaKey }: WheelEvent) => {
      if (!ctrlKey && !metaKey) this.pan(-deltaX, -deltaY);
    });
    this.element.addEventListener("keydown", ({ key }) => {
      const step = ARROW_KEYS[key];
      if (step) this.pan(...step);
    });
    new ResizeObserver(() => {
      this.settle();
    }).observe(this.element);
  }

  /** Keeps the view that the user has chosen, if there is one. */
  show(scene: SVGGElement, size: Size, anchor: Point | undefined): void {
    this.layer.replaceChildren(scene);
    this.size = size;
    this.anchor = anchor;
    this.settle();
  }

  /** Lets the next drawing choose the view. */
  release(): void {
    this.steered = false;
  }

  fit(): void {
    this.steered = true;
    this.look({ x: this.size.width / 2, y: this.size.height / 2 }, this.fittingScale());
  }

  zoomBy(factor: number): void {
    this.steered = true;
    this.behaviour.scaleBy(this.selection, factor);
  }

  centre(point: Point): void {
    this.steered = true;
    this.look(point, Math.max(zoomTransform(this.element).k, SCALE.natural));
  }

  private pan(x: number, y: number): void {
    this.steered = true;
    const { k } = zoomTransform(this.element);
    this.behaviour.translateBy(this.selection, x / k, y / k);
  }

  private fittingScale(): number {
    const { clientWidth, clientHeight } = this.element;
    const across = (clientWidth - 2 * MARGIN) / this.size.width;
    const down = (clientHeight - 2 * MARGIN) / this.size.height;
    return Math.max(SCALE.least, Math.min(SCALE.roomy, across, down));
  }

  /** Shows all if that can be read, and else the part around the anchor. */
  private settle(): void {
    if (this.steered || !this.anchor) return;
    const fitting = this.fittingScale();
    const scale = fitting >= SCALE.legible ? fitting : SCALE.readable;
    const clamp = (wanted: number, extent: number, window: number): number => {
      const half = Math.min((window / 2 - MARGIN) / scale, extent / 2);
      return Math.max(half, Math.min(extent - half, wanted));
    };
    const x = clamp(this.anchor.x, this.size.width, this.element.clientWidth);
    const y = clamp(this.anchor.y, this.size.height, this.element.clientHeight);
    this.look({ x, y }, scale);
  }

  private look({ x, y }: Point, scale: number): void {
    const { clientWidth, clientHeight } = this.element;
    const middle = zoomIdentity.translate(clientWidth / 2, clientHeight / 2);
    this.behaviour.transform(this.selection, middle.scale(scale).translate(-x, -y));
  }
}
