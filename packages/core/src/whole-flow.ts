import type { Flow } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import type { Driver } from "./driver.js";
import type { Status } from "./options.js";
import type { Extension } from "./solver.js";

/** Drives a solver that stores the rates itself, and returns a whole flow when it is asked to. */
export class WholeFlowDriver implements Driver {
  readonly longestNumber = null;

  constructor(public flow: (until: Rational | null) => Flow) {}

  reasonToStop({ givesUp }: Extension): Status | undefined {
    return givesUp ? "unsettled" : undefined;
  }

  record({ flow = this.flow }: Extension): void {
    this.flow = flow;
  }
}
