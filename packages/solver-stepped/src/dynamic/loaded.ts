import { QueueSweep, type RateTable, type StepGrid } from "@ideflow/network/internal";
import type { Graph } from "../graph.js";
import type { Entries } from "../loading/entries.js";
import type { Memory } from "./layout.js";
import { checkSize } from "./limits.js";

/**
 * What route choice needs to know of one loading, as plain data. It has a row for each step in which
 * any flow is under way, and for the step after.
 */
export interface Loaded {
  readonly stepLength: number;
  /** The step of each row. */
  readonly steps: Float64Array;
  /** The rows at which a stretch of consecutive steps ends. The network is empty in between. */
  readonly lastRows: readonly number[];
  /** At row · edgeCount + edge: the travel time at the start of the step, counted in steps. */
  readonly costs: Float64Array;
  /** The rates of a row and a sink begin at `starts[row · (sinks + 1) + sink]`. */
  readonly starts: Int32Array;
  /** Those of a node are next to each other. Spurs have no choice, and are left out. */
  readonly edges: Int32Array;
  /** As volumes, and as shares of the whole demand, so that single precision has the range. */
  readonly volumes: Float32Array;
}

/** Follows loadings, one at a time. Each reuses the memory of the one before. */
export class LoadingRecorder {
  /** How many numbers the latest loading has left. */
  size = 0;

  private edges: Int32Array = new Int32Array(0);
  private volumes: Float32Array = new Float32Array(0);
  private costs: Float64Array = new Float64Array(0);
  private readonly startsByStep = new Map<number, Int32Array>();
  private readonly hasChoice: Uint8Array;

  /** @param volume That of the whole demand. */
  constructor(
    private readonly graph: Graph,
    private readonly volume: number,
    private readonly memory: Memory,
  ) {
    this.hasChoice = Uint8Array.from(graph.tail, (node) => 1 - graph.isSpur[node]!);
  }

  restart(): void {
    this.size = 0;
    this.startsByStep.clear();
  }

  add(step: number, stepLength: number, entries: Entries): void {
    checkSize(this.size + entries.count);
    this.edges = this.withRoom(Int32Array, this.edges, this.size + entries.count);
    this.volumes = this.withRoom(Float32Array, this.volumes, this.size + entries.count);
    const { edges, volumes, hasChoice } = this;
    const { edges: entered, rates } = entries;
    const scale = stepLength / this.volume;
    const starts = new Int32Array(entries.starts.length);
    let size = this.size;
    for (let sink = 0, i = entries.starts[0]!; sink < starts.length; sink++) {
      for (const end = entries.starts[sink]!; i < end; i++) {
        edges[size] = entered[i]!;
        volumes[size] = rates[i]! * scale;
        size += hasChoice[entered[i]!]!;
      }
      starts[sink] = size;
    }
    this.size = size;
    this.startsByStep.set(step, starts);
  }

  finish(totals: RateTable, grid: StepGrid): Loaded {
    const { steps, lastRows } = this.tabulateCosts(totals, grid);
    const width = this.graph.sinks.length + 1;
    const starts = new Int32Array(new this.memory(4 * width * steps.length));
    steps.forEach((step, row) => {
      starts.set(this.startsByStep.get(step) ?? [], row * width);
    });
    const { costs, edges, volumes } = this;
    const rows = { steps: new Float64Array(steps), lastRows };
    return { stepLength: grid.length, ...rows, costs, starts, edges, volumes };
  }

  private tabulateCosts(
    totals: RateTable,
    grid: StepGrid,
  ): { steps: number[]; lastRows: number[] } {
    const { network, edgeCount } = this.graph;
    const sweep = new QueueSweep(network, totals, grid);
    const [steps, lastRows]: [number[], number[]] = [[], []];
    const addRowsUpTo = (last: number): Float64Array => {
      this.size += Math.max(0, last - steps.at(-1)!) * edgeCount;
      checkSize(this.size);
      for (let step = steps.at(-1)! + 1; step <= last; step++) addRow(step);
      return this.costs.subarray((steps.length - 1) * edgeCount);
    };
    const addRow = (step: number): void => {
      const end = steps.push(step) * edgeCount;
      this.costs = this.withRoom(Float64Array, this.costs, end);
      const costs = sweep.costsAtStep(step, this.costs.subarray(end - edgeCount, end));
      for (let edge = 0; edge < edgeCount; edge++) costs[edge]! /= grid.length;
    };
    /** The step by which all flow so far has left its edge. */
    let exit = -1;
    const endStretch = (): void => {
      if (steps.length === 0) return;
      addRowsUpTo(exit);
      lastRows.push(steps.length - 1);
    };
    totals.steps.forEach((step, row) => {
      if (!this.startsByStep.has(step)) return;
      if (step > exit) {
        endStretch();
        addRow(step);
      }
      const costs = addRowsUpTo(step + 1);
      const rates = totals.rows[row]!;
      for (let column = 0; column < rates.length; column++) {
        if (rates[column] === 0) continue;
        exit = Math.max(exit, step + 1 + Math.ceil(costs[totals.edges[column]!]!));
      }
    });
    endStretch();
    return { steps, lastRows };
  }

  private withRoom<T extends Int32Array | Float32Array | Float64Array>(
    type: new (buffer: ArrayBufferLike) => T,
    array: T,
    length: number,
  ): T {
    if (length <= array.length) return array;
    const longer = new type(new this.memory(2 * length * array.BYTES_PER_ELEMENT));
    longer.set(array);
    return longer;
  }
}
