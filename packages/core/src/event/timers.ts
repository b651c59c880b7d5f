// Each event has its own timer in the agenda, numbered by its kind and by its node or link.

/** The network inflow at a node takes its next value. */
export const DEMAND = 0;
/** The next change of a link's outflow reaches its head. */
export const ARRIVAL = 1;
/** A link's queue runs empty. */
export const EMPTY = 2;
/** An inactive link's slack reaches 0. */
export const ACTIVE = 3;
/** A link's wait reaches a change of its capacity. */
export const CHANGE = 4;

export const KINDS = 5;

export const timer = (kind: number, subject: number): number => KINDS * subject + kind;
export const kindOf = (number: number): number => number % KINDS;
export const subjectOf = (number: number): number => (number / KINDS) | 0;
