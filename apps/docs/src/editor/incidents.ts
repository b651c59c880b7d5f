// Edits of an edge's capacity changes. Overlaps are for the network to find, when it is read.
import { InputError, nonNegative } from "@ideflow/network";
import { type Scalar, textOf } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import type { Draft, DraftChange } from "./draft.js";
import { patched, written } from "./edits.js";

/** Closes the edge for a third of the demand's duration: in the middle, or after its last change. */
export function addIncident(draft: Draft, edge: string): Draft {
  const changes = changesOf(draft, edge);
  if (changes.some(({ end }) => end === undefined || end === null))
    throw new InputError("give this edge's last incident an end first");
  const periods = [...draft.inflows, ...(draft.profiles ?? []).flatMap(({ periods }) => periods)];
  const starts = periods.flatMap(({ start }) => start ?? []).map(numberOf);
  const ends = periods.flatMap(({ end }) => end ?? []).map(numberOf);
  const first = starts.sort((a, b) => a.compare(b))[0] ?? Rational.ZERO;
  const length = ends
    .reduce((a, b) => a.max(b), first)
    .sub(first)
    .div(3)
    .ceil()
    .max(1);
  const start = changes.reduce(
    (latest, { end }) => latest.max(numberOf(end ?? 0)),
    first.add(length),
  );
  const closure = { start: written(`${start}`), end: written(`${start.add(length)}`), capacity: 0 };
  return withChanges(draft, edge, [...changes, closure]);
}

/**
 * Without an end, the change lasts forever.
 *
 * @throws InputError if a time or the capacity is no number, or is negative.
 */
export function setIncident(
  draft: Draft,
  edge: string,
  index: number,
  key: keyof DraftChange,
  text: string,
): Draft {
  const isOpen = key === "end" && text === "";
  if (!isOpen) nonNegative(`the ${key}`, text);
  const changes = changesOf(draft, edge);
  const change = { ...(changes[index] as DraftChange), [key]: isOpen ? undefined : written(text) };
  return withChanges(draft, edge, changes.with(index, change));
}

export function removeIncident(draft: Draft, edge: string, index: number): Draft {
  return withChanges(draft, edge, changesOf(draft, edge).toSpliced(index, 1));
}

function changesOf({ edges }: Draft, edge: string): readonly DraftChange[] {
  return edges.find(({ id }) => id === edge)?.changes ?? [];
}

function withChanges(draft: Draft, edge: string, changes: readonly DraftChange[]): Draft {
  const edges = patched(draft.edges, edge, { changes: changes.length > 0 ? changes : undefined });
  return { ...draft, edges };
}

function numberOf(time: Scalar): Rational {
  return nonNegative("a time", textOf(time));
}
