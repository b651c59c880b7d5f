import type { Roads } from "./roads.js";

/**
 * What has reached each node for each sink and has not been sent on, as a rate for one step. It is
 * below 0 where a short edge has passed on more than has left it so far.
 */
export class Supplies {
  /** The entry of a sink and a node is at sink · nodeCount + node. */
  readonly balance: Float64Array;
  /** Marks the sinks that have got something since they were last dealt with. */
  readonly isFed: Uint8Array;
  readonly nodeCount: number;

  constructor({ sinks, topology }: Roads) {
    this.nodeCount = topology.nodeCount;
    this.balance = new Float64Array(sinks.length * this.nodeCount);
    this.isFed = new Uint8Array(sinks.length);
  }

  add(sink: number, node: number, rate: number): void {
    this.balance[sink * this.nodeCount + node]! += rate;
    this.isFed[sink] = 1;
  }

  total(): number {
    const { balance } = this;
    let sum = 0;
    for (let i = 0; i < balance.length; i++) sum += Math.abs(balance[i]!);
    return sum;
  }
}
