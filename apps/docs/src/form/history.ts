const MOST_STEPS = 200;

/** A value with its past and its undone future. It never changes: each method returns another. */
export class History<T> {
  constructor(
    readonly present: T,
    readonly past: readonly T[] = [],
    readonly future: readonly T[] = [],
    private readonly gesture?: string,
  ) {}

  /** Changes with the same `gesture` in a row, such as typing, are one step. */
  with(value: T, gesture?: string): History<T> {
    const goesOn = gesture !== undefined && gesture === this.gesture;
    const past = goesOn ? this.past : [...this.past, this.present].slice(-MOST_STEPS);
    return new History(value, past, [], gesture);
  }

  undone(): History<T> {
    const { present, past, future } = this;
    if (past.length === 0) return this;
    return new History(past.at(-1) as T, past.slice(0, -1), [present, ...future]);
  }

  redone(): History<T> {
    const { present, past, future } = this;
    if (future.length === 0) return this;
    return new History(future[0] as T, [...past, present], future.slice(1));
  }
}
