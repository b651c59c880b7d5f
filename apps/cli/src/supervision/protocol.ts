// What passes between the thread that does the work and the main thread, which supervises it.

export type StreamName = "stdout" | "stderr";

export interface Printout {
  readonly stream: StreamName;
  readonly content: string | Uint8Array;
}

/** A part of a command's work, and what to tell the user if it has to be given up. */
export interface Stage {
  /** Such as "verifying". */
  readonly doing: string;
  /** Such as "the report was skipped". */
  readonly loss: string;
  /** The results so far. */
  readonly printout?: Printout | undefined;
  /** After Ctrl-C, the work is given up at once, or after a second, or not at all. */
  readonly onInterrupt: "stop" | "hurry" | "finish";
  /** Other work is given up a second after the time limit. */
  readonly outlastsTimeLimit?: boolean;
}

export type Message =
  | ({ readonly kind: "print" } & Printout)
  | ({ readonly kind: "stage" } & Stage)
  | { readonly kind: "time-limit"; readonly seconds: number }
  | { readonly kind: "draft"; readonly path: string };

/** The places in `Setup.shared`. Busy code takes no messages, but can look at shared memory. */
export const SLOT = { isInterrupted: 0, isOutputClosed: 1, unprinted: 2 } as const;

export interface Setup {
  readonly shared: Int32Array;
  /** The width of each stream that is a terminal. */
  readonly columns: Record<StreamName, number | undefined>;
}
