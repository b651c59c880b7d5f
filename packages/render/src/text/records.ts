// Answers as records, which are printed as tables or as JSON.

import type { Flow, Network } from "@ideflow/network";
import { hasClock, numberText } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { momentText } from "./amounts.js";
import { table } from "./format.js";
import { heading, type UnitNames, unitNames } from "./units.js";

export type Row = Record<string, string | readonly string[] | boolean | Rational | null>;

const QUANTITIES: Record<string, keyof UnitNames> = {
  inflow: "rate",
  outflow: "rate",
  queue: "volume",
  travelTime: "time",
  label: "time",
  wait: "time",
};

const MOMENTS = ["departure", "arrival", "entry", "exit"];

export function rowsText(rows: readonly Row[], network: Network): string {
  const cell = ([key, value]: [string, Row[string]]): string => {
    if (typeof value === "boolean") return value ? "yes" : "no";
    if (!(value instanceof Rational)) return String(value ?? "none");
    return MOMENTS.includes(key) ? momentText(network, value) : value.toDisplay();
  };
  const columns = Object.keys(rows[0] ?? {}).map((key) => {
    const words = key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
    const quantity = MOMENTS.includes(key) && !hasClock(network) ? "time" : QUANTITIES[key];
    return quantity ? heading(words, unitNames(network)[quantity]) : words;
  });
  return table([columns, ...rows.map((row) => Object.entries(row).map(cell))]);
}

export function rowJson(row: Row, { arithmetic }: Flow): Row {
  return Object.fromEntries(
    Object.entries(row).map(([key, value]) => [
      key,
      value instanceof Rational ? numberText(value, arithmetic) : value,
    ]),
  );
}
