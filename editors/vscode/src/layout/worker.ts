// The thread behind Layouter. A failure ends it, and reaches the other side as an error event.

import { parentPort } from "node:worker_threads";

import { arrange } from "./arrange";
import type { Sketch } from "./shapes";

parentPort?.on("message", (sketch: Sketch) => {
  void arrange(sketch).then((drawing) => parentPort?.postMessage(drawing));
});
