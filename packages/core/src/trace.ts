import {
  type Edge,
  type Flow,
  InputError,
  type Phase,
  type PiecewiseLinear,
} from "@ideflow/network";
import { arithmeticFor, forSink, lastBegun } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import type { Arithmetic } from "@ideflow/rational/internal";
import type { Solution } from "./options.js";
import type { EdgeRate, Reordering } from "./solver.js";

/** Something that happens at the start of a phase. With several sinks, `sink` says for which. */
export type PhaseEvent = { readonly sink?: string } & (
  | { readonly kind: "network-inflow"; readonly node: string; readonly rate: Rational }
  | { readonly kind: "edge-outflow"; readonly edge: Edge; readonly rate: Rational }
  | { readonly kind: "queue-empty"; readonly edge: Edge }
  | { readonly kind: "edge-active"; readonly edge: Edge }
);

export interface PhaseTrace extends Phase {
  /** What began the phase. Only the first phase can have nothing here. */
  readonly events: readonly PhaseEvent[];
  /** E_θ at the start of the phase: the edges that are active for some sink. */
  readonly activeEdges: readonly Edge[];
  readonly activeBySink: readonly { readonly sink: string; readonly edges: readonly Edge[] }[];
  /** For each node whose split changed, the rates into its outgoing edges; with several sinks, of one. */
  readonly splits: readonly {
    readonly node: string;
    readonly sink?: string;
    readonly rates: readonly EdgeRate[];
  }[];
  /** The changes of Algorithm 3's Ẽ during the phase. */
  readonly edgeSetChanges: readonly Reordering[];
}

/**
 * Explains each phase of a solution, from any solver that does not work in steps. Each costs two
 * shortest-path runs a sink.
 */
export function* tracePhases(solution: Solution): Generator<PhaseTrace> {
  const { flow, edgeSetChanges } = solution;
  const { network } = flow;
  if (flow.step) throw new InputError("a flow in steps has no events to trace");
  const math = arithmeticFor(network, flow.arithmetic);
  const travelTimes = network.edges.map((edge) => flow.travelTime(edge));
  for (const { start, end, events, changedNodes } of noteChanges(math, flow)) {
    const activeBySink = network.sinks.map((sink) => ({
      sink,
      edges: flow.activeEdgesAt(start, sink),
    }));
    for (const active of start.sign > 0 ? activeBySink : []) {
      for (const edge of newlyActive(math, flow, start, active, travelTimes)) {
        events.push({ kind: "edge-active", edge, ...forSink(network, active.sink) });
      }
    }
    const splits = network.sinks.flatMap((sink) =>
      Array.from(changedNodes.get(sink) ?? [], (node) => ({
        node,
        ...forSink(network, sink),
        rates: network
          .outgoing(node)
          .map((edge) => ({ edge, rate: flow.inflow(edge, sink).at(start) })),
      })),
    );
    const activeEdges = [...new Set(activeBySink.flatMap(({ edges }) => edges))].sort(
      (a, b) => a.index - b.index,
    );
    const changes = edgeSetChanges.filter(({ time }) => time.ge(start) && !end?.le(time));
    yield { start, end, events, activeEdges, activeBySink, splits, edgeSetChanges: changes };
  }
}

interface Notes extends Phase {
  readonly events: PhaseEvent[];
  /** For each sink, the nodes whose split changes. */
  readonly changedNodes: Map<string, Set<string>>;
}

/**
 * Files every change of a rate, and every queue that runs empty, under the phase that it begins.
 */
function noteChanges<N>(math: Arithmetic<N>, flow: Flow): Notes[] {
  const { network } = flow;
  const isDue = (time: Rational, now: Rational): boolean =>
    math.isDue(math.from(time), math.from(now));
  const notes: Notes[] = flow.phases.map((phase) => ({
    ...phase,
    events: [],
    changedNodes: new Map(),
  }));
  const startingAt = (time: Rational): Notes | undefined => {
    const phase = notes[lastBegun(notes, ({ start }) => isDue(start, time))];
    return phase && isDue(time, phase.start) ? phase : undefined;
  };
  for (const sink of network.sinks) {
    for (const [node, { steps }] of network.sourcesOf(sink)) {
      for (const { time, value: rate } of steps) {
        startingAt(time)?.events.push({
          kind: "network-inflow",
          node,
          rate,
          ...forSink(network, sink),
        });
      }
    }
  }
  for (const edge of network.edges) {
    for (const sink of network.sinks) {
      for (const { time } of flow.inflow(edge, sink).steps) {
        const changed = startingAt(time)?.changedNodes;
        changed?.set(sink, (changed.get(sink) ?? new Set<string>()).add(edge.from));
      }
      for (const { time, value: rate } of flow.outflow(edge, sink).steps) {
        startingAt(time)?.events.push({
          kind: "edge-outflow",
          edge,
          rate,
          ...forSink(network, sink),
        });
      }
    }
    const queue = flow.queue(edge);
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
  { sink, edges }: PhaseTrace["activeBySink"][number],
  travelTimes: readonly PiecewiseLinear[],
): Edge[] {
  const active = new Set(edges);
  const labelSlopes = new Map<string, Rational>();
  const slopeOver = ({ index, to }: Edge): Rational =>
    slopeBefore(travelTimes[index] as PiecewiseLinear, time).add(labelSlopes.get(to) ?? 0);
  return [...flow.labelsAt(time, sink).keys()].flatMap((node) => {
    const exits = flow.network.outgoing(node).filter((edge) => active.has(edge));
    if (exits.length === 0) return [];
    const fastest = exits.map(slopeOver).reduce((most, slope) => most.max(slope));
    labelSlopes.set(node, fastest);
    return exits.filter(
      (edge) => math.compareSlopes(math.from(slopeOver(edge)), math.from(fastest)) < 0,
    );
  });
}
