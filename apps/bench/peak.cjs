// Preloaded into the command, to report the largest resident size of its process, in KiB.
if (require("node:worker_threads").isMainThread)
  process.on("exit", () => require("node:fs").writeSync(3, `${process.resourceUsage().maxRSS}`));
