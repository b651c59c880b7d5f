// EMME's matrix transaction files. After `a matrix=mf10 name default description`, each line has an
// origin and one or more `destination: value`.
import { InputError, quote, within } from "@ideflow/network";
import type { Demand } from "../demand/demand.js";
import { namedPeriod } from "../demand/named-periods.js";
import type { Draft, Source } from "../draft/draft.js";
import { checkLastLine, checkLastOrigin, type Line, linesOf, numberIn } from "./lines.js";
import { pickMatrices } from "./pick.js";

interface Matrix {
  /** Such as `mf10`. The second letter tells a full matrix from a vector or a scalar. */
  readonly id: string;
  /** Its name, if it has one, and its id. */
  readonly names: readonly string[];
  /** The value of the cells that are not listed. */
  readonly fill: string | undefined;
  readonly place: string;
  readonly rows: Line[];
}

const ZONE_GROUP = /^(all|g[a-z]\d+)$/i;

export function isEmme({ text }: Source): boolean {
  return /^[ \t]*(t[ \t]+matrices\b|a[ \t]+matrix[ \t]*=)/im.test(text.slice(0, 20_000));
}

export function readEmme(draft: Draft, demand: Demand, source: Source): void {
  for (const matrix of pickMatrices(draft, source.name, matricesIn(source.text)))
    readMatrix(draft, demand, source, matrix);
  checkLastLine(draft, source);
}

function readMatrix(draft: Draft, demand: Demand, source: Source, matrix: Matrix): void {
  within(matrix.place, () => checkHead(matrix));
  const add = demand.matrix(namedPeriod(draft, `${matrix.names[0]}`));
  const [origins, destinations, pairs] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const readCell = (origin: string, destination: string, value: string, place: string): void => {
    const trips = numberIn(draft, "number of trips", value);
    if (ZONE_GROUP.test(origin) || ZONE_GROUP.test(destination)) {
      if (trips.sign === 0) return;
      throw new InputError(
        "a value for a group of zones is not read; export the matrix with a value for each pair",
      );
    }
    const pair = `${origin} ${destination}`;
    if (pairs.has(pair) && matrix.fill !== "incr") {
      throw new InputError(
        `the trips from ${quote(origin)} to ${quote(destination)} are given twice; keep one value`,
      );
    }
    pairs.add(pair);
    origins.add(origin);
    destinations.add(destination);
    add(origin, destination, trips, `${source.name}: ${place}`);
  };
  for (const { text, place } of matrix.rows) {
    within(place, () => {
      const [origin, cells] = cellsOf(text);
      for (const [destination, value] of cells) readCell(origin, destination, value, place);
    });
  }
  checkLastOrigin(draft, source, origins, destinations);
}

function matricesIn(text: string): Matrix[] {
  const matrices: Matrix[] = [];
  for (const line of linesOf(text)) {
    // A comment, the start of a section, or the deletion of a matrix before it is added anew.
    if (/^([ctd](\s|$)|c\W|\/)/i.test(line.text)) continue;
    const head = /^[am]\s+(?:matrix\s*=\s*)?(m[fods]\S+)(.*)/i.exec(line.text);
    const rows = matrices.at(-1)?.rows;
    // `m` modifies a matrix that has been added.
    if (/^m/i.test(line.text) && head && head[1] === matrices.at(-1)?.id) continue;
    if (head) {
      const words = head[2]?.match(/(\w+=)?("[^"]*"|'[^']*'|\S+)/g) ?? [];
      const field = (key: string, position: number): string | undefined =>
        (
          words.find((word) => word.startsWith(`${key}=`)) ??
          (words[position]?.includes("=") ? undefined : words[position])
        )?.replace(/^\w+=|["']/g, "");
      matrices.push({
        id: head[1] as string,
        names: [field("name", 0) ?? [], head[1] as string].flat(),
        fill: field("default", 1),
        place: line.place,
        rows: [],
      });
    } else if (rows) rows.push(line);
    else if (/^\d/.test(line.text))
      throw new InputError(
        `${line.place}: expected a line such as "a matrix=mf1" before the values`,
      );
  }
  return matrices;
}

function checkHead({ id, fill, rows }: Matrix): void {
  if (!/^mf/i.test(id))
    throw new InputError(`${quote(id)} is no full matrix (mf), so it holds no trips between zones`);
  if (Number(fill)) {
    throw new InputError(
      `the cells that ${quote(id)} does not list have the value ${fill}, but the file does not say which zones there are; export all cells`,
    );
  }
  if (rows.length === 0) throw new InputError(`${quote(id)} has no values; is the file whole?`);
}

/** A line with a single cell may lack the colon. */
function cellsOf(text: string): [origin: string, cells: [destination: string, value: string][]] {
  const [origin = "", ...words] = text.replace(/\s*:\s*/g, ":").split(/\s+/);
  const cells =
    words.length === 2 && !text.includes(":") ? [words] : words.map((word) => word.split(":"));
  if (cells.length > 0 && cells.every((cell) => cell.length === 2 && cell.every(Boolean)))
    return [origin, cells as [string, string][]];
  throw new InputError(`expected an origin and "destination: trips", but found ${quote(text)}`);
}
