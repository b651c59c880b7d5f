// Whether the transit times fit the lengths.

import type { Network } from "@ideflow/network";
import type { Draft, DraftEdge } from "../draft/draft.js";
import { durationText, rounded } from "../draft/wording.js";
import { metresBetween, type Point } from "../geometry.js";
import { LENGTH_UNITS, type LengthUnit } from "../units/length.js";
import { TIME_UNITS } from "../units/time.js";
import { fittingUnits, type Measured } from "./lengths.js";
import { median, type Roads } from "./roads.js";

/** In km/h. Where the unit of length is a guess, walking pace would fit too many guesses. */
const SPEEDS = { stated: [2, 160], guessed: [8, 240], straight: [2, 400] } as const;
/** How far a link's time may be from its length over its speed, as a factor. */
const TOLERANCE = 2.5;
/** m/s, km/h and mph, in km/h. */
const USUAL_SPEED_UNITS = [3.6, 1, 1.609];
/** In seconds: no other unit is suggested if a typical link would then take less or more. */
const LINK_TIMES = [1, 7200] as const;

/** How fast the roads of a network are, by the medians over its links. */
export class RoadSpeed {
  /** Length over time, in the file's unit of length per unit of the network's time. */
  readonly ratio: number | undefined;
  /** The speed that the file gives beside its times, in an unknown unit. */
  readonly listed: number | undefined;
  /** What the unit of length may be. */
  readonly units: readonly LengthUnit[];
  readonly basis: keyof typeof SPEEDS;

  /** Without lengths, it takes the straight lines between nodes whose place on earth is known. */
  constructor(
    private readonly draft: Draft,
    network: Network,
    { edges }: Roads,
  ) {
    const { lengthUnit, times } = draft.measures;
    this.ratio = median(edges.map(({ length = 0, transitTime }) => length / transitTime.estimate));
    this.listed = times === "speeds" ? undefined : median(edges.map(({ speed = 0 }) => speed));
    if (this.ratio === undefined) {
      const straight = /^(epsg:)?4326$/i.test(draft.crs ?? "") ? withEnds(network, edges) : [];
      this.ratio = median(straight.map(({ ends, time }) => metresBetween(...ends) / time));
      [this.units, this.basis] = [LENGTH_UNITS.slice(0, 1), "straight"];
      return;
    }
    // The coordinates overrule a stated unit that the times do not depend on.
    const fitting = (times !== "speeds" && fittingUnits(withEnds(network, edges), draft.crs)) || [];
    const isStated = lengthUnit && (fitting.length === 0 || fitting.includes(lengthUnit));
    this.units = isStated ? [lengthUnit] : fitting.length > 0 ? fitting : LENGTH_UNITS;
    this.basis = isStated ? "stated" : "guessed";
  }

  /** @param seconds Those in the network's unit of time. */
  kmh({ metres }: LengthUnit, seconds: number): number {
    return (3.6 * (this.ratio ?? 0) * metres.estimate) / seconds;
  }

  /** The unit of length that gives a speed of traffic, and of these the nearest to the listed speed. */
  fit(seconds: number): { unit: LengthUnit; error: number } | undefined {
    const { speedUnit } = this.draft.measures;
    const [least, most] = SPEEDS[this.basis];
    const listed = (speedUnit ? [3.6 * speedUnit.estimate] : USUAL_SPEED_UNITS).map(
      (unit) => unit * (this.listed ?? 0),
    );
    const errorOf = (kmh: number): number =>
      this.listed ? Math.min(...listed.map((speed) => Math.max(kmh / speed, speed / kmh))) : 1;
    return this.units
      .filter((unit) => this.kmh(unit, seconds) >= least && this.kmh(unit, seconds) <= most)
      .map((unit) => ({ unit, error: errorOf(this.kmh(unit, seconds)) }))
      .sort((a, b) => a.error - b.error)
      .find(({ error }) => error < TOLERANCE);
  }
}

/** The edges whose nodes have coordinates. */
function withEnds(network: Network, edges: readonly DraftEdge[]): (Measured & { time: number })[] {
  const pointOf = (id: string): Point | undefined => {
    const { x, y } = network.node(id);
    return x === undefined || y === undefined ? undefined : [x, y];
  };
  return edges.flatMap(({ from, to, length = 0, transitTime }) => {
    const [tail, head] = [pointOf(from), pointOf(to)];
    return tail && head ? { length, ends: [tail, head], time: transitTime.estimate } : [];
  });
}

export function checkSpeeds(draft: Draft, roads: Roads, speed: RoadSpeed): string | undefined {
  const { measures, timescale, format } = draft;
  const { settled, seconds } = timescale;
  // A table that gives speeds in km/h is one of real roads, even if its times have no unit.
  if (speed.ratio === undefined || (!settled && !measures.speedUnit)) return undefined;
  if (seconds && speed.fit(seconds)) return undefined;
  const better = betterUnits(draft, roads, speed);
  if (!settled || !seconds)
    return (
      better &&
      `the transit times have no unit, but the lengths and speeds show that they are ${better.time.name}s; pass --time-unit ${better.time.unit}`
    );

  const [unit, other] = speed.units as [LengthUnit, ...LengthUnit[]];
  const finding = other
    ? `a typical link's length over its time is ${rounded(speed.ratio)} per ${TIME_UNITS[settled].name}`
    : `the ${speed.basis === "straight" ? "coordinates" : "lengths"} and times give a typical speed of ${rounded(speed.kmh(unit, seconds))} km/h`;
  const problem = `${finding}, which ${speed.listed ? `does not fit the speed of ${rounded(speed.listed)} in the file` : "is no speed of traffic"}`;
  if (measures.times === "speeds")
    return `${problem}; ${format === "matsim" ? "freespeed must be in m/s" : "check --length-unit and --speed-unit"}`;
  if (!better) return `${problem}; check the units of the lengths and times`;
  const { time, length } = better;
  const guess = `${problem}; the times seem to be ${time.name}s${other ? `, and the lengths in ${length.name}` : ""}`;
  if (measures.times === "unstated") return `${guess}: try --time-unit ${time.unit}`;
  if (measures.speedColumn)
    return `${guess}: --column speed=${measures.speedColumn} --length-unit ${length.name} takes the times from the lengths and speeds`;
  return `${guess}: correct ${format === "json" ? "meta.units" : "the unit in their heading"}`;
}

/** For times that no length contradicts. A unit that was only assumed is doubted sooner. */
export function checkLinkTimes(draft: Draft, { transitTime: typical }: Roads): string | undefined {
  const { measures, timescale, format } = draft;
  if (timescale.settled !== "min" || !typical || format === "json") return undefined;
  const [least, most] = timescale.known ? [0, 180] : [1 / 20, 60];
  if (typical >= least && typical <= most) return undefined;
  const remedies = {
    speeds: "check --length-unit",
    stated: "check the unit of the times",
    unstated: `if the times are ${typical > most ? "seconds, pass --time-unit s" : "hours, pass --time-unit h"}`,
  };
  return `a typical link takes ${durationText(60 * typical)} without any queue; ${remedies[measures.times]}`;
}

/** The units of the file's times and lengths that would fit best. */
function betterUnits(
  draft: Draft,
  { transitTime: typical = 0 }: Roads,
  speed: RoadSpeed,
): { time: (typeof TIME_UNITS)["s"]; length: LengthUnit } | undefined {
  const timeFactor = draft.timescale.timeFactor.estimate;
  return [TIME_UNITS.h, TIME_UNITS.s, TIME_UNITS.min]
    .flatMap((time) => {
      const seconds = time.seconds.estimate / timeFactor;
      const fit =
        typical * seconds >= LINK_TIMES[0] &&
        typical * seconds <= LINK_TIMES[1] &&
        speed.fit(seconds);
      return fit ? { time, length: fit.unit, error: fit.error } : [];
    })
    .sort((a, b) => a.error - b.error)[0];
}
