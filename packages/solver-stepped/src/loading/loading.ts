// The parts of the solver are closures over typed arrays, made once for all trials of a run. As long
// as a process has made only one such closure, V8 compiles the arrays' addresses and lengths into
// it, and its loops run several times as fast as the same loops in the methods of a class. For
// the same reason they copy constants: a bundler turns those of a module into variables.
import type { StepGrid } from "@ideflow/network/internal";
import type { Graph } from "../graph.js";
import { createCohorts } from "./cohorts.js";
import { Demand } from "./demand.js";
import { Entries } from "./entries.js";
import type { Period } from "./periods.js";
import { createQueues, type Queues } from "./queues.js";
import { createSupplies } from "./supplies.js";
import { limited, tiltOf } from "./tilt.js";

/**
 * What may stay behind when a run ends: at all nodes together, this share of a sink's volume; and at
 * any one, this share of its smallest inflow, so that no large trip hides the loss of a small one.
 */
const TRACE = 1e-10;

/**
 * Network loading in steps. It moves flow along the edges, and leaves it to a route choice to say
 * which edges the flow enters.
 *
 * Between `beginStep` and `endStep`, the route choice turns to every sink in order. It takes the
 * *supply* of a node, which is the flow for that sink that is there in this step, and at once lets
 * all of it enter edges. It takes a node at most once, after the nodes that feed it over short edges:
 * what reaches a node after that waits there for the next step.
 */
export interface Loading {
  readonly queues: Queues;
  readonly entries: Entries;
  readonly progress: Readonly<Progress>;
  /** Empties the network. */
  restart(grid: StepGrid): void;
  /** Goes to the step `progress.next`, and returns it. */
  beginStep(): number;
  turnTo(sink: number): void;
  /** Takes the sink's rates of the last step out of the load that the queues expect. */
  unload(): void;
  /** The first node from this one on that has a supply; `nodeCount` if there is none. */
  nextSupplied(first: number): number;
  /** A mere trace is no supply. It stays at its node until more flow has joined it. */
  hasSupply(node: number): boolean;
  take(node: number): number;
  /** Undoes a part of `take`. The sink's flow may then enter an edge for a second time. */
  giveBack(node: number, rate: number): void;
  /** Whether flow that enters an edge now can reach its head within this step. */
  isShort(edge: number): boolean;
  /** Says whether the edge's head gets more supply in this step. */
  enter(edge: number, rate: number): boolean;
  /** The place in `entries` at which those of the present sink end. */
  lastEntry(): number;
  /** Lets a route choice run, and then puts the supplies back. Only the expected load changes. */
  rehearse(choose: () => void): void;
  endStep(): void;
  /** The volume that lies at nodes. */
  remainder(): number;
  /** How many numbers the flow on the edges takes. */
  size(): number;
}

/** How far a loading has got. */
export interface Progress {
  /** The latest step, and the next in which anything can happen; Infinity if there is none. */
  step: number;
  next: number;
  /** The share of the volume so far that has yet to take its last edge. */
  underWay: number;
  hasDemand: boolean;
}

export function createLoading(graph: Graph, periods: readonly Period[]): Loading {
  const { nodeCount, head, transitTime, sinks } = graph;
  const supplies = createSupplies(graph);
  const { balance, add, has, next, empty } = supplies;
  const queues = createQueues(graph);
  const entries = new Entries(graph);
  const cohorts = createCohorts(graph, queues, entries, supplies);
  const { wait, cost, excess, rise } = queues;
  const { edges, rates, tilts, passed } = entries;
  const progress = { step: 0, next: 0, underWay: 0, hasDemand: false };
  const now = {
    length: 0,
    sink: 0,
    target: 0,
    /** The place of the sink among the supplies. */
    offset: 0,
    /** The places of the step's first entry and of the next. */
    base: 0,
    entry: 0,
    trace: 0,
    /** The tilt of the latest supply, as a share of its rate. */
    tilt: 0,
    arrived: 0,
    mayRepeat: false,
  };
  let demand: Demand;

  function restart(grid: StepGrid): void {
    supplies.clear();
    demand = new Demand(graph, periods, grid, supplies);
    queues.restart(grid);
    cohorts.restart(grid);
    entries.turn();
    now.length = grid.length;
    now.arrived = progress.step = progress.next = 0;
  }

  function beginStep(): number {
    const step = progress.next;
    queues.advance(progress.step, step);
    cohorts.release(step);
    progress.hasDemand = demand.release(step);
    progress.step = step;
    entries.turn();
    return step;
  }

  function turnTo(sink: number): void {
    const { starts } = entries;
    if (sink > 0) starts[sink] = now.entry;
    now.entry = starts[sink]!;
    now.base = starts[0]!;
    now.sink = sink;
    now.mayRepeat = false;
    now.target = sinks[sink]!;
    now.offset = sink * nodeCount;
    now.trace = TRACE * Math.min(demand.entered[sink]! / nodeCount, demand.smallest[sink]!);
  }

  function unload(): void {
    const { lastStarts } = entries;
    for (let i = lastStarts[now.sink]!, end = lastStarts[now.sink + 1]!; i < end; i++) {
      excess[edges[i]!]! -= rates[i]! * rise[edges[i]!]!;
    }
  }

  function nextSupplied(first: number): number {
    const { offset } = now;
    return next(offset + first, offset + nodeCount, now.trace) - offset;
  }

  const hasSupply = (node: number): boolean => has(now.offset + node, now.trace);

  function take(node: number): number {
    const place = now.offset + node;
    const supply = balance[2 * place]!;
    now.tilt = limited(balance[2 * place + 1]! / supply, 1);
    empty(place);
    return supply;
  }

  function giveBack(node: number, rate: number): void {
    add(now.offset + node, rate, 0);
    now.mayRepeat = true;
  }

  const isShort = (edge: number): boolean => cost[edge]! < now.length;

  function enter(edge: number, rate: number): boolean {
    const entry = now.entry++;
    edges[entry] = edge;
    rates[entry] = rate;
    const isPassedOn = admit(entry, edge);
    if (now.mayRepeat && entries.merge(now.sink, entry)) now.entry--;
    return isPassedOn;
  }

  /** The rate is not an argument, since V8 allocates a double that is passed to a long function. */
  function admit(entry: number, edge: number): boolean {
    const rate = rates[entry]!;
    const own = entry - now.base;
    tilts[own] = rate * now.tilt;
    excess[edge]! += rate * rise[edge]!;
    passed[own] = 0;
    if (!isShort(edge) || head[edge] === now.target) return false;

    // What leaves a short edge within the step is reckoned by the expected load, and settled when
    // the step's true load is known.
    const { length } = now;
    const span = 1 - cost[edge]! / length;
    let share = span;
    let tilt = 0;
    if (wait[edge] === 0 && excess[edge]! <= 0) {
      tilt = tilts[own]!;
      if (Math.abs(tilt) * rise[edge]! > -excess[edge]!)
        tilt = limited(tilt, -excess[edge]! / rise[edge]!);
    } else {
      const service = excess[edge]! - wait[edge]! + length;
      const free = 1 - transitTime[edge]! / length;
      share = span * length < free * service ? (span * length) / service : free;
    }
    const early = share * (rate + tilt * (share - 1));
    passed[own] = early;
    add(now.offset + head[edge]!, early, tiltOf(1 - span, 1) * early + tilt * share * share * span);
    return true;
  }

  function rehearse(choose: () => void): void {
    const restore = supplies.save();
    choose();
    entries.starts[sinks.length] = now.entry;
    entries.turn();
    restore();
  }

  function endStep(): void {
    const { step } = progress;
    entries.starts[sinks.length] = now.entry;
    now.arrived += cohorts.load(step);
    const event = entries.count > 0 ? 0 : Math.min(cohorts.nextExit(), demand.nextAfter(step));
    progress.next = Math.max(step + 1, event);
    progress.underWay = now.arrived > 0 ? 1 - now.arrived / demand.total : Math.sign(demand.total);
  }

  function remainder(): number {
    return supplies.total() * now.length;
  }

  return {
    queues,
    entries,
    progress,
    restart,
    beginStep,
    turnTo,
    unload,
    nextSupplied,
    hasSupply,
    take,
    giveBack,
    isShort,
    enter,
    lastEntry: () => now.entry,
    rehearse,
    endStep,
    remainder,
    size: cohorts.size,
  };
}
