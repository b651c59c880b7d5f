import { Agenda } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { exactArithmetic } from "@ideflow/rational/internal";
import type { EdgeRate, Extension, Reordering } from "../solver.js";
import { earliest } from "./history.js";

type Change =
  | { readonly kind: "local-phase"; readonly inflows: readonly EdgeRate[] }
  | { readonly kind: "outflow" }
  | { readonly kind: "reordering"; readonly reordering: Reordering };

/** Collects changes in any order of time, and hands them out as network-wide extensions. */
export class ChangeLog {
  private readonly changes = new Agenda<Rational, Change>(exactArithmetic);
  private reported: Rational | null = Rational.ZERO;

  add(time: Rational, change: Change): void {
    this.changes.schedule(time, change);
  }

  *extensions(until: Rational | null): Generator<Extension> {
    const { changes } = this;
    for (let start = this.reported; start && !until?.le(start); start = this.reported) {
      const inflows: EdgeRate[] = [];
      let outflowsChange = false;
      let localPhases = 0;
      let reordering: Reordering | undefined;
      for (let change = changes.take(start); change; change = changes.take(start)) {
        if (change.kind === "outflow") outflowsChange = true;
        else if (change.kind === "reordering") reordering = change.reordering;
        else {
          localPhases++;
          for (const inflow of change.inflows) inflows.push(inflow);
        }
      }
      this.reported = earliest([changes.next() ?? null, until]);
      yield { start, end: this.reported, inflows, outflowsChange, localPhases, reordering };
    }
  }
}
