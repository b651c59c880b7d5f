// What `solveAuto` tells its user. Options are named as on the command line.
import type { CapacityChange, Network, Solution } from "@ideflow/core";
import { quote } from "@ideflow/network";
import { DEFAULT_DELAY_ERROR } from "@ideflow/solver-stepped/internal";
import type { Excess } from "./attempt.js";
import type { AutoOptions, Fallback } from "./options.js";

const METHODS = { float: "in floating point", stepped: "in time steps" };
const INSIST = "to insist on an exact flow, give --arithmetic exact";

export function lastingInflowNotice(network: Network, options: AutoOptions): string | undefined {
  const { until, maxPhases, timeLimit } = options;
  if (!network.hasLastingInflow || (until ?? maxPhases ?? timeLimit) !== undefined)
    return undefined;
  return "the inflow lasts forever; without --until, the solver goes on for a while to see if the flow settles";
}

/** Why the exact solver, or else an approximate method, gave no flow. */
export function failureText(failure: Excess | Error, method?: Fallback["to"]): string {
  const subject = method ? `solving ${METHODS[method]}` : "the exact solver";
  if (failure instanceof Error) return `${subject} is not possible (${failure.message})`;
  const [phases, bits] = [failure.phases, failure.longestNumber].map((n) => n.toLocaleString("en"));
  const reason =
    failure.reason === "long-numbers"
      ? `its numbers had grown to ${bits} bits`
      : "the flow had not ended";
  return `${subject} was given up, because ${reason} after ${phases} phases`;
}

/** @param next The method that is tried next, if any is left. */
export function fallbackNotice(
  failure: string,
  next: Fallback["to"] | undefined,
  { tieBreak }: AutoOptions,
): string {
  if (!next) return `${failure}; the result is the exact flow as far as it was computed; ${INSIST}`;
  const dropped = next === "stepped" && tieBreak ? " and without --tie-break" : "";
  return `${failure}; the flow is solved approximately instead, ${METHODS[next]}${dropped}; ${INSIST}`;
}

/** Where a solution falls short of what was asked for, apart from a limit that the user has set. */
export function shortfallNotice(
  { flow, status }: Solution,
  options: AutoOptions,
): string | undefined {
  const { delayError = DEFAULT_DELAY_ERROR } = options;
  if (status === "unsettled" && !flow.until)
    return `the relative gap stopped falling at ${flow.gap?.toExponential(1)}, so this is the best flow found; a shorter --step may get further`;
  if (status === "unsettled") {
    const cause = flow.network.hasLastingInflow
      ? "the inflow lasts forever and the flow has not settled"
      : "the flow has not ended within the limits of a run, and may circle forever";
    return `${cause}; say where to stop with --until`;
  }
  if (status === "complete" && (flow.delayError ?? 0) > delayError)
    return `the estimated error of the delay stayed above ${delayError}; a shorter --step may reduce it`;
  return undefined;
}

/** Steps blur the moment at which a road closes, and what just misses it waits until it opens. */
export function lateClosureNotice({ flow }: Solution): string | undefined {
  const { network, terminationTime } = flow;
  if (!flow.step || flow.equilibrium !== "dynamic" || !terminationTime) return undefined;
  const opensLate = ({ capacity, end }: CapacityChange): boolean =>
    capacity.sign === 0 &&
    !!end?.lt(terminationTime) &&
    network.periods.every((period) => period.end?.lt(end));
  const edge = network.edges.find(({ changes }) => changes?.some(opensLate));
  return (
    edge &&
    `in time steps, a little flow can be caught behind the closure of edge ${quote(edge.id)}, so the termination time may be too late`
  );
}
