// SUMO's tazRelation files: <data><interval id begin end><tazRelation from to count/>.
import { InputError, quote, within } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import type { Demand } from "../demand/demand.js";
import type { Draft, Source } from "../draft/draft.js";
import { amount } from "../draft/fields.js";
import { examples } from "../draft/notices.js";
import { type Attributes, attribute, walkXml } from "../text/xml.js";
import type { Interval } from "../units/time.js";
import { pickMatrices } from "./pick.js";

/** A simulation that starts at 0 may begin at any time of day. One that starts this late does not. */
const EARLIEST_CLOCK = 3600;

interface Slice {
  /** The vehicle type, which serves as the name of a matrix. */
  readonly id: string;
  readonly seconds: Interval;
  readonly relations: { readonly attributes: Attributes; readonly line: string }[];
}

export function isXml({ text }: Source): boolean {
  return (
    /^\s*<[?!a-z]/i.test(text.slice(0, 20_000)) &&
    /<\/|\/>|<\?xml|<data\b/.test(text.slice(0, 20_000))
  );
}

export function readTazRelations(draft: Draft, demand: Demand, { name, text }: Source): void {
  const { timescale, options, notices } = draft;
  const slices = slicesIn(text);
  const ids = [...new Set(slices.map(({ id }) => id))];
  // Every interval holds trips, so all add up unless some are named.
  const isPicking = options.matrix?.some((matrix) =>
    ids.some((id) => id.toLowerCase() === matrix.toLowerCase()),
  );
  const picked = new Set(isPicking ? pickMatrices(draft, demand, name, ids, (id) => [id]) : ids);
  if (!isPicking && ids.length > 1)
    notices.assume(`the intervals ${examples(ids)} of ${name} added up (--matrix picks some)`);
  timescale.isClock ||= slices.every(({ seconds }) => seconds.start.ge(EARLIEST_CLOCK));
  for (const { seconds, relations } of slices.filter(({ id }) => picked.has(id))) {
    const period = { start: timescale.convert(seconds.start), end: timescale.convert(seconds.end) };
    for (const { attributes, line } of relations) {
      within(line, () => {
        const pair = demand.pairOfZones(
          attribute(attributes, "from"),
          attribute(attributes, "to"),
          `${name}: ${line}`,
        );
        demand.addTrips(pair, amount("count", attribute(attributes, "count")), period);
      });
    }
  }
}

function slicesIn(text: string): Slice[] {
  const slices: Slice[] = [];
  walkXml(text, (path, attributes, line) => {
    if (/^\w+\/interval$/.test(path)) {
      const [begin, end] = [attribute(attributes, "begin"), attribute(attributes, "end")];
      const seconds = { start: secondsIn(begin), end: secondsIn(end) };
      if (seconds.end.le(seconds.start))
        throw new InputError(`end (${end}) must be after begin (${begin})`);
      slices.push({ id: attributes.id ?? "", seconds, relations: [] });
    } else if (/^\w+\/interval\/tazRelation$/.test(path)) {
      slices.at(-1)?.relations.push({ attributes, line });
    } else if (path.includes("/") && !path.endsWith("/param")) {
      throw new InputError(
        `of XML, only SUMO's <tazRelation> inside <interval> is read as demand, but found ${quote(path)}`,
      );
    }
  });
  if (slices.some(({ relations }) => relations.length > 0)) return slices;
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
