import { networkChunks } from "@ideflow/network";
import { example, fromFiles, fromFormula, type Loaded } from "./networks.js";
import type { Reply, Request } from "./protocol.js";
import { solveAndVerify } from "./solving.js";

let cancel = new AbortController();

function reply(message: Reply): void {
  postMessage(message);
}

function replyWith({ network, notices }: Loaded): void {
  reply({ kind: "network", text: [...networkChunks(network)].join(""), notices });
}

async function handle(request: Request): Promise<void> {
  switch (request.kind) {
    case "cancel":
      return cancel.abort();
    case "example":
      return replyWith(example(request.name));
    case "formula":
      return replyWith(fromFormula(request.text, request));
    case "import":
      return replyWith(await fromFiles(request.files, request.sink));
    case "solve": {
      cancel = new AbortController();
      const report = (text: string): void => reply({ kind: "progress", text });
      return reply({
        kind: "solved",
        outcome: await solveAndVerify(request.network, request, cancel.signal, report),
      });
    }
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  handle(data).catch((error: Error) => reply({ kind: "error", message: error.message }));
});
