import { lastBegun } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import type { Extension } from "../solver.js";
import { earliest } from "./history.js";

/** What happens at one node or edge. It has `inflows`, be they none, if a local phase begins. */
type Change = Partial<Pick<Extension, "inflows" | "outflowsChange" | "reordering">>;

/** Collects changes in any order of time, and hands them out as network-wide extensions. */
export class ChangeLog {
  /** Those not yet handed out, latest first. */
  private readonly changes: (Change & { readonly time: Rational })[] = [];
  private reported: Rational | null = Rational.ZERO;

  add(time: Rational, change: Change): void {
    const place = lastBegun(this.changes, (entry) => entry.time.ge(time)) + 1;
    this.changes.splice(place, 0, { ...change, time });
  }

  *extensions(until: Rational | null): Generator<Extension> {
    const { changes } = this;
    for (let start = this.reported; start && !until?.le(start); start = this.reported) {
      const now = start;
      const due = changes.splice(lastBegun(changes, ({ time }) => time.gt(now)) + 1);
      const inflows = due.flatMap((change) => change.inflows ?? []);
      const localPhases = due.filter((change) => change.inflows).length;
      const outflowsChange = due.some((change) => change.outflowsChange);
      const reordering = due.findLast((change) => change.reordering)?.reordering;
      this.reported = earliest([changes.at(-1)?.time ?? null, until]);
      yield { start, end: this.reported, inflows, outflowsChange, localPhases, reordering };
    }
  }
}
