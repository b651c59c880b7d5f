/** A gap that rises by this factor shows that the moves were too large. Smaller waves pass. */
const RISE = 1.2;
/** An iteration makes progress if it lowers the gap of the last one that did by this factor. */
const PROGRESS = 0.9;
/** Without progress, all moves are halved each time that this many iterations have passed. */
const BACK_OFF_AFTER = 20;
/** A gap that changes by less than this share shows that nothing moves any more. */
const ROUNDING = 1e-9;

/** Watches the gaps of the iterations at one length of step. */
export class Convergence {
  /** A factor on every move. Moves that are too large do not slow the method down: it never settles. */
  caution = 1;
  /** Whether the latest iteration was clearly worse than the one before. */
  hasRisen = false;
  /** How many iterations in a row have made no progress. */
  idle = 0;

  /** How many iterations there have been. */
  count = 0;

  private latest = Infinity;
  private lowest = Infinity;

  add(gap: number): void {
    this.count++;
    this.hasRisen = gap > RISE * this.latest;
    const isAtRest = Math.abs(gap / this.latest - 1) < ROUNDING;
    this.latest = gap;
    if (isAtRest) this.idle = Infinity;
    else if (gap < PROGRESS * this.lowest) [this.lowest, this.idle] = [gap, 0];
    else if (++this.idle % BACK_OFF_AFTER === 0) this.caution /= 2;
  }
}
