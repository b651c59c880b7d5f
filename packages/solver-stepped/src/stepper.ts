import type { StepGrid } from "@ideflow/network/internal";
import { Demand, type Wave } from "./demand.js";
import { Entries } from "./entries.js";
import { Lanes } from "./lanes.js";
import { Queues } from "./queues.js";
import type { Roads } from "./roads.js";
import { Router, type Rule } from "./router.js";
import { Supplies } from "./supplies.js";
import { positivePart, Trees } from "./trees.js";

/**
 * What may stay behind when a run ends: at all nodes together, this share of a sink's volume; and at
 * any one, this share of its smallest inflow, so that no large trip hides the loss of a small one.
 */
const TRACE = 1e-10;

/** The state of a flow, and how it gets from one step to the next. */
export class Stepper {
  /** The step that is taken next; Infinity once the network is empty for good. */
  next = 0;
  /** The rates of the step that was taken last. */
  entries: Entries;
  /** Σ volume · mean slack, over all steps before that one. */
  loss = 0;
  /** The highest label of any flow at the end of the step before that one. */
  farthest = 0;
  readonly queues: Queues;
  readonly lanes: Lanes;
  readonly demand: Demand;

  private readonly supplies: Supplies;
  private readonly trees: Trees;
  private readonly router: Router;
  private spare: Entries;
  private last = 0;
  private arrived = 0;

  constructor(
    private readonly roads: Roads,
    waves: readonly Wave[],
    private readonly grid: StepGrid,
    rule: Rule,
  ) {
    this.supplies = new Supplies(roads);
    this.queues = new Queues(roads, grid.length);
    this.lanes = new Lanes(roads, grid.length, this.supplies);
    this.demand = new Demand(waves, grid, this.supplies);
    this.trees = new Trees(roads, this.queues.cost, this.queues.excess);
    this.router = new Router(roads, this.queues, this.trees, this.supplies, rule);
    this.entries = new Entries(roads.sinks.length);
    this.spare = new Entries(roads.sinks.length);
  }

  /** When the step that was taken last began. */
  get time(): number {
    return this.grid.timeOf(this.last);
  }

  /** The volume that has entered the network and not yet taken its last edge. */
  get underWay(): number {
    const entered = this.demand.entered.reduce((sum, rate) => sum + rate, 0);
    return (entered - this.arrived) * this.grid.length;
  }

  /** The volume that lies at nodes. */
  get remainder(): number {
    return this.supplies.total() * this.grid.length;
  }

  /** Takes the next step, and skips those after it in which nothing can happen. */
  advance(): void {
    const { queues, lanes, demand, next: step } = this;
    queues.advance(step - this.last);
    lanes.release(step);
    demand.release(step);
    [this.entries, this.spare] = [this.spare, this.entries];
    this.routeAll(this.spare, this.entries);
    this.arrived += lanes.load(step, this.entries, queues.wait, queues.inflow);
    this.last = step;
    const isBusy = this.entries.count > 0;
    this.next = isBusy
      ? step + 1
      : Math.max(step + 1, Math.min(lanes.nextExit(), demand.nextAfter(step)));
  }

  private routeAll(before: Entries, entries: Entries): void {
    const { router, supplies } = this;
    const { entered, smallest } = this.demand;
    let loss = router.loss;
    router.loss = 0;
    entries.count = 0;
    this.farthest = 0;
    for (let sink = 0; sink < supplies.isFed.length; sink++) {
      const isFed = supplies.isFed[sink] === 1;
      if (isFed || before.starts[sink]! < before.starts[sink + 1]!) {
        this.trees.turnTo(sink);
        loss += this.unload(before, sink);
      }
      const trace = TRACE * Math.min(entered[sink]! / supplies.nodeCount, smallest[sink]!);
      if (isFed) router.route(sink, trace, entries);
      supplies.isFed[sink] = 0;
      entries.starts[sink + 1] = entries.count;
    }
    this.loss += (loss * this.grid.length) / 2;
  }

  /** Takes a sink's last rates out of the load. Returns Σ rate · slack at the end of their step. */
  private unload({ starts, edges, rates }: Entries, sink: number): number {
    const { cost, excess, rise } = this.queues;
    const { label } = this.trees;
    const { tail, head } = this.roads.topology;
    let { farthest } = this;
    let loss = 0;
    for (let i = starts[sink]!; i < starts[sink + 1]!; i++) {
      const edge = edges[i]!;
      const through = label[head[edge]!]! + cost[edge]!;
      excess[edge]! -= rates[i]! * rise[edge]!;
      loss += rates[i]! * positivePart(through - label[tail[edge]!]!);
      if (through > farthest) farthest = through;
    }
    this.farthest = farthest;
    return loss;
  }
}
