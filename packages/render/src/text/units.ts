// Units as the command, the pictures and the viewer all show them.
import { type Network, unitsOf } from "@ideflow/network";

/** Each is empty if the network does not state it. */
export type UnitNames = Readonly<Record<"time" | "volume" | "rate" | "totalTime", string>>;

export function unitNames(network: Network): UnitNames {
  const { time = "", volume = "" } = unitsOf(network);
  return {
    time,
    volume,
    rate: time && (volume ? `${volume}/${time}` : `per ${time}`),
    totalTime: time && volume && `${volume}·${time}`,
  };
}

export function withUnit(number: string, unit: string): string {
  return unit ? `${number} ${unit}` : number;
}

export function heading(quantity: string, unit: string): string {
  return unit ? `${quantity} (${unit})` : quantity;
}
