// The General Modeling Network Specification: github.com/zephyr-data-specs/GMNS.

import { InputError, within } from "@ideflow/network";
import { refuseOptions } from "../check-options.js";
import { readNodeTable } from "../csv/nodes.js";
import { Table } from "../csv/table.js";
import type { Draft, Source } from "../draft/draft.js";
import { figure } from "../draft/wording.js";
import { openEdgeTable, readEdgeTable } from "../edge-table/read.js";
import type { StatedUnits } from "../edge-table/units.js";
import type { Role } from "../headings/names.js";
import type { InputFile } from "../options.js";
import { type OwnDemand, readDemandFile, volumeInFile } from "../read-demand.js";
import { readSites } from "../sites.js";
import { joinLines } from "../text/decode.js";
import { readSettings } from "./settings.js";
import { readZoneTable } from "./zones.js";

/** The files of a folder, by the name of their table: `link`, `node` and so on. */
type Tables = ReadonlyMap<string, InputFile>;

/** The tables that are not read although they bear on the result, and what follows. */
const UNREAD: readonly (readonly [name: RegExp, consequence: string])[] = [
  [/^(movement|turn)/, "every turn is allowed and costs no time"],
  [/^(signal_|timing|service_arc)/, "signals cost no time"],
  [/_tod$/, "links are the same at all times of day"],
  [/^segment/, "each link is the same along its length"],
  [/^lane$/, "the lanes are those of link.csv"],
  [/^link_type/, "capacities and speeds are those of link.csv"],
  [/toll/, "routes are chosen by travel time alone"],
  [
    /scenario|incident|event|work_?zone|dynamic_traffic/,
    "capacities do not change; --incidents changes them",
  ],
  [/profile/, "it has no bearing on when trips enter; --profile takes a table of shares"],
  [
    /^input_(agent|matrix)|^(od|trips?)(_(?!perf|access)|$)|matrix|\.(omx|fma|mtx)$/,
    "it adds no trips; --trips names the tables to take",
  ],
];

const READ = /^(link|node|config|geometry|use_group|zone)$/;
const SETTINGS = /^(settings(\.ya?ml)?|demand_period|demand_file_list)$/;

export function gmnsTables(files: readonly InputFile[]): Tables {
  const tables = new Map<string, InputFile>();
  for (const file of files) {
    const table = file.name.replace(/^.*[/\\]|(\.csv)?(\.gz)?$/gi, "").toLowerCase();
    const name = table.replace(/^(link|node|zone)s$/, "$1");
    const twin = tables.get(name);
    if (twin) throw new InputError(`${twin.name} and ${file.name} are the same table; keep one`);
    tables.set(name, file);
  }
  if (tables.has("link")) return tables;
  throw new InputError(
    "a folder is read as GMNS, but there is no link.csv; for another format, name the network's own file",
  );
}

export function readGmns(draft: Draft, tables: Tables): OwnDemand {
  const { options, notices } = draft;
  const read = <T>(table: string, reader: (source: Source) => T): T | undefined => {
    const file = tables.get(table);
    return file && draft.read(file, reader);
  };
  const links = draft.read(tables.get("link") as InputFile, (source) =>
    openEdgeTable(draft, source),
  );
  const units = read("config", (source) => readConfig(draft, source));
  read("node", (source) => readNodeTable(draft, source));
  if (!tables.has("node")) readSites(draft, options.nodes);
  else refuseOptions(options, ["nodes"], "does not apply to a folder that has a node.csv");
  const geometries = read(
    "geometry",
    (source) => new Map(pairs(draft, source, "geometryId", "geometry")),
  );
  const groups = read("use_group", (source) => {
    const rows = pairs(draft, source, "group", "members");
    return new Map(
      rows.map(([group, uses]) => [group.toLowerCase(), uses.toLowerCase().split(/\s*[,;]\s*/)]),
    );
  });
  readEdgeTable(draft, links, { units: units ?? {}, geometries, groups });
  read("zone", (source) => readZoneTable(draft, source, tables.has("demand") || !!options.trips));

  const given = [options.trips, options.inflows, options.incidents, options.profile]
    .flat()
    .flatMap((file) => (file instanceof Object && "content" in file ? [file.name] : []));
  const rest = new Map(
    [...tables].filter(([table, { name }]) => !READ.test(table) && !given.includes(name)),
  );
  const take = (pattern: RegExp): InputFile[] =>
    [...rest].flatMap(([table, file]) => (pattern.test(table) && rest.delete(table) ? [file] : []));
  const names = (files: Iterable<{ name: string }>): string =>
    Array.from(files, ({ name }) => name).join(", ");
  for (const { name } of tables.values()) notices.noteFile(name);
  const settings = take(SETTINGS).map((file) => ({
    name: file.name,
    text: within(file.name, () => joinLines(draft.chunks(file))),
  }));
  if (settings.length > 0) within(names(settings), () => readSettings(draft, settings));
  const [own, others] = [take(/^demand$/), take(/demand/)];
  for (const [pattern, consequence] of UNREAD) {
    const unread = take(pattern);
    if (unread.length > 0) notices.warn(`${names(unread)}: not read, so ${consequence}`);
  }
  if (rest.size > 0) notices.assume(`not read: ${names(rest.values())}`);
  const leaveOut = (file: InputFile, reason: string): void => {
    const volume = volumeInFile(draft, file);
    const trips = volume === undefined ? "trips" : `${figure(volume)} trip(s)`;
    notices.warn(`${trips} of ${file.name} left out${reason}`);
  };
  return (demand) => {
    for (const file of others) leaveOut(file, "; --trips names the tables to take");
    for (const file of own) {
      if (options.trips) leaveOut(file, ", since --trips takes its place; --inflows adds to it");
      else readDemandFile(draft, demand, file);
    }
  };
}

function readConfig(draft: Draft, source: Source): StatedUnits {
  const table = Table.open(draft, source, ["lengthUnit", "speed", "crs"]);
  const [length, speed, crs] = (["lengthUnit", "speed", "crs"] as const).map(
    (role) => table.values(table.take(role))[0],
  );
  // A spreadsheet takes an EPSG code for a number.
  const isCode = /^\d[\d.,\s]*$/.test(crs ?? "");
  draft.crs ??= (isCode ? crs?.replace(/[.,]0{1,2}$|\D/g, "") : crs) || undefined;
  return { length, speed };
}

/** The rows of a table of two columns. */
function pairs(draft: Draft, source: Source, key: Role, value: Role): [string, string][] {
  const table = Table.open(draft, source, [key, value]);
  const [keys, values] = [table.take(key), table.take(value)];
  if (!keys || !values) throw new InputError("this table lacks the columns that GMNS gives it");
  const cells = table.values(values);
  return table.values(keys).map((id, row) => [id, cells[row] ?? ""]);
}
