import type { Rational, RationalLike } from "@ideflow/rational";

/** Any JSON value. */
export type Json = string | number | boolean | null | readonly Json[] | JsonObject;
export type JsonObject = { readonly [key: string]: Json };

/** A junction. The coordinates serve only to draw it; y points up. */
export interface Node {
  readonly id: string;
  readonly x?: number;
  readonly y?: number;
  /** Present on a zone: flow may start or end there, but not pass through. */
  readonly through?: false;
}

/** A road with a queue at its tail. */
export interface Edge {
  readonly id: string;
  /** The position in `Network.edges`, from 0. */
  readonly index: number;
  readonly from: string;
  readonly to: string;
  /** ν: the highest rate at which flow leaves the queue, except during the `changes`. */
  readonly capacity: Rational;
  /** τ: the travel time when there is no queue. */
  readonly transitTime: Rational;
  /** Sorted by time, and without overlaps. Left out if the capacity is constant. */
  readonly changes?: readonly CapacityChange[];
}

/** Another capacity that an edge has on [start, end), such as during an incident. */
export interface CapacityChange {
  readonly start: Rational;
  /** `null` if the change lasts forever. */
  readonly end: Rational | null;
  /** 0 closes the edge. A closure always has an end. */
  readonly capacity: Rational;
}

/** Flow that enters the network at a constant rate on [start, end). */
export interface Inflow {
  readonly node: string;
  /** Where it is bound for. Left out in a network that has only one sink. */
  readonly sink?: string;
  readonly start: Rational;
  /** `null` if the inflow lasts forever. */
  readonly end: Rational | null;
  readonly rate: Rational;
}

/** A constant rate on [start, end). */
export type Period = Pick<Inflow, "start" | "end" | "rate">;

/**
 * Flow from one origin to one sink: for each period of the profile, an inflow at `factor` times the
 * period's rate. The pairs of a trip table (OD matrix) all share one profile.
 */
export interface Demand {
  readonly node: string;
  readonly sink: string;
  readonly factor: Rational;
  readonly profile: readonly Period[];
}

export interface NodeSpec {
  readonly id: string | number;
  readonly x?: number | undefined;
  readonly y?: number | undefined;
  /** `false` makes the node a zone: flow may start or end there, but not pass through. */
  readonly through?: boolean | undefined;
}

export interface EdgeSpec {
  /** By default the edge's position, from 1. */
  readonly id?: string | number | undefined;
  readonly from: string | number;
  readonly to: string | number;
  readonly capacity: RationalLike;
  readonly transitTime: RationalLike;
  /** Times at which the edge has another capacity. They must not overlap. */
  readonly changes?: readonly CapacityChangeSpec[] | undefined;
}

export interface CapacityChangeSpec {
  readonly start: RationalLike;
  /** Without an end the change lasts forever, and its capacity must be positive. */
  readonly end?: RationalLike | null | undefined;
  readonly capacity: RationalLike;
}

export interface InflowSpec {
  readonly node: string | number;
  /** Where it is bound for. The default is the network's `sink`. */
  readonly sink?: string | number | undefined;
  readonly start: RationalLike;
  /** Without an end the inflow lasts forever. */
  readonly end?: RationalLike | null | undefined;
  readonly rate: RationalLike;
}

export type PeriodSpec = Pick<InflowSpec, "start" | "end" | "rate">;

/** Stands for one inflow in each period of the profile, at `factor` times the period's rate. */
export interface DemandSpec extends Pick<InflowSpec, "node" | "sink"> {
  readonly factor: RationalLike;
  /** Give the same array for all pairs of a trip table, so that it is stored only once. */
  readonly profile: readonly PeriodSpec[];
}

/** What a network is built from. It has the shape of a network file. */
export interface NetworkSpec<Item = InflowSpec> {
  /** The sink of each inflow that names none. */
  readonly sink?: string | number | undefined;
  /** Needed only for coordinates, zones and isolated nodes: the ends of the edges are added. */
  readonly nodes?: readonly NodeSpec[] | undefined;
  readonly edges: readonly EdgeSpec[];
  /** Inflows add up where they overlap. */
  readonly inflows: readonly Item[];
  readonly meta?: JsonObject | undefined;
}
