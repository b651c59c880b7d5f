import type { ColumnRole } from "../options.js";

/** GMNS or our own exports fix the names of these columns, so no option names them. */
type FixedRole =
  | (
      | "geometryId"
      | "geometryDirection"
      | "linkType"
      | "isConnector"
      | "timeUnit"
      | "volumeUnit"
      | "changes"
    )
  | ("fromThrough" | "toThrough")
  | ("nodeType" | "isCentroid" | "zoneNodes" | "group" | "members" | "lengthUnit" | "crs");

export type Role = ColumnRole | FixedRole;

/** For each role the names that surely mean it, then those that do if there is no such name. */
const OPEN_NAMES: Record<ColumnRole, readonly string[]> = {
  id: ["id edgeid linkid edge link"],
  name: ["name", "streetname roadname street"],
  from: [
    "from fromnode fromnodeid fromid source sourcenode sourceid src tail tailnode initnode startnode anode",
    "origin start u a nodefrom nodea",
  ],
  to: [
    "to tonode tonodeid toid target targetnode targetid dst head headnode termnode endnode bnode",
    "destination dest end v b nodeto nodeb",
  ],
  capacity: ["capacity cap", "nu ν", "capacityab abcapacity capab abcap lanecapacity vdfcap1"],
  transitTime: [
    "transittime freeflowtime freeflowtraveltime fftt fft fftime tau τ",
    "traveltime time transit t0 duration",
    "vdffftt vdffftt1 freeflowtimeab traveltimeab timeab abtime abfftime",
    "minutes seconds",
  ],
  length: ["length linklength", "distance dist len"],
  speed: ["freespeed freeflowspeed ffs", "speed speedab abspeed", "speedlimit maxspeed"],
  lanes: ["lanes", "numlanes nlanes numberoflanes nolanes permlanes lanecount", "lanesab ablanes"],
  direction: [
    "directed isdirected",
    "oneway isoneway",
    "twoway istwoway bidirectional isbidirectional undirected",
    "direction",
    "dir",
  ],
  uses: ["alloweduses", "alloweduse allowedmodes"],
  geometry: ["geometry", "wkt geom"],
  origin: [
    "node nodeid",
    "origin orig source o ozoneid ozone onodeid otaz originid originzone originzoneid originnode origintaz origtaz origzone fromzone fromzoneid fromtaz fromnode fromnodeid fromid",
    "zone zoneid taz src startnode startzone",
  ],
  destination: [
    "destination dest sink target d dzoneid dzone dnodeid dtaz destinationid destid destinationzone destinationzoneid destinationnode destinationtaz desttaz destzone tozone tozoneid totaz tonode tonodeid toid",
    "dst endnode endzone",
  ],
  start: ["start starttime begin tstart startt", "t0 fromtime timefrom"],
  end: ["end endtime stop until tend endt", "t1 totime timeto"],
  rate: ["rate inflowrate flowrate", "vph", "q"],
  volume: ["volume trips vehicles", "vol veh count numtrips totaltrips total"],
  share: ["share fraction proportion percent percentage pct", "weight factor"],
  node: ["node nodeid", "source origin zone id name", "osmid n zoneid"],
  x: ["x xcoord", "lon lng long longitude easting"],
  y: ["y ycoord", "lat latitude northing"],
  zone: ["zoneid", "zone taz"],
};

const NAMES: Record<Role, readonly string[]> = {
  ...OPEN_NAMES,
  geometryId: ["geometryid"],
  geometryDirection: ["dirflag"],
  linkType: ["facilitytype linktypename", "linktype highway type"],
  isConnector: ["isconnector connector centroidconnector"],
  timeUnit: ["timeunit"],
  volumeUnit: ["volumeunit"],
  fromThrough: ["fromthrough"],
  toThrough: ["tothrough"],
  changes: ["changes"],
  nodeType: ["nodetype", "type"],
  isCentroid: ["iscentroid centroid iszone"],
  zoneNodes: [
    "activitynodes accessnodevector accessnodes nodes",
    "centroidnodeid centroidid nodeid",
    "centroid",
  ],
  group: ["usegroup"],
  members: ["uses"],
  lengthUnit: ["longlength"],
  crs: ["crs"],
};

export const COLUMN_ROLES = Object.keys(OPEN_NAMES) as ColumnRole[];

const split: { [role in Role]?: string[][] } = {};

/** The names of a role, from the surest to the least sure. */
export function namesOf(role: Role): string[][] {
  split[role] ??= NAMES[role].map((names) => names.split(" "));
  return split[role];
}
