import type { Edge, Flow, Phase, PiecewiseLinear } from "@ideflow/network";
import { arithmeticFor, lastBegun } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import type { Arithmetic } from "@ideflow/rational/internal";
import type { Solution } from "./options.js";
import type { EdgeRate, Reordering } from "./solver.js";

/** Something that happens at the start of a phase. */
export type PhaseEvent =
  | { readonly kind: "network-inflow"; readonly node: string; readonly rate: Rational }
  | { readonly kind: "edge-outflow"; readonly edge: Edge; readonly rate: Rational }
  | { readonly kind: "queue-empty"; readonly edge: Edge }
  | { readonly kind: "edge-active"; readonly edge: Edge };

export interface PhaseTrace extends Phase {
  /** What began the phase. Only the first phase can have nothing here. */
  readonly events: readonly PhaseEvent[];
  /** E_θ at the start of the phase. */
  readonly activeEdges: readonly Edge[];
  /** For each node whose split changed, the rates into its outgoing edges. */
  readonly splits: readonly { readonly node: string; readonly rates: readonly EdgeRate[] }[];
  /** The changes of Algorithm 3's Ẽ during the phase. */
  readonly edgeSetChanges: readonly Reordering[];
}

/** Explains each phase of a solution, from any solver. Each costs two shortest-path runs. */
export function* tracePhases(solution: Solution): Generator<PhaseTrace> {
  const { flow, edgeSetChanges } = solution;
  const { network } = flow;
  const math = arithmeticFor(network, flow.arithmetic);
  const notes = noteChanges(math, flow);
  const travelTimes = network.edges.map(({ id }) => flow.travelTime(id));
  for (const { start, end, events, nodes } of notes) {
    const activeEdges = flow.activeEdgesAt(start);
    for (const edge of start.sign > 0
      ? newlyActive(math, flow, start, activeEdges, travelTimes)
      : []) {
      events.push({ kind: "edge-active", edge });
    }
    const splits = Array.from(nodes, (node) => ({
      node,
      rates: network.outgoing(node).map((edge) => ({ edge, rate: flow.inflow(edge.id).at(start) })),
    }));
    const changes = edgeSetChanges.filter(({ time }) => time.ge(start) && !end?.le(time));
    yield { start, end, events, activeEdges, splits, edgeSetChanges: changes };
  }
}

interface Notes extends Phase {
  readonly events: PhaseEvent[];
  /** The nodes whose split changes. */
  readonly nodes: Set<string>;
}

/**
 * Files every change of a rate, and every queue that runs empty, under the phase that it begins.
 */
function noteChanges<N>(math: Arithmetic<N>, flow: Flow): Notes[] {
  const { network } = flow;
  const isDue = (time: Rational, now: Rational): boolean =>
    math.isDue(math.from(time), math.from(now));
  const notes: Notes[] = flow.phases.map((phase) => ({ ...phase, events: [], nodes: new Set() }));
  const startingAt = (time: Rational): Notes | undefined => {
    const phase = notes[lastBegun(notes, ({ start }) => isDue(start, time))];
    return phase && isDue(time, phase.start) ? phase : undefined;
  };
  for (const [node, { steps }] of network.sources) {
    for (const { time, value } of steps) {
      startingAt(time)?.events.push({ kind: "network-inflow", node, rate: value });
    }
  }
  for (const edge of network.edges) {
    for (const { time } of flow.inflow(edge.id).steps) startingAt(time)?.nodes.add(edge.from);
    for (const { time, value } of flow.outflow(edge.id).steps) {
      startingAt(time)?.events.push({ kind: "edge-outflow", edge, rate: value });
    }
    const queue = flow.queue(edge.id);
    for (const { time, value } of queue.breakpoints) {
      if (value.sign > 0 || slopeBefore(queue, time).sign >= 0) continue;
      startingAt(time)?.events.push({ kind: "queue-empty", edge });
    }
  }
  return notes;
}

function slopeBefore({ breakpoints }: PiecewiseLinear, time: Rational): Rational {
  return (
    breakpoints[lastBegun(breakpoints, (point) => point.time.lt(time))]?.slope ?? Rational.ZERO
  );
}

/** Of the ways that are shortest now, those that grew fastest were the shortest a moment ago. */
function newlyActive<N>(
  math: Arithmetic<N>,
  flow: Flow,
  time: Rational,
  activeEdges: readonly Edge[],
  travelTimes: readonly PiecewiseLinear[],
): Edge[] {
  const active = new Set(activeEdges);
  const labelSlopes = new Map<string, Rational>();
  const slopeOver = ({ index, to }: Edge): Rational =>
    slopeBefore(travelTimes[index] as PiecewiseLinear, time).add(labelSlopes.get(to) ?? 0);
  return [...flow.labelsAt(time).keys()].flatMap((node) => {
    const exits = flow.network.outgoing(node).filter((edge) => active.has(edge));
    if (exits.length === 0) return [];
    const fastest = exits.map(slopeOver).reduce((most, slope) => most.max(slope));
    labelSlopes.set(node, fastest);
    return exits.filter(
      (edge) => math.compareSlopes(math.from(slopeOver(edge)), math.from(fastest)) < 0,
    );
  });
}
