// What keeps a run from going on for ever. All of it counts work or the flow's own time, never
// seconds, so that the same input gives the same flow.
import type { SolverSettings } from "@ideflow/core";
import { InputError, quote } from "@ideflow/network";
import { MAX_RATES, MAX_STEP_INDEX, MAX_STEPS, type StepGrid } from "@ideflow/network/internal";
import type { Graph } from "./graph.js";
import type { Progress } from "./loading/loading.js";
import type { Scales } from "./scales.js";

/** A node that needs this many times as long as the demand and a trip take points to wrong units. */
const OVERLOAD = 10;
/** Sinks × edges × steps: about a minute's work, and ten times that for whoever gave the step. */
const MUCH_WORK = 1e9;
const MUCH_WORK_ON_REQUEST = 1e10;
/** This takes a fraction of a second. */
const LITTLE_WORK = 4e6;
const FEW_STEPS = 10_000;
/** For the sake of the delay, a step is not shortened to make more than this many. */
const MANY_STEPS = 100_000;
/** Flow circles if less than a thousandth of it arrives while the longest route is travelled five times. */
const CIRCLING_TRIPS = 5;
const PROGRESS = 1e-3;
/** A smaller share of the volume under way is lost in the sums that tell it. */
const ROUNDING = 1e-9;

/**
 * Refuses a run that is bound to be absurdly long.
 *
 * @param gap What the step was chosen for, unless it was given.
 */
export function checkEffort(
  { network }: Graph,
  scales: Scales,
  grid: StepGrid,
  { until, maxPhases = Infinity, timeLimit }: SolverSettings,
  gap: number | undefined,
): void {
  const { trip, demand, bottleneck, lastChange } = scales;
  const horizon = until?.toNumber() ?? Infinity;
  const stepsFor = (time: number): number =>
    Math.min(maxPhases, Math.min(time, horizon) / grid.length);
  const work = stepsFor(bottleneck.time) * scales.size;
  const isMuch = timeLimit === undefined && work > (gap ? MUCH_WORK : MUCH_WORK_ON_REQUEST);
  if (isMuch && bottleneck.time > OVERLOAD * (demand + trip)) {
    throw new InputError(
      `the edges at node ${quote(network.nodes[bottleneck.node]!.id)} need a time of ` +
        `${rough(bottleneck.time)} to carry its volume of ${rough(bottleneck.volume)}, though the ` +
        `demand lasts ${rough(demand)} and a free trip takes ${rough(trip)}; check the units of ` +
        "capacities and demand, or give a long --step, --until or --time-limit",
    );
  }
  const context = gap
    ? `a gap of ${gap} needs steps of about ${grid.length}, but then`
    : `with steps of ${grid.length},`;
  if (stepsFor(demand) > MAX_STEPS) {
    throw new InputError(
      `${context} the demand alone takes ${rough(stepsFor(demand))} steps, more than the limit of ` +
        `${MAX_STEPS}; allow a longer step or a larger gap, or stop early with --until`,
    );
  }
  if (Math.min(lastChange, horizon) / grid.length > MAX_STEP_INDEX) {
    throw new InputError(
      `${context} the demand at time ${rough(lastChange)} is too late for doubles to tell one step ` +
        "from the next; move it closer to 0, or allow a longer step",
    );
  }
}

/** What a run would cost that takes some steps, and stores some numbers. */
export function effortOf(
  { size }: Scales,
  steps: number,
  stored: number,
): "little" | "bearable" | "too much" {
  if (steps <= FEW_STEPS && steps * size <= LITTLE_WORK) return "little";
  const fits = steps <= MANY_STEPS && stored <= MAX_RATES / 4;
  return fits && steps * size <= MUCH_WORK_ON_REQUEST ? "bearable" : "too much";
}

function rough(value: number): number {
  return Number(value.toPrecision(3));
}

/** Decides when to give up on a flow that shows no end, unless the run was told how far to go. */
export class StoppingRule {
  /** The time at which inflow without end has been followed for long enough. */
  private readonly deadline: number;
  private readonly mayCircle: boolean;
  /** When flow last made progress, what was under way then, and the highest label so far. */
  private since = 0;
  private underWay = 0;
  private farthest = 0;

  constructor({ sinks }: Graph, scales: Scales, settings: SolverSettings) {
    const { until, maxPhases, timeLimit } = settings;
    const isEndless = scales.lasting > 0 && (until ?? maxPhases ?? timeLimit) === undefined;
    this.deadline = isEndless ? scales.lasting : Infinity;
    // With one sink, every IDE ends.
    this.mayCircle = sinks.length > 1 && (until ?? maxPhases) === undefined;
  }

  /** To be asked after each step, with the time at which it began and the highest label then. */
  isOver(time: number, { underWay, hasDemand }: Progress, farthest: number): boolean {
    if (time >= this.deadline) return true;
    if (!this.mayCircle) return false;
    if (hasDemand || underWay < ROUNDING || underWay < this.underWay * (1 - PROGRESS)) {
      [this.since, this.underWay] = [time, underWay];
    }
    this.farthest = Math.max(this.farthest, farthest);
    return time - this.since > CIRCLING_TRIPS * this.farthest;
  }
}
