// The settings of Path4GMNS and DTALite, which say in which period the trips of demand.csv enter.

import { quote } from "@ideflow/network";
import { parseRows } from "../csv/rows.js";
import { periodOfDay } from "../demand/named-periods.js";
import type { Draft, Source } from "../draft/draft.js";
import { examples } from "../draft/wording.js";

/** An item of a list in YAML, or a row of a table. */
type Entry = ReadonlyMap<string, string>;

/** Takes the period if the files leave no doubt about it, and warns of all else that matters. */
export function readSettings(draft: Draft, sources: readonly Source[]): void {
  const { options, notices } = draft;
  const entries = sources.flatMap(({ name, text }) =>
    /\.ya?ml/i.test(name) ? yamlEntries(text) : csvEntries(text),
  );
  const where = sources.map(({ name }) => name).join(", ");
  const nameOf = (entry: Entry): string | undefined =>
    entry.get("demand_period") ?? entry.get("period");
  const listings = entries.filter((entry) => /^demand\.csv$/i.test(entry.get("file_name") ?? ""));
  const periods = entries.filter(
    (entry) => rangeOf(entry) && !entry.has("departure_time_profile_no"),
  );
  const used = periods.filter((period) =>
    listings.some((listing) => nameOf(listing) === nameOf(period)),
  );
  const ranges = [...new Set((used.length > 0 ? used : periods).map(rangeOf))] as string[];

  if (ranges.length === 1 && /^\d{3,4}\D\d{3,4}$|:/.test(`${ranges[0]}`)) {
    const range = `${ranges[0]}`.replace(/\b\d{3}(?![\d:])|(?<=_)\d{3}$/g, "0$&");
    draft.demandPeriod = () => {
      notices.assume(`the period ${range} taken from ${where}`);
      return periodOfDay(draft, range);
    };
  } else if (
    !options.profile &&
    !options.demandDuration &&
    sources.some(({ text }) => /period/i.test(text))
  ) {
    const found =
      ranges.length > 0
        ? `has the periods ${examples(ranges)}, but none was used`
        : "has no period that could be read";
    notices.warn(
      `${where} ${found}; --profile, or --demand-start and --demand-duration, say when the trips enter`,
    );
  }
  const scale = listings.reduce(
    (sum, listing) => sum + Number(listing.get("scale_factor") ?? 1),
    0,
  );
  if (listings.length > 0 && Math.abs(scale - 1) > 0.01 && options.demandScale === undefined)
    notices.warn(
      `${where} multiplies demand.csv by ${Number(scale.toPrecision(6))}, which was not done; --demand-scale does it`,
    );
  if (
    !options.profile &&
    listings.some((listing) => Number(listing.get("departure_time_profile_no")) > 0)
  )
    notices.warn(
      `the departure time profile in ${where} is not read, so the trips enter evenly; --profile gives one`,
    );
  const event = entries.find((entry) => /^true$/i.test(entry.get("enable") ?? ""));
  if (event && !options.incident && !options.incidents)
    notices.warn(
      `the event ${quote(event.get("name") ?? "")} in ${where} is not read; --incident changes a capacity for some time`,
    );
}

function rangeOf(entry: Entry): string | undefined {
  const hours = ["starting", "ending"].map((end) => entry.get(`demand_period_${end}_hours`));
  const clock = (hour: string | undefined): string =>
    `${Math.floor(Number(hour))}:${`${Math.round((Number(hour) % 1) * 60)}`.padStart(2, "0")}`;
  return (
    entry.get("time_period") ?? (hours.every(Boolean) ? hours.map(clock).join("-") : undefined)
  );
}

/** Only lines of `key: value` count. An entry begins at each item of a list, and at each section. */
function yamlEntries(text: string): Entry[] {
  const entries = [new Map<string, string>()];
  for (const line of text.split("\n")) {
    const bare = line.replace(/(^|\s)#.*/, "");
    if (/^\s*-|^\w+:\s*$/.test(bare)) entries.push(new Map());
    for (const [, key = "", value = ""] of bare.matchAll(/(\w+):[ \t]+["']?([^"',{}]+)/g))
      entries.at(-1)?.set(key, value.trim());
  }
  return entries;
}

/** The first row is a header, and so is each that begins with the name of a section in brackets. */
function csvEntries(text: string): Entry[] {
  let header: readonly string[] | undefined;
  return parseRows(text, /[,;\t]/.exec(text)?.[0] ?? ",", 0).flatMap(({ cells }) => {
    if (header && !cells[0]?.startsWith("[")) {
      const entry = new Map(
        cells.flatMap((cell, i) =>
          cell === "" ? [] : [[`${header?.[i]}`.toLowerCase(), cell] as const],
        ),
      );
      // Newer versions have a row for each setting.
      return [
        entry.has("key") ? new Map([[`${entry.get("key")}`, entry.get("value") ?? ""]]) : entry,
      ];
    }
    if (cells.some(Boolean)) header = cells;
    return [];
  });
}
