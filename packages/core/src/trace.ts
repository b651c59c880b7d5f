import { type Edge, type Flow, InputError, type Phase } from "@ideflow/network";
import { arithmeticFor, forSink, lastBegun } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import type { Arithmetic } from "@ideflow/rational/internal";
import type { Solution } from "./options.js";
import type { EdgeRate, Reordering } from "./solver.js";
import { type CapacityEvent, capacityEvents } from "./trace/capacity-events.js";
import { NewlyActive, slopeBefore } from "./trace/newly-active.js";

export type { CapacityEvent };

/** Something that happens at the start of a phase. With several sinks, `sink` says for which. */
export type PhaseEvent = { readonly sink?: string } & (
  | { readonly kind: "network-inflow"; readonly node: string; readonly rate: Rational }
  | { readonly kind: "edge-outflow"; readonly edge: Edge; readonly rate: Rational }
  | { readonly kind: "queue-empty"; readonly edge: Edge }
  | { readonly kind: "edge-active"; readonly edge: Edge }
);

export interface PhaseTrace extends Phase {
  /**
   * What happens at the start of the phase. This is empty if the cause is among the `capacityEvents`
   * or, in a dynamic equilibrium, lies in the future. It can be empty for the first phase too.
   */
  readonly events: readonly PhaseEvent[];
  /** The capacity changes at the start of the phase and during it. Not every change starts a phase. */
  readonly capacityEvents: readonly CapacityEvent[];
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
 * Explains each phase of a solution, from any solver that does not work in steps. For an IDE, each
 * phase takes two shortest-path searches for each sink.
 */
export function* tracePhases(solution: Solution): Generator<PhaseTrace> {
  const { flow, edgeSetChanges } = solution;
  const { network } = flow;
  if (flow.step) throw new InputError("a flow in steps has no events to trace");
  const math = arithmeticFor(network, flow.arithmetic);
  const newlyActive = new NewlyActive(math, flow);
  for (const { changedNodes, ...phase } of noteChanges(math, flow)) {
    const { start, end, events } = phase;
    const activeBySink = network.sinks.map((sink) => ({
      sink,
      edges: flow.activeEdgesAt(start, sink),
    }));
    for (const active of start.sign > 0 ? activeBySink : []) {
      for (const edge of newlyActive.at(start, active.sink, active.edges)) {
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
    yield { ...phase, activeEdges, activeBySink, splits, edgeSetChanges: changes };
  }
}

interface Notes extends Phase {
  readonly events: PhaseEvent[];
  readonly capacityEvents: CapacityEvent[];
  /** For each sink, the nodes whose split changes. */
  readonly changedNodes: Map<string, Set<string>>;
}

/** Finds the phase of every change of a rate or a capacity, and of every queue that runs empty. */
function noteChanges<N>(math: Arithmetic<N>, flow: Flow): Notes[] {
  const { network } = flow;
  const isDue = (time: Rational, now: Rational): boolean =>
    math.isDue(math.from(time), math.from(now));
  const notes: Notes[] = flow.phases.map((phase) => ({
    ...phase,
    events: [],
    capacityEvents: [],
    changedNodes: new Map(),
  }));
  const holding = (time: Rational): Notes | undefined =>
    notes[lastBegun(notes, ({ start }) => isDue(start, time))];
  const startingAt = (time: Rational): Notes | undefined => {
    const phase = holding(time);
    return phase && isDue(time, phase.start) ? phase : undefined;
  };
  for (const event of capacityEvents(math, flow)) {
    const phase = holding(event.time);
    if (!phase || phase.end?.le(event.time)) continue;
    // In floating point, the event's time can differ from that of its phase by rounding.
    const time = startingAt(event.time)?.start ?? event.time;
    const changeTime = event.changeTime === event.time ? time : event.changeTime;
    phase.capacityEvents.push({ ...event, time, changeTime });
  }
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
