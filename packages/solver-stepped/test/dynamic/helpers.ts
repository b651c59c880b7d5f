import { solve } from "@ideflow/core";
import { steppedDynamicSolver } from "@ideflow/solver-stepped";
import { sketch } from "../../../../test/networks.js";

export const dynamicInSteps = (network, options = {}, limits = {}) =>
  solve(network, { solver: steppedDynamicSolver(options), ...limits });

/** Two sinks behind one bottleneck, which the drivers cannot see when they choose. Each has a bypass. */
export const twoSinks = () =>
  sketch("s v 9 4, v w 2 1, w t 9 1, w u 9 1, s t 1 8, s u 1 9", "s 0 12 3 t, s 2 10 2 u");
