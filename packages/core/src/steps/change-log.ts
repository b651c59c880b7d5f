import { lastBegun } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import type { EdgeRate, Extension, Reordering } from "../solver.js";
import { earliest } from "./history.js";

type Change =
  | { readonly kind: "local-phase"; readonly inflows: readonly EdgeRate[] }
  | { readonly kind: "outflow" }
  | { readonly kind: "reordering"; readonly reordering: Reordering };

/** Collects changes in any order of time, and hands them out as network-wide extensions. */
export class ChangeLog {
  /** Those not yet handed out, latest first. */
  private readonly changes: { readonly time: Rational; readonly change: Change }[] = [];
  private reported: Rational | null = Rational.ZERO;

  add(time: Rational, change: Change): void {
    this.changes.splice(lastBegun(this.changes, (entry) => entry.time.ge(time)) + 1, 0, {
      time,
      change,
    });
  }

  *extensions(until: Rational | null): Generator<Extension> {
    const { changes } = this;
    for (let start = this.reported; start && !until?.le(start); start = this.reported) {
      const inflows: EdgeRate[] = [];
      let outflowsChange = false;
      let localPhases = 0;
      let reordering: Reordering | undefined;
      const now = start;
      for (const { change } of changes.splice(lastBegun(changes, ({ time }) => time.gt(now)) + 1)) {
        if (change.kind === "outflow") outflowsChange = true;
        else if (change.kind === "reordering") reordering = change.reordering;
        else {
          localPhases++;
          for (const inflow of change.inflows) inflows.push(inflow);
        }
      }
      this.reported = earliest([changes.at(-1)?.time ?? null, until]);
      yield { start, end: this.reported, inflows, outflowsChange, localPhases, reordering };
    }
  }
}
