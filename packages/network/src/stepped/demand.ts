// The demand of a trip table, read without adding up its hundred thousand rationals.
import type { Rational } from "@ideflow/rational";
import type { Network } from "../model/network.js";
import type { Inflow } from "../model/types.js";

/** For each of the network's sinks, the inflows that bring it any flow. */
export function inflowsBySink({ sinks, inflows }: Network): Inflow[][] {
  const bySink = new Map(sinks.map((sink): [string, Inflow[]] => [sink, []]));
  for (const inflow of inflows) {
    if (inflow.rate.sign > 0) bySink.get(inflow.sink ?? sinks[0]!)!.push(inflow);
  }
  return [...bySink.values()];
}

/** All that enters the network before a time. */
export function volumeBefore({ inflows }: Network, time: Rational): number {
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
