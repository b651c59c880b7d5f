import { EXIT } from "./exit.js";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;
/** A wrapper such as npm passes Ctrl-C on, so one key press can arrive twice. */
const ECHO_MILLISECONDS = 1000;

/**
 * On Ctrl-C, sets the exit status and calls `windUp`. Without `windUp`, or at a second Ctrl-C,
 * exits in good order. The outermost caller decides. Returns a function that stops listening.
 */
export function onInterrupt(windUp?: () => void): () => void {
  if (process.listenerCount("SIGINT") > 0) return () => undefined;
  let firstAt: number | undefined;
  const listener = (signal: (typeof SIGNALS)[number]): void => {
    firstAt ??= Date.now();
    process.exitCode = EXIT[signal];
    if (!windUp || Date.now() - firstAt > ECHO_MILLISECONDS) process.exit();
    windUp();
  };
  for (const signal of SIGNALS) process.on(signal, listener);
  return () => {
    for (const signal of SIGNALS) process.off(signal, listener);
  };
}
