import { InputError } from "@ideflow/network";
import { quote } from "@ideflow/network/internal";
import type { ColumnRole, ImportOptions } from "../options.js";

/** For each role the names that surely mean it, and those that do if there is no such name. */
const NAMES: Record<ColumnRole, readonly [sure: string, likely: string]> = {
  id: ["id edgeid linkid edge link", "name"],
  from: [
    "from fromnode fromnodeid fromid source sourcenode sourceid src tail tailnode initnode startnode anode",
    "origin start u a",
  ],
  to: [
    "to tonode tonodeid toid target targetnode targetid dst head headnode termnode endnode bnode",
    "destination dest end v b",
  ],
  capacity: ["capacity cap", "nu ν"],
  transitTime: [
    "transittime freeflowtime freeflowtraveltime fftt fft fftime tau τ",
    "traveltime time transit t0 duration",
  ],
  node: ["node nodeid", "source origin zone id name"],
  start: ["start starttime begin tstart", "from t0"],
  end: ["end endtime stop until tend", "to t1"],
  rate: ["rate inflowrate flowrate", "inflow flow demand"],
  x: ["x xcoord", "lon lng long longitude easting"],
  y: ["y ycoord", "lat latitude northing"],
};

export const COLUMN_ROLES = Object.keys(NAMES) as ColumnRole[];

const UNIT =
  /[\s_-](in[\s_-])?(s|secs?|seconds|mins?|minutes|h|hours|vph|(veh|pcu)\S*( per \w+)?)$/;

/** `Free-flow time (min)` or `free_flow_time_min` becomes `freeflowtime`. */
function simplify(name: string): string {
  return name
    .toLowerCase()
    .replace(/[([].*/s, "")
    .slice(0, 100)
    .replace(UNIT, "")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** The positions in a header row at which a role's column may be. */
export function candidates(
  header: readonly string[],
  role: ColumnRole,
  options: ImportOptions,
): number[] {
  const where = (test: (name: string) => boolean): number[] =>
    header.flatMap((name, position) => (test(name) ? [position] : []));
  const chosen = options.column?.[role]?.trim().toLowerCase();
  if (chosen !== undefined) return where((name) => name.toLowerCase() === chosen);
  const taken = Object.values(options.column ?? {}).map((name) => name.trim().toLowerCase());
  const [sure = [], likely = []] = NAMES[role].map((names) =>
    where(
      (name) => names.split(" ").includes(simplify(name)) && !taken.includes(name.toLowerCase()),
    ),
  );
  return sure.length > 0 ? sure : likely;
}

/** @throws InputError if the column is needed and missing, or if there are two. */
export function locate(
  header: readonly string[],
  role: ColumnRole,
  isNeeded: boolean,
  options: ImportOptions,
): number | undefined {
  const found = candidates(header, role, options);
  const list = (names: readonly string[]): string => names.slice(0, 30).map(quote).join(", ");
  const remedy = `name it with --column ${role}=NAME`;
  if (found.length > 1) {
    const rivals = header.filter((_, position) => found.includes(position));
    throw new InputError(`the column for ${role} could be any of ${list(rivals)}; ${remedy}`);
  }
  const chosen = options.column?.[role];
  if (found.length === 0 && (isNeeded || chosen !== undefined)) {
    const wanted = chosen === undefined ? `for ${role}` : quote(chosen);
    throw new InputError(`there is no column ${wanted} among ${list(header)}; ${remedy}`);
  }
  return found[0];
}
