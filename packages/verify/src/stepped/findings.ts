// The wording of what is wrong with a stepped flow. Nothing is decided here.
import { type Network, quote } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { whyNeverActive } from "../rates.js";
import type { Violation } from "../verdict.js";
import { flowOf, forbiddenEdge, forSink, negativeRate, timeText } from "../violations.js";
import type { Discrepancy } from "./balances.js";
import type { Drift } from "./drift.js";
import type { Use } from "./slacks.js";
import type { SinkSpread } from "./spread.js";

const rounded = (value: number): number => Number(Math.abs(value).toPrecision(2));

export class Findings {
  /** @param length Of a step. */
  constructor(
    private readonly network: Network,
    private readonly length: Rational,
  ) {}

  placeOf({ step, edge, sink }: Use): { edge: string; sink?: string; time: Rational } {
    return { edge: this.network.edges[edge]!.id, ...this.whose(sink), time: this.length.mul(step) };
  }

  negativeRate(use: Use, rate: number): Violation {
    return negativeRate(this.placeOf(use), Rational.from(rate));
  }

  forbiddenEdge(use: Use): Violation {
    const { network } = this;
    const reason = whyNeverActive(network, network.edges[use.edge]!, network.sinks[use.sink]!);
    return forbiddenEdge(
      this.placeOf(use),
      reason ?? "leads to a travel time that no double holds",
    );
  }

  imbalance({ node, sink, surplus }: Discrepancy, step: number, isEnd: boolean): Violation {
    const place = { node: this.network.nodes[node]!.id, ...this.whose(sink) };
    const time = this.length.mul(step);
    const message =
      `${isEnd ? "in the end" : `by time ${timeText(time)}`}, ` +
      `${Math.abs(surplus).toPrecision(3)} ${surplus > 0 ? "more" : "less"} ` +
      `${flowOf(place)} has left node ${quote(place.node)} than has reached it`;
    return { condition: "conservation", ...place, time, message };
  }

  drift({ node, sink, early }: Drift, step: number): Violation {
    const place = { node: this.network.nodes[node]!.id, ...this.whose(sink) };
    const time = this.length.mul(step);
    const message =
      `up to time ${timeText(time)}, the ${flowOf(place)} passes node ${quote(place.node)} on ` +
      `average ${this.duration(early)} ${early > 0 ? "earlier" : "later"} than its routes allow`;
    return { condition: "conservation", cause: "displacement", ...place, time, message };
  }

  spread({ sink, displacement, peak }: SinkSpread, step: number): Violation {
    const place = { ...this.whose(sink), time: this.length.mul(step) };
    const message =
      `the ${flowOf(place)} is spread out along its routes: it arrives early or late by ` +
      `${this.duration(displacement)} on average, while a peak of its demand lasts ` +
      `${this.duration(peak)}; queues may be missing, so solve again with a shorter step`;
    return { condition: "conservation", cause: "displacement", ...place, message };
  }

  /** @param reason What the step hides. */
  longStep(reason: string): Violation {
    const message = `with a step of ${this.length.toDisplay()}, ${reason}; solve again with a shorter step`;
    return { condition: "conservation", cause: "step", time: Rational.ZERO, message };
  }

  duration(steps: number): string {
    return `${rounded(steps * this.length.estimate)} (${rounded(steps)} steps)`;
  }

  private whose(sink: number): { sink?: string } {
    return forSink(this.network, this.network.sinks[sink]!);
  }
}
