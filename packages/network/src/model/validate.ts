// Turns the items of a NetworkSpec into checked ones.
import { Rational, type RationalLike } from "@ideflow/rational";
import { InputError, located, quote, within } from "../errors.js";
import { refuseMisspeltKeys } from "./misspelt-keys.js";
import type {
  CapacityChange,
  CapacityChangeSpec,
  Edge,
  EdgeSpec,
  Inflow,
  InflowSpec,
  NetworkSpec,
  Node,
  NodeSpec,
  Period,
  PeriodSpec,
} from "./types.js";

const SPEC_KEYS = { nodes: [] };
const NODE_KEYS = { through: ["thru"] };
const PERIOD_KEYS = { end: ["to", "until", "stop", "endTime", "end_time", "duration"] };
const INFLOW_KEYS = { ...PERIOD_KEYS, sink: [] };

/** By its shape, since a network may come from another copy of this package. */
export function checkNetwork(network: object): void {
  if (Object(network).topology) return;
  throw new InputError(
    "this is not a Network; build one with new Network({ sink, edges, inflows })",
  );
}

export function checkSpec(spec: NetworkSpec<unknown>): void {
  for (const key of ["edges", "inflows"] as const) {
    if (!Array.isArray(spec?.[key])) throw new InputError(`a network needs a list of ${key}`);
  }
  refuseMisspeltKeys(spec, SPEC_KEYS, ["notes"]);
}

/** Converts the items of a list, and says which one is at fault. */
export function each<S extends object, T>(
  list: string,
  items: readonly S[],
  convert: (item: S, i: number) => T,
): T[] {
  if (!Array.isArray(items as unknown)) throw new InputError(`${list} must be a list`);
  return items.map((item, i) => {
    if (Object(item) !== item) throw new InputError(`${list}[${i}] must be an object, not ${item}`);
    try {
      return convert(item, i);
    } catch (error) {
      const id = "id" in item && item.id !== undefined ? ` (${quote(String(item.id))})` : "";
      throw located(`${list}[${i}]${id}`, error);
    }
  });
}

export function toId(name: string, value: string | number): string {
  if (typeof value === "string" || typeof value === "number") return String(value);
  throw new InputError(`${name} must be text or a number, not ${String(value)}`);
}

/** Reads a number that must be 0 or more. An `InputError` says `name` and what is wrong. */
export function nonNegative(name: string, value: RationalLike): Rational {
  const number = within(name, () => Rational.from(value));
  if (number.sign >= 0) return number;
  throw new InputError(`${name} must not be negative, but is ${number.toDisplay()}`);
}

/** Reads a number that must be above 0. An `InputError` says `name` and what is wrong. */
export function positive(name: string, value: RationalLike): Rational {
  const number = within(name, () => Rational.from(value));
  if (number.sign > 0) return number;
  throw new InputError(`${name} must be positive, but is ${number.toDisplay()}`);
}

export function toNode(spec: NodeSpec): Node {
  const { x, y, through = true } = spec;
  refuseMisspeltKeys(spec, NODE_KEYS, ["id", "x", "y"]);
  if (typeof through !== "boolean") {
    throw new InputError(`through must be true or false, not ${quote(String(through))}`);
  }
  const id = toId("id", spec.id);
  if (x === undefined && y === undefined) return through ? { id } : { id, through };
  if (Number.isFinite(x) && Number.isFinite(y))
    return through ? { id, x, y } : { id, x, y, through };
  throw new InputError(
    `x and y must both be finite numbers or both be left out, not ${x} and ${y}`,
  );
}

export function toEdge(spec: EdgeSpec, index: number): Edge {
  const edge = {
    id: toId("id", spec.id ?? index + 1),
    index,
    from: toId("from", spec.from),
    to: toId("to", spec.to),
    capacity: positive("capacity", spec.capacity),
    transitTime: positive("transitTime", spec.transitTime),
  };
  const changes = spec.changes && toChanges(spec.changes);
  return changes?.length ? { ...edge, changes } : edge;
}

function toChanges(specs: readonly CapacityChangeSpec[]): CapacityChange[] {
  const changes = each("changes", specs, toChange).sort((a, b) => a.start.compare(b.start));
  for (const [i, change] of changes.entries()) {
    const earlier = changes[i - 1];
    if (!earlier || earlier.end?.le(change.start)) continue;
    throw new InputError(
      `the capacity changes ${timesText(earlier)} and ${timesText(change)} overlap; ` +
        "an edge can have only one capacity at a time",
    );
  }
  return changes;
}

function toChange(spec: CapacityChangeSpec): CapacityChange {
  refuseMisspeltKeys(spec, PERIOD_KEYS, ["start", "capacity"]);
  const { start, end } = toTimes(spec);
  const capacity = nonNegative("capacity", spec.capacity);
  if (end || capacity.sign > 0) return { start, end, capacity };
  throw new InputError("a closure needs an end, or flow could wait at the edge forever");
}

/** The inflow without its sink, which only the network can settle. */
export function toInflow(spec: InflowSpec): Inflow {
  refuseMisspeltKeys(spec, INFLOW_KEYS, ["node", "start", "rate"]);
  const { start, end } = toTimes(spec);
  return { node: toId("node", spec.node), start, end, rate: nonNegative("rate", spec.rate) };
}

export function toProfile(specs: readonly PeriodSpec[]): Period[] {
  const periods = each("profile", specs, (spec) => {
    refuseMisspeltKeys(spec, PERIOD_KEYS, ["start", "rate"]);
    return { ...toTimes(spec), rate: nonNegative("rate", spec.rate) };
  });
  if (periods.length > 0) return periods;
  throw new InputError("a profile needs at least one period");
}

type Times = Pick<Period, "start" | "end">;

function toTimes(spec: Pick<PeriodSpec, "start" | "end">): Times {
  const start = nonNegative("start", spec.start);
  const end = spec.end === undefined || spec.end === null ? null : nonNegative("end", spec.end);
  if (!end?.le(start)) return { start, end };
  throw new InputError(`end (${end.toDisplay()}) must be after start (${start.toDisplay()})`);
}

function timesText({ start, end }: Times): string {
  return `from ${start.toDisplay()} ${end ? `to ${end.toDisplay()}` : "on"}`;
}
