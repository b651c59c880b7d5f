// The networks to measure on.
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type InputFile, importNetwork } from "@ideflow/formats";
import { type GridOptions, gridNetwork, nonTerminating, oscillator } from "@ideflow/gadgets";
import { type EdgeSpec, Network } from "@ideflow/network";

export interface Instance {
  readonly name: string;
  /** An oscillator, a grid, a network file or TNTP files; with none, the flow that never ends. */
  readonly duration?: number;
  readonly grid?: GridOptions;
  readonly file?: string;
  readonly files?: string;
  readonly sink?: string | readonly string[];
  readonly demandScale?: string;
  readonly demandDuration?: string;
  /** Adds a grid with ten times the edges and no demand, joined to the rest in this way. */
  readonly suburb?: "one way" | "at one node" | "at two nodes" | undefined;
  /** As `--incident` takes them. */
  readonly incident?: readonly string[];
  /** The expected results; `~` marks 14 significant digits. */
  readonly terminationTime?: string;
  readonly totalTravelTime?: string;
  readonly phases?: number;
  readonly status?: "periodic";
}

const root = fileURLToPath(new URL("../../..", import.meta.url));
const dataPath = (...parts: string[]): string =>
  resolve(root, process.env.IDEFLOW_DATA ?? "../shared/data", ...parts);

/** None if the public data is not there. */
export function scenarios(): Instance[] {
  const path = dataPath("scenarios.json");
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : [];
}

export const hasData = scenarios().length > 0;

const tntpPath = (files: string, part: string): string => dataPath("tntp", `${files}_${part}.tntp`);

export function load(instance: Instance): Network {
  const { duration, grid, file, files, sink, suburb } = instance;
  const open = (name: string): InputFile => ({ name, content: readFileSync(name) });
  if (duration) return oscillator(duration);
  if (grid) return gridNetwork(grid);
  if (file) return importNetwork(open(dataPath(file))).network;
  if (!files) return nonTerminating();
  const trips = open(tntpPath(files, "trips"));
  const { demandScale, demandDuration, incident } = instance;
  const { network } = importNetwork(open(tntpPath(files, "net")), {
    demandDuration,
    trips,
    sink,
    demandScale,
    incident,
  });
  return suburb ? withSuburb(network, suburb) : network;
}

/** The command's arguments for a network in TNTP files. */
export function tntpArguments({ files = "", sink = [], demandScale }: Instance): string[] {
  return [
    ...[tntpPath(files, "net"), "--trips", tntpPath(files, "trips")],
    ...[sink].flat().flatMap((id) => ["--sink", id]),
    ...(demandScale ? ["--demand-scale", demandScale] : []),
  ];
}

function withSuburb(network: Network, joined: NonNullable<Instance["suburb"]>): Network {
  const grid = gridNetwork({ rows: Math.ceil(Math.sqrt(2.5 * network.edges.length)), sources: 0 });
  // The busiest sources lie among the queues, where labels bend most often.
  const [first = "", second = ""] = network.inflows
    .toSorted((a, b) => b.rate.compare(a.rate))
    .map(({ node }) => node);
  const road = (from: string, to: string): EdgeSpec => ({
    id: `${from}-${to}`,
    from,
    to,
    capacity: 1,
    transitTime: 1000,
  });
  const roads = [road(grid.sink, first)];
  if (joined !== "one way") roads.push(road(first, grid.sink));
  if (joined === "at two nodes") roads.push(road("r1c1", second), road(second, "r1c1"));
  const streets = grid.edges.map((edge) => ({ ...edge, id: `street ${edge.id}` }));
  return new Network({ ...network, edges: [...network.edges, ...streets, ...roads] });
}
