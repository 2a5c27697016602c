// Lays graphs out in a thread, so that a large one never holds up typing and can be given up.

import { once } from "node:events";
import { Worker } from "node:worker_threads";

import type { Drawing, Sketch } from "./shapes";

const LIMIT_SECONDS = 60;

export class Layouter {
  private worker: Worker | undefined;
  private running: AbortController | undefined;
  private last: { key: string; drawing: Promise<Drawing> } | undefined;

  constructor(private readonly script: string) {}

  /** Most edits leave the sketch as it is, and cost nothing. A new one rejects the one before. */
  draw(sketch: Sketch): Promise<Drawing> {
    const key = JSON.stringify(sketch);
    if (this.last?.key !== key) this.last = { key, drawing: this.run(sketch) };
    return this.last.drawing;
  }

  dispose(): void {
    this.running?.abort();
    void this.worker?.terminate();
    this.worker = undefined;
  }

  private async run(sketch: Sketch): Promise<Drawing> {
    if (this.running) this.dispose();
    const worker = (this.worker ??= new Worker(this.script));
    const running = (this.running = new AbortController());
    const overdue = AbortSignal.timeout(LIMIT_SECONDS * 1000);
    const signal = AbortSignal.any([running.signal, overdue]);
    try {
      worker.postMessage(sketch);
      const [drawing] = (await once(worker, "message", { signal })) as [Drawing];
      return drawing;
    } catch (error) {
      if (this.running === running) this.dispose();
      throw overdue.aborted ? new Error(`the layout takes more than ${LIMIT_SECONDS} s`) : error;
    } finally {
      if (this.running === running) this.running = undefined;
    }
  }
}
