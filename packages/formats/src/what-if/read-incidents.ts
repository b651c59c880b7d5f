// The incidents that the options give, with their times in the network's unit.

import { InputError, quote, within } from "@ideflow/network";
import type { Rational, RationalLike } from "@ideflow/rational";
import { PeriodReader } from "../csv/periods.js";
import { Table } from "../csv/table.js";
import { type Draft, listOf, type Source } from "../draft/draft.js";
import { present } from "../draft/fields.js";
import { splitTimed } from "../draft/timed-option.js";
import { namesOf } from "../headings/names.js";
import type { Incident } from "../options.js";
import { isClock, type OpenInterval } from "../units/time.js";

export interface DraftIncident extends OpenInterval {
  readonly edge: string;
  /** A number, or a share such as `50%`. */
  readonly capacity: RationalLike;
  /** What a capacity that is no share is per, in the network's unit of time. */
  readonly per: Rational;
  readonly isClock: boolean;
  readonly place: string;
}

const FORM = "edge:start:end:capacity, such as bridge:30:60:0 or bridge:7:30:8:00:50%";

export function readIncidents(draft: Draft, isEdge: (id: string) => boolean): DraftIncident[] {
  const { incident = [], incidents } = draft.options;
  const fromText = (text: string): Incident => {
    const [edge, start, end, capacity] = splitTimed(text, FORM, isEdge);
    return { edge, start, end, capacity };
  };
  return [
    ...listOf(incidents).flatMap((file) => draft.read(file, (source) => readTable(draft, source))),
    ...incident.map((given) =>
      within("--incident", () =>
        readOption(draft, typeof given === "string" ? fromText(given) : given),
      ),
    ),
  ];
}

function readOption({ timescale }: Draft, { edge, start, end, capacity }: Incident): DraftIncident {
  return within(`edge ${quote(String(edge))}`, () => {
    const from = timescale.read("the start", start);
    const until = end === undefined || end === null ? null : timescale.read("the end", end);
    if (until?.le(from)) throw new InputError(`end (${end}) must be after start (${start})`);
    const per = timescale.capacityPeriod;
    return {
      edge: String(edge),
      start: from,
      end: until,
      capacity,
      per,
      isClock: isClock(`${start}`),
      place: "--incident",
    };
  });
}

function readTable(draft: Draft, source: Source): DraftIncident[] {
  const { timescale } = draft;
  const table = Table.open(draft, source, ["id", "start", "end", "capacity"]);
  // A column `id` beside `edge` numbers the incidents.
  const edge = table.take("id", [["edge", "edgeid", "link", "linkid"], ["id"], ["name"]]);
  const start = table.take("start", [...namesOf("start"), ["from"]]);
  const end = table.take("end", [...namesOf("end"), ["to"], ["duration"]]);
  const capacity = table.take("capacity", [
    ...namesOf("capacity"),
    ["newcapacity", "remainingcapacity"],
  ]);
  if (!edge || !start || !end || !capacity)
    throw new InputError("a table of incidents needs the columns edge, start, end and capacity");
  const isPercent = /%|percent|pct/i.test(capacity.text);
  const span = isPercent ? undefined : timescale.spanOf(capacity);
  const per = span ? timescale.convert(span.seconds) : timescale.capacityPeriod;
  const periods = new PeriodReader(draft, table, [start, end]);
  const incidents: DraftIncident[] = [];
  table.forEach([start, end, capacity], (cells) => {
    const id = present("edge", cells.text(edge));
    within(`edge ${quote(id)}`, () => {
      const period = periods.read(cells.number(start), cells.number(end), false);
      const text = present("capacity", cells.number(capacity));
      const value = isPercent && !text.endsWith("%") ? `${text}%` : text;
      incidents.push({
        edge: id,
        ...period,
        capacity: value,
        per,
        isClock: periods.isClock,
        place: cells.place,
      });
    });
  });
  table.reportUnused([
    [/lanes|direction|^dir$|speed|^da(te|y)$/, "only the edge, the times and the capacity count"],
  ]);
  return incidents;
}
