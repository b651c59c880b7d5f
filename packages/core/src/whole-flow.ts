import type { Flow } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import type { Driver } from "./driver.js";
import type { Status } from "./options.js";
import type { Extension } from "./solver.js";

/** Drives a solver that stores the rates itself, and returns a whole flow when it is asked to. */
export class WholeFlowDriver implements Driver {
  longestNumber: number | null = null;
  flow!: (until: Rational | null) => Flow;

  /** @param first An extension that has a `flow` or a `snapshot`. */
  constructor(first: Extension) {
    this.record(first);
  }

  reasonToStop({ givesUp }: Extension): Status | undefined {
    return givesUp ? "unsettled" : undefined;
  }

  record({ flow = this.flow, snapshot }: Extension): void {
    this.flow = snapshot ? () => snapshot.flow() : flow;
    this.longestNumber = snapshot?.longestNumber ?? this.longestNumber;
  }
}
