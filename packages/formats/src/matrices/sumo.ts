// SUMO's tazRelation files: <data><interval id begin end><tazRelation from to count/>.

import { InputError, quote } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import type { AddCell, Demand } from "../demand/demand.js";
import type { Draft, Source } from "../draft/draft.js";
import { amount } from "../draft/fields.js";
import { examples } from "../draft/wording.js";
import { attribute, walkXml } from "../text/xml.js";
import type { Interval } from "../units/time.js";
import { namedMatrices } from "./pick.js";

/** A simulation that starts at 0 may begin at any time of day. One that starts this late does not. */
const EARLIEST_CLOCK = 3600;

/** Its times are seconds. */
interface Slice extends Interval {
  /** Its id, which is the vehicle type. */
  readonly names: readonly string[];
  readonly cells: Parameters<AddCell>[];
}

export function isXml({ text }: Source): boolean {
  return /^\s*<(\?xml|!--|data\b|[a-z][^\n,;]*>)/i.test(text.slice(0, 20_000));
}

export function readTazRelations(draft: Draft, demand: Demand, { name, text }: Source): void {
  const { timescale, notices } = draft;
  const slices = slicesIn(text);
  const named = namedMatrices(draft, slices);
  // Every interval holds trips, so all add up unless some are named.
  const taken = named.length > 0 ? named : slices;
  const idsOf = (some: readonly Slice[]): Set<string> =>
    new Set(some.flatMap(({ names }) => names));
  if (idsOf(slices).size > 1)
    notices.assume(
      `the intervals ${examples(idsOf(taken))} taken from ${name} (--matrix picks some)`,
    );
  if (slices.every(({ end }) => end.le(24)))
    notices.warn(
      `the times in ${name} were taken as seconds, as in SUMO; if they are hours, write them like 7:00:00`,
    );
  timescale.isClock ||= slices.every(({ start }) => start.ge(EARLIEST_CLOCK));
  for (const { start, end, cells } of taken) {
    const add = demand.matrix({ start: timescale.convert(start), end: timescale.convert(end) });
    for (const [from, to, trips, line] of cells) add(from, to, trips, `${name}: ${line}`);
  }
}

function slicesIn(text: string): Slice[] {
  const slices: Slice[] = [];
  walkXml(text, (path, attributes, line) => {
    const get = (name: string): string => attribute(attributes, name);
    if (/^\w+\/interval$/.test(path)) {
      const [start, end] = [secondsIn(get("begin")), secondsIn(get("end"))];
      if (end.le(start))
        throw new InputError(`end (${get("end")}) must be after begin (${get("begin")})`);
      slices.push({ names: [attributes.id ?? ""], start, end, cells: [] });
    } else if (/^\w+\/interval\/tazRelation$/.test(path)) {
      slices.at(-1)?.cells.push([get("from"), get("to"), amount("count", get("count")), line]);
    } else if (path.includes("/") && !path.endsWith("/param")) {
      throw new InputError(
        `of XML, only SUMO's <tazRelation> inside <interval> is read as demand, but found ${quote(path)}`,
      );
    }
  });
  if (slices.some(({ cells }) => cells.length > 0)) return slices;
  throw new InputError("there is no <tazRelation> in this file");
}

/** Seconds, `h:m:s` or `d:h:m:s`. */
function secondsIn(text: string): Rational {
  const parts = text.split(":").reverse();
  if (![1, 3, 4].includes(parts.length))
    throw new InputError(`${quote(text)} is no time of SUMO's; write seconds, or one like 7:30:00`);
  return Rational.sum(
    parts.map((part, i) => amount("time", part).mul([1, 60, 3600, 86_400][i] as number)),
  );
}
