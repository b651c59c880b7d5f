import { InputError, nonNegative, quote, within } from "@ideflow/network";
import { suggestion } from "@ideflow/network/internal";
import type { Draft, DraftEdge } from "../draft/draft.js";
import type { Unbounded } from "../draft/fields.js";
import { checkNewCapacity } from "../plausibility/capacities.js";

/** An edge that an option names. */
export function findEdge(edges: ReadonlyMap<string, DraftEdge>, id: string): DraftEdge {
  const edge = edges.get(id);
  if (edge) return edge;
  throw new InputError(
    `there is no edge ${quote(id)} among those that are kept${suggestion(id, edges.keys())}`,
  );
}

/** @param isBackLeft Whether the other direction of a two-way link stays as it is. */
export function describeEdge({ id, from, to }: DraftEdge, isBackLeft: boolean): string {
  const aside = isBackLeft ? ` (but not its other direction, ${quote(`${id}-back`)})` : "";
  return `edge ${quote(id)} from ${quote(from)} to ${quote(to)}${aside}`;
}

/** Closes edges and changes capacities, as the options say. All other edges keep their ids. */
export function applyWhatIf(draft: Draft): void {
  const { close = [], capacity = {} } = draft.options;
  const changes = new Map(Object.entries(capacity));
  if (changes.size + close.length === 0) return;
  const byId = new Map(draft.edges.map((edge) => [edge.id, edge]));
  const find = (option: string, id: string): string => {
    const back = `${id}-back`;
    const isBackLeft = byId.has(back) && !changes.has(back) && !close.includes(back);
    return describeEdge(
      within(option, () => findEdge(byId, id)),
      isBackLeft,
    );
  };
  const period = draft.timescale.capacityPeriod;
  const shown = (value: Unbounded): string =>
    value === "inf" ? value : value.mul(period).toDisplay();

  const closed = new Set(close.map(String));
  for (const [id, value] of changes) {
    const description = find("--capacity", id);
    if (closed.has(id))
      throw new InputError(`--close and --capacity both name the edge ${quote(id)}`);
    const edge = byId.get(id) as DraftEdge;
    const changed = nonNegative("--capacity", value).div(period);
    if (changed.sign === 0) closed.add(id);
    else {
      checkNewCapacity(draft, edge, changed);
      byId.set(id, { ...edge, capacity: changed });
      const converted = period.equals(1)
        ? ""
        : `, which is ${changed.toDisplay()} per unit of time`;
      draft.notices.assume(
        `capacity of ${description} changed from ${shown(edge.capacity)} to ${shown(changed)}${converted}`,
      );
    }
  }
  for (const id of closed) draft.notices.assume(`${find("--close", id)} closed`);
  draft.edges = draft.edges
    .filter(({ id }) => !closed.has(id))
    .map((edge) => (changes.has(edge.id) ? (byId.get(edge.id) as DraftEdge) : edge));
}
