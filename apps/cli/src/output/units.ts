import type { Network } from "@ideflow/network";
import { type Units, unitsOf } from "@ideflow/network/internal";

export type Quantity = "time" | "volume" | "rate" | "total time";

/** A heading, with the unit if the network states it. */
export function withUnit(network: Network, heading: string, quantity: Quantity): string {
  const { time, volume } = unitsOf(network);
  const both = (sign: string): string | undefined => time && volume && volume + sign + time;
  const unit = { time, volume, rate: both("/"), "total time": both("·") }[quantity];
  return unit ? `${heading} (${unit})` : heading;
}

/** For JSON, which leaves the key out if the network states no unit. */
export function statedUnits(network: Network): Units | undefined {
  const units = unitsOf(network);
  return (units.time ?? units.volume) ? units : undefined;
}
