// Turns the items of a NetworkSpec into checked ones. The caller says where the item stands.
import { Rational, type RationalLike } from "@ideflow/rational";
import { InputError, within } from "./errors.js";
import type { Edge, EdgeSpec, Inflow, InflowSpec, Node, NodeSpec } from "./types.js";

export function toId(name: string, value: string | number): string {
  if (typeof value === "string" || typeof value === "number") return String(value);
  throw new InputError(`${name} must be text or a number, not ${String(value)}`);
}

export function nonNegative(name: string, value: RationalLike): Rational {
  const number = within(name, () => Rational.from(value));
  if (number.sign >= 0) return number;
  throw new InputError(`${name} must not be negative, but is ${number.toDisplay()}`);
}

export function positive(name: string, value: RationalLike): Rational {
  const number = within(name, () => Rational.from(value));
  if (number.sign > 0) return number;
  throw new InputError(`${name} must be positive, but is ${number.toDisplay()}`);
}

export function toNode({ id, x, y }: NodeSpec): Node {
  if (x === undefined && y === undefined) return { id: toId("id", id) };
  if (Number.isFinite(x) && Number.isFinite(y)) return { id: toId("id", id), x, y };
  throw new InputError(
    `x and y must both be finite numbers or both be left out, not ${x} and ${y}`,
  );
}

export function toEdge(spec: EdgeSpec, index: number): Edge {
  return {
    id: toId("id", spec.id ?? index + 1),
    index,
    from: toId("from", spec.from),
    to: toId("to", spec.to),
    capacity: positive("capacity", spec.capacity),
    transitTime: positive("transitTime", spec.transitTime),
  };
}

export function toInflow(spec: InflowSpec): Inflow {
  const start = nonNegative("start", spec.start);
  const end = spec.end === undefined || spec.end === null ? null : nonNegative("end", spec.end);
  if (end?.le(start)) {
    throw new InputError(`end (${end.toDisplay()}) must be after start (${start.toDisplay()})`);
  }
  return { node: toId("node", spec.node), start, end, rate: nonNegative("rate", spec.rate) };
}
