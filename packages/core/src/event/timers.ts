// Each event has its own timer in the agenda, numbered by its kind and by its node or link.

/** An enum, because the bundler writes its values into the loops. */
export enum Kind {
  /** The network inflow at a node takes its next value. */
  Demand,
  /** The next change of a link's outflow reaches its head. */
  Arrival,
  /** A link's queue runs empty. */
  Empty,
  /** An inactive link's slack reaches 0. */
  Active,
  /** A link's wait reaches a change of its capacity. */
  Change,
  Count,
}

export const timer = (kind: Kind, subject: number): number => Kind.Count * subject + kind;
export const kindOf = (number: number): Kind => number % Kind.Count;
export const subjectOf = (number: number): number => (number / Kind.Count) | 0;
