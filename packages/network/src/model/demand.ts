import type { Rational } from "@ideflow/rational";
import { StepFunction } from "../functions/step-function.js";
import type { Inflow } from "./types.js";

interface NetworkDemand {
  readonly sinks: readonly string[];
  readonly inflows: readonly Inflow[];
}

/** The rate at which some inflows enter the network, for each node that has any. */
export function sumByNode(inflows: readonly Inflow[]): Map<string, StepFunction> {
  const byNode = new Map<string, Inflow[]>();
  for (const inflow of inflows) {
    if (inflow.rate.sign === 0) continue;
    const parts = byNode.get(inflow.node) ?? [];
    byNode.set(inflow.node, parts);
    // A trip table gives a node hundreds of inflows in a row that share their times.
    const last = parts.at(-1);
    if (last?.start === inflow.start && last.end === inflow.end) {
      parts[parts.length - 1] = { ...last, rate: last.rate.add(inflow.rate) };
    } else parts.push(inflow);
  }
  return new Map(
    Array.from(byNode, ([node, parts]) => [node, StepFunction.sum(parts.map(rateOf))]),
  );
}

function rateOf({ start, end, rate }: Inflow): StepFunction {
  return new StepFunction([[start, rate], ...(end ? [[end, 0] as const] : [])]);
}

/** For each of the network's sinks, the inflows that bring it any flow. */
export function inflowsBySink({ sinks, inflows }: NetworkDemand): Inflow[][] {
  const bySink = new Map(sinks.map((sink): [string, Inflow[]] => [sink, []]));
  for (const inflow of inflows) {
    if (inflow.rate.sign > 0) bySink.get(inflow.sink ?? (sinks[0] as string))?.push(inflow);
  }
  return [...bySink.values()];
}

/** All that enters the network before a time, without adding up a trip table's many rationals. */
export function volumeBefore({ inflows }: NetworkDemand, time: Rational): number {
  let [volume, lost] = [0, 0];
  for (const { start, end, rate } of inflows) {
    if (start.ge(time)) continue;
    // Compensated, so that a table of round numbers has a round sum.
    const part = rate.estimate * time.min(end ?? time).sub(start).estimate - lost;
    const sum = volume + part;
    lost = sum - volume - part;
    volume = sum;
  }
  return volume;
}
