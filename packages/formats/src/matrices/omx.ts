// Open Matrix files, github.com/osPlanning/omx: HDF5 with matrices in /data and zone ids in /lookup.

import { InputError, quote, within } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import type { Demand } from "../demand/demand.js";
import { namedPeriod } from "../demand/named-periods.js";
import type { Draft } from "../draft/draft.js";
import { amount } from "../draft/fields.js";
import { examples } from "../draft/wording.js";
import { joinBytes } from "../text/decode.js";
import type { Interval } from "../units/time.js";
import { type Dataset, guarded, openHdf5 } from "./hdf5.js";
import { limitZones, pickMatrices } from "./pick.js";

interface Cells {
  /** The trips by the position of the cell. */
  at(position: number): number;
  /** One of these as the decimal that was meant. */
  exact(trips: number): Rational;
}

export function readOmx(
  draft: Draft,
  demand: Demand,
  name: string,
  bytes: Iterable<Uint8Array>,
): void {
  draft.notices.noteFile(name);
  draft.use("lookup");
  const group = openHdf5(joinBytes(bytes));
  const all = Array.from(group("data"), ([key, matrix]) => ({ names: [key], key, matrix }));
  const matrices = pickMatrices(draft, name, all);
  const [rows, columns] = shapeOf(matrices.map(({ matrix }) => matrix));
  const lookups = group("lookup");
  const origins = zonesOf(draft, demand, name, lookups, rows, 0);
  const destinations = zonesOf(draft, demand, name, lookups, columns, 1);

  // The matrices of one period add up cell by cell, so that each pair gets one inflow.
  const byPeriod = new Map<string, { period: Interval | undefined; parts: Cells[] }>();
  for (const { key, matrix } of matrices) {
    const period = namedPeriod(draft, key);
    const when = `${period?.start} ${period?.end}`;
    byPeriod.set(when, {
      period,
      parts: [...(byPeriod.get(when)?.parts ?? []), cellsOf(draft, key, matrix)],
    });
  }
  for (const { period, parts } of byPeriod.values()) {
    if (!period) demand.useProfile();
    for (const [row, origin] of origins) {
      within(`the row of zone ${quote(origin)}`, () => {
        for (const [column, destination] of destinations) {
          const position = row * columns + column;
          const values = parts.map((cells) => cells.at(position));
          const sum = values.reduce((a, b) => a + b);
          // Most cells are empty, or left out by --sink, and need no exact number.
          if (sum === 0 || !demand.admits(destination, sum)) continue;
          const trips = Rational.sum(parts.map((cells, i) => cells.exact(values[i] as number)));
          demand.spread({ origin, destination, areZones: true, place: name }, trips, period);
        }
      });
    }
  }
}

function shapeOf(matrices: readonly Dataset[]): [rows: number, columns: number] {
  const [shape = [], ...others] = matrices.map(({ shape }) => shape);
  if (shape.length !== 2 || others.some((other) => `${other}` !== `${shape}`))
    throw new InputError("the matrices must all have two dimensions, and the same size");
  return shape.map(limitZones) as [number, number];
}

function cellsOf({ notices }: Draft, key: string, matrix: Dataset): Cells {
  const [value, fill, { NA }] = guarded(
    () => [matrix.value, matrix.fillvalue, matrix.attrs] as const,
  );
  const missing = Number([NA].flat()[0] ?? Number.NaN);
  const isSingle = /f4$/.test(`${guarded(() => matrix.dtype)}`);
  const exact = (trips: number): Rational =>
    amount(`number of trips in ${quote(key)}`, isSingle ? shortestSingle(trips) : String(trips));
  const at = (position: number): number => {
    const cell = value[position] ?? fill ?? 0;
    if (typeof cell !== "number") throw new InputError(`${quote(key)} holds no numbers`);
    if (
      cell !== 0 &&
      (Number.isNaN(cell) || cell === (isSingle ? Math.fround(missing) : missing))
    ) {
      notices.count("empty volume(s) taken as 0");
      return 0;
    }
    // A number that cannot be one of trips gets the usual error.
    return cell >= 0 && cell < Infinity ? cell : exact(cell).estimate;
  };
  return { at, exact };
}

/** The decimal that was stored in single precision: 0.1, and not 0.10000000149011612. */
function shortestSingle(value: number): string {
  const digits = [6, 7, 8].find((count) => Math.fround(Number(value.toPrecision(count))) === value);
  return value.toPrecision(digits ?? 9);
}

/**
 * The positions and ids of the zones, in the order of their numbers, so that the result does not
 * depend on the file's order.
 *
 * @param dimension 0 for the rows, and 1 for the columns.
 */
function zonesOf(
  { options, notices }: Draft,
  demand: Demand,
  file: string,
  lookups: ReadonlyMap<string, Dataset>,
  size: number,
  dimension: number,
): [position: number, id: string][] {
  const fitting = guarded(() =>
    [...lookups]
      .filter(
        ([, { shape, attrs }]) =>
          `${shape}` === `${size}` &&
          Number([attrs.DIM ?? attrs.dim].flat()[0] ?? dimension) === dimension,
      )
      .map(([key, { value }]) => ({
        key,
        ids: Array.from(value, (id) => String(id).replace(/\0+$/, "").trim()),
      })),
  );
  // A lookup may also give each zone its district or its name.
  const unique = fitting.filter(({ ids }) => new Set(ids).size === size);
  const known = unique.filter(({ ids }) => ids.some((id) => demand.isPlace(id)));
  const named = unique.filter(({ key }) => key === options.lookup);
  const [lookup, ...rivals] =
    options.lookup !== undefined ? named : known.length > 0 ? known : unique;
  if (
    rivals.some(({ ids }) => `${ids}` !== `${lookup?.ids}`) ||
    (!lookup && options.lookup !== undefined)
  ) {
    const names = examples(unique.map(({ key }) => key)) || "none";
    throw new InputError(
      `name the lookup that holds the ids of the zones with --lookup; those that could are ${names}`,
    );
  }
  if (lookup) notices.assume(`the zones of ${file} taken from its lookup ${quote(lookup.key)}`);
  else if (lookups.size === 0)
    notices.assume(`${file} has no lookup, so its zones are numbered from 1`);
  else
    notices.warn(
      `no lookup of ${file} gives each zone an id of its own, so the zones are numbered from 1`,
    );
  const ids = lookup?.ids ?? Array.from({ length: size }, (_, i) => String(i + 1));
  return [...ids.entries()].sort(([, a], [, b]) => Number(a) - Number(b) || 0);
}
