import { runJob } from "./job.js";
import type { Request } from "./protocol.js";

let cancel = new AbortController();

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if (data === "cancel") return cancel.abort();
  cancel = new AbortController();
  void runJob(data, cancel.signal, (reply) => postMessage(reply));
});
