import type { Rational } from "@ideflow/rational";
import type { PiecewiseLinear } from "../functions/piecewise-linear.js";
import type { Edge } from "../model/types.js";

/**
 * What drivers know when they choose a route: the queues of the moment (`"instantaneous"`, an IDE),
 * or also all queues to come (`"dynamic"`, a dynamic user equilibrium).
 */
export type Equilibrium = "instantaneous" | "dynamic";

/**
 * How drivers judge the routes through a loaded network. This is all that tells one kind of
 * equilibrium from another. `Flow` has checked the sink and the time of each question.
 */
export interface RouteChoice {
  /** The travel time from a node to the sink; `null` if there is no route. */
  label(node: string, sink: string): PiecewiseLinear | null;
  /** The labels of all nodes that have one, nearest first. */
  labelsAt(time: Rational, sink: string): Map<string, Rational>;
  /** The edges that begin a best route, in the network's order. */
  activeEdgesAt(time: Rational, sink: string): Edge[];
}
