// What an import has understood, in a modeller's units, so that a wrong unit is obvious to its owner.

import type { Network } from "@ideflow/network";
import { extentOf, totalVolume } from "../demand/inflows.js";
import type { Draft } from "../draft/draft.js";
import { rounded } from "../draft/wording.js";
import type { Roads } from "./roads.js";
import type { RoadSpeed } from "./speeds.js";

export function accountOf(
  draft: Draft,
  network: Network,
  roads: Roads,
  speed: RoadSpeed,
): string[] {
  const lines = [describeRoads(draft, network, roads, speed), describeTrips(draft, network)];
  return lines.filter((line) => line !== undefined);
}

function counted(count: number, noun: string): string {
  return `${rounded(count)} ${noun}${rounded(count) === "1" ? "" : "s"}`;
}

function describeRoads(
  { timescale: { settled, seconds, volume = "veh" } }: Draft,
  network: Network,
  { capacity, transitTime }: Roads,
  speed: RoadSpeed,
): string {
  const figures = [
    capacity &&
      `capacity ${seconds ? `${rounded(capacity * (3600 / seconds))} ${volume}/h` : `${rounded(capacity)} per unit of time`}`,
    transitTime && `free-flow time ${rounded(transitTime)}${settled ? ` ${settled}` : ""}`,
    seconds && describeSpeed(speed, seconds),
  ].filter(Boolean);
  const size = `${counted(network.edges.length, "edge")} and ${counted(network.nodes.length, "node")}`;
  return figures.length > 0 ? `${size}; typical ${figures.join(", ")}` : size;
}

function describeSpeed(speed: RoadSpeed, seconds: number): string | undefined {
  const unit = speed.fit(seconds)?.unit ?? speed.units[0];
  if (speed.ratio === undefined || !unit) return undefined;
  const kmh = speed.kmh(unit, seconds);
  const miles = unit.speed === "mph" ? ` (${rounded(kmh / 1.609344)} mph)` : "";
  const basis = {
    stated: "",
    guessed: ` if the lengths are in ${unit.name}`,
    straight: " in a straight line",
  };
  return `speed ${rounded(kmh)} km/h${miles}${basis[speed.basis]}`;
}

function describeTrips({ timescale }: Draft, network: Network): string | undefined {
  const extent = extentOf(network.demand);
  if (!extent) return undefined;
  const unit = timescale.settled && !timescale.isClock ? ` ${timescale.settled}` : "";
  const from = timescale.show(extent.start);
  const sinks = `to ${counted(network.sinks.length, "destination")}`;
  if (!extent.end) return `trips ${sinks} enter from ${from}${unit} on, without an end`;
  return `${counted(totalVolume(network.demand), "trip")} ${sinks}, entering from ${from} to ${timescale.show(extent.end)}${unit}`;
}
