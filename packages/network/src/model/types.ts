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
  /** ν: the highest rate at which flow leaves the queue. */
  readonly capacity: Rational;
  /** τ: the travel time when there is no queue. */
  readonly transitTime: Rational;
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

/** What a network is built from. It has the shape of a network file. */
export interface NetworkSpec {
  /** The sink of each inflow that names none. */
  readonly sink?: string | number | undefined;
  /** Needed only for coordinates, zones and isolated nodes: the ends of the edges are added. */
  readonly nodes?: readonly NodeSpec[] | undefined;
  readonly edges: readonly EdgeSpec[];
  /** Inflows add up where they overlap. */
  readonly inflows: readonly InflowSpec[];
  readonly meta?: JsonObject | undefined;
}
