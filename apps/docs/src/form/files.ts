// The files that were added, and what each is for.

/** Beside the network, each role is the import option of that name. */
export const ROLES = {
  network: "Network or flow",
  trips: "Trips",
  inflows: "Inflows",
  incidents: "Incidents",
  nodes: "Nodes",
  profile: "Profile",
  gmns: "Part of GMNS",
};

export type Role = keyof typeof ROLES;

export interface ChosenFile {
  readonly file: File;
  readonly role: Role;
}

const GMNS_LINKS = /^link\.csv(\.gz)?$/i;
const GMNS_TABLES =
  /^(link|node|config|demand|geometry|zone|lane|location|(use|signal|time_set)_\w+|(movement|segment)\w*|\w+_tod|settings)\.csv(\.gz)?$|^settings\.ya?ml$/i;
const ONLY_NETWORKS = /\.(json|xml|cnf)(\.gz)?$|_net\.tntp/i;
const BY_NAME: readonly (readonly [Role, RegExp])[] = [
  ["trips", /\.(omx|fma|mtx)$|taz|relation/i],
  ["network", ONLY_NETWORKS],
  ["incidents", /incident|closure/i],
  ["network", /(link|edge|road|street|net).*\.geojson$/i],
  ["profile", /profile/i],
  ["trips", /trip|matrix|(^|[^a-z])od([^a-z]|$)/i],
  ["inflows", /inflow|demand/i],
  ["nodes", /node|coord|\.geojson$/i],
];

function roleOf(name: string): Role {
  return BY_NAME.find(([, pattern]) => pattern.test(name))?.[0] ?? "network";
}

/**
 * A file replaces one of the same name. The names suggest the roles, which the user can correct.
 * Tables are taken for GMNS once `link.csv` and another are there, whichever came first.
 */
export function withFiles(chosen: readonly ChosenFile[], added: readonly File[]): ChosenFile[] {
  const guess = (file: File): ChosenFile => ({ file, role: roleOf(file.name) });
  const kept = chosen.filter(({ file }) => !added.some(({ name }) => name === file.name));
  const all = [...kept, ...added.map(guess)];
  const tables = all.filter(({ file }) => GMNS_TABLES.test(file.name));
  if (tables.length < 2 || !tables.some(({ file }) => GMNS_LINKS.test(file.name))) return all;
  return all.map((entry) => (tables.includes(entry) ? { ...entry, role: "gmns" } : entry));
}

/** Whether these are a new start: what was chosen for one network is not for the next. */
export function bringsAnotherNetwork(
  chosen: readonly ChosenFile[],
  added: readonly File[],
): boolean {
  const isNew = (name: string): boolean => !chosen.some(({ file }) => file.name === name);
  return (
    chosen.some(({ role }) => role === "network" || role === "gmns") &&
    added.some(({ name }) => ONLY_NETWORKS.test(name) && roleOf(name) === "network" && isNew(name))
  );
}
