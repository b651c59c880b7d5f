import type { Edge, EdgeRate, Extension, Step } from "@ideflow/core";
import { Agenda } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { exactArithmetic } from "@ideflow/rational/internal";
import { EPSILON, TINY } from "./clocks.js";
import { NONE } from "./forest.js";

/** Each link has two rates, which are numbered 2e and 2e + 1. */
export const [INFLOW, OUTFLOW] = [0, 1];

/**
 * Sorts the changes of the rates by real time. They are found in the order of the sink's clock, and
 * each happens at a time of its own node's clock, which may be far behind.
 */
export class Timetable {
  /** By rate: its value after the last change that was entered, and after the last one released. */
  private readonly entered: Rational[];
  private readonly released: Rational[];
  /** By rate: the changes in between, earliest first. */
  private readonly waiting: (Step[] | undefined)[];
  private readonly agenda: Agenda<Rational>;
  /** The phase whose end is not known yet. */
  private open: Omit<Extension, "end"> = {
    start: Rational.ZERO,
    inflows: [],
    outflowsChange: false,
    localPhases: 0,
  };

  constructor(private readonly edges: readonly Edge[]) {
    this.entered = new Array(2 * edges.length).fill(Rational.ZERO);
    this.released = this.entered.slice();
    this.waiting = new Array(2 * edges.length).fill(undefined);
    this.agenda = new Agenda(exactArithmetic, 2 * edges.length, () => undefined);
  }

  /** Says that the solver is still at work. */
  get pause(): Extension {
    const { start } = this.open;
    return { start, end: null, inflows: [], outflowsChange: false, localPhases: 0, pauses: true };
  }

  isNew(rate: number, value: Rational): boolean {
    return this.entered[rate]!.compare(value) !== 0;
  }

  /** Of two changes of a rate at the same time, the later entry holds. */
  enter(rate: number, time: Rational, value: Rational): void {
    const waiting = this.waiting[rate] ?? [];
    this.waiting[rate] = waiting;
    this.entered[rate] = value;
    if (waiting.at(-1)?.time.compare(time) === 0) waiting.pop();
    if (waiting.push({ time, value }) === 1) this.agenda.set(rate, time);
  }

  /** The phases that end before a time, up to which all changes have to be entered. */
  *release(horizon: number): Generator<Extension> {
    for (let time = this.agenda.next(); time; time = this.agenda.next()) {
      if (horizon < Infinity && !(time.estimate * (1 + EPSILON) + TINY < horizon)) return;
      const phase = this.takeChanges(time);
      if (phase.inflows.length === 0 && !phase.outflowsChange) continue;
      if (time.sign > 0) yield { ...this.open, end: time };
      this.open = phase;
    }
  }

  /** All the phases that are left. */
  *finish(): Generator<Extension> {
    yield* this.release(Infinity);
    yield { ...this.open, end: null };
  }

  private takeChanges(start: Rational): Omit<Extension, "end"> {
    const { agenda, released } = this;
    const inflows: EdgeRate[] = [];
    let outflowsChange = false;
    for (let rate = agenda.take(start); rate !== NONE; rate = agenda.take(start)) {
      const waiting = this.waiting[rate]!;
      const { value } = waiting.shift()!;
      if (waiting.length > 0) agenda.set(rate, waiting[0]!.time);
      if (released[rate]!.compare(value) === 0) continue;
      released[rate] = value;
      if (rate % 2 === OUTFLOW) outflowsChange = true;
      else inflows.push({ edge: this.edges[rate >> 1]!, rate: value });
    }
    const localPhases =
      inflows.length < 2 ? inflows.length : new Set(inflows.map(({ edge }) => edge.from)).size;
    return { start, inflows, outflowsChange, localPhases };
  }
}
