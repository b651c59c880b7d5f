// How boldly each node moves its shares. Where its routes share their queues, a move hardly changes
// the difference of their costs, and has to be large. Elsewhere a small one overshoots.
import type { Layout } from "./layout.js";

/** The factors on a gain when a move agrees with the last, when it does not, and when the gap rises. */
const GROWTH = 1.5;
const DECLINE = 0.5;
const SETBACK = 0.6;
const LEAST_GAIN = 0.02;
const MOST_GAIN = 10;
/** A gain above 1 grows only if the agreement is CLOSE, and already falls if it is below LOOSE. */
const CLOSE = 0.9;
const LOOSE = 0.5;

/** What a sink carries from one iteration to the next. */
export interface Gains {
  readonly byNode: Float32Array;
  /** By edge: the volume that the last iteration moved to it, over the gain. */
  readonly moved: Float32Array;
}

/** Raises the gains of the nodes whose moves agree with the ones before, and lowers the others. */
export function adapted({ outgoing }: Layout, gains: Gains, before?: Float32Array): Gains {
  if (!before) return gains;
  const { moved } = gains;
  const byNode = gains.byNode.map((gain, node) => {
    let product = 0;
    let squares = 0;
    for (let i = outgoing.start[node]!; i < outgoing.start[node + 1]!; i++) {
      const edge = outgoing.edges[i]!;
      product += moved[edge]! * before[edge]!;
      squares += moved[edge]! * moved[edge]! + before[edge]! * before[edge]!;
    }
    // It is 1 for equal moves, and −1 for opposite ones.
    const agreement = (2 * product) / squares;
    if (agreement > (gain > 1 ? CLOSE : 0)) return Math.min(MOST_GAIN, gain * GROWTH);
    return agreement < (gain > 1 ? LOOSE : 0) ? Math.max(LEAST_GAIN, gain * DECLINE) : gain;
  });
  return { byNode, moved };
}

/** For all nodes, after the gap has risen. */
export function lowered({ byNode, moved }: Gains): Gains {
  return { byNode: byNode.map((gain) => Math.max(LEAST_GAIN, gain * SETBACK)), moved };
}
