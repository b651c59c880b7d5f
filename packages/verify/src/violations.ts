// The wording of each violation, so that all methods say the same. Nothing is decided here.
import { type Equilibrium, quote } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import type { Violation } from "./verdict.js";

interface Moment {
  readonly time: Rational;
  readonly sink?: string;
}
type OnEdge = Moment & { readonly edge: string };

export { forSink } from "@ideflow/network/internal";

/** With enough digits to tell the moments of a Unix time apart. */
export function timeText(time: Rational): string {
  return time.toDisplay(time.estimate < 1e4 ? 8 : 16);
}

/** "flow", or whose flow. */
export function flowOf({ sink }: { sink?: string }): string {
  return sink === undefined ? "flow" : `flow for ${quote(sink)}`;
}

export function negativeRate(place: OnEdge, rate: Rational): Violation {
  const whose = place.sink === undefined ? "" : ` for ${quote(place.sink)}`;
  const message =
    `edge ${quote(place.edge)} has the inflow rate ${rate.toDisplay()}${whose} ` +
    `at time ${timeText(place.time)}`;
  return { condition: "negative-rate", ...place, message };
}

export function imbalance(
  place: Moment & { readonly node: string },
  { isSink, arrives, leaves }: { isSink: boolean; arrives: Rational; leaves: Rational },
): Violation {
  const message =
    `at time ${timeText(place.time)} ${flowOf(place)} reaches ${isSink ? "the sink" : "node"} ` +
    `${quote(place.node)} at rate ${arrives.toDisplay()} but leaves at rate ${leaves.toDisplay()}, ` +
    `a difference of ${leaves.sub(arrives).abs().toDisplay()}`;
  return { condition: isSink ? "sink" : "conservation", ...place, message };
}

/** @param reason Why the edge can never be active. */
export function forbiddenEdge(place: OnEdge, reason: string): Violation {
  const message = `edge ${quote(place.edge)} takes ${flowOf(place)} at time ${timeText(place.time)}, but ${reason}`;
  return { condition: "inactive-edge", ...place, message };
}

/** @param slack At that time. If it is 0, it is about to grow. */
export function detour(place: OnEdge, slack: Rational, equilibrium: Equilibrium): Violation {
  const [edge, time] = [quote(place.edge), timeText(place.time)];
  const [now, soon] =
    equilibrium === "dynamic"
      ? [`another route arrives earlier by ${slack.toDisplay()}`, "begins to arrive earlier"]
      : [
          `the route over it is longer than the shortest by ${slack.toDisplay()}`,
          "becomes shorter",
        ];
  const message =
    slack.sign > 0
      ? `edge ${edge} takes ${flowOf(place)} at time ${time}, when ${now}`
      : `edge ${edge} still takes ${flowOf(place)} after time ${time}, when another route ${soon}`;
  return { condition: "inactive-edge", ...place, message };
}

/** @param costliest Where most time is lost, if that is known. */
export function wideGap(
  gap: number,
  tolerance: number,
  equilibrium: Equilibrium,
  costliest?: OnEdge,
): Violation {
  const where = costliest
    ? `; most time is lost by the ${flowOf(costliest)} on edge ${quote(costliest.edge)} ` +
      `at time ${timeText(costliest.time)}`
    : "";
  const message = Number.isFinite(gap)
    ? `the ${equilibrium === "dynamic" ? "relative" : "instantaneous"} gap is ` +
      `${gap.toPrecision(2)}, above the tolerance ${tolerance.toPrecision(2)}${where}`
    : "the total travel time is too large to measure in floating point";
  return { condition: "inactive-edge", time: Rational.ZERO, ...costliest, message };
}
