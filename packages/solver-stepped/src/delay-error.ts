import { DELAY_FLOOR } from "@ideflow/network/internal";

/** The totals of a run, each summed over all flow. */
export interface RunTotals {
  readonly travelTime: number;
  readonly waitingTime: number;
  /** How far that can be wrong because queues begin within a step. */
  readonly onsetError: number;
  /** The time that is lost because the routes are not quite those of an equilibrium. */
  readonly loss: number;
}

/**
 * Estimates the relative error of a run's total delay from a run with a longer step. Wrong routes
 * lengthen the delay by the loss, which is measured. Other errors mostly shorten it, and would cancel
 * the loss in a plain comparison, so the runs are compared without it. Those errors fall about in
 * proportion to the step, so their difference is what is left of them.
 *
 * One error is no smaller in the shorter run: a queue that begins just after a step of both does so
 * equally early in both. So the estimate is at least half of what that can cost.
 *
 * @param freeFlowTime What all the flow would take on an empty network. For a partial flow that
 * counts trips that are not over, and the time in queues is then the better measure of the delay.
 * @param ratio The longer step over the shorter.
 */
export function delayErrorOf(
  fine: RunTotals,
  coarse: RunTotals,
  freeFlowTime: number,
  ratio = 2,
): number {
  const { travelTime, waitingTime, onsetError, loss } = fine;
  const delay = Math.max(travelTime - freeFlowTime, waitingTime, DELAY_FLOOR * travelTime);
  const difference = travelTime - loss - (coarse.travelTime - coarse.loss);
  return (Math.max(Math.abs(difference) / (ratio - 1), onsetError / 2) + loss) / delay;
}
