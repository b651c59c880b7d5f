// The networks to measure on.
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type InputFile, importNetwork } from "@ideflow/formats";
import { gridNetwork, oscillator } from "@ideflow/gadgets";
import { type EdgeSpec, Network } from "@ideflow/network";

export interface Instance {
  readonly name: string;
  /** An oscillator, a TNTP network or a grid. */
  readonly duration?: number;
  readonly files?: string;
  readonly sink?: string;
  readonly demandScale?: string;
  readonly rows?: number;
  /** Adds a grid with ten times the edges and no demand, joined to the rest in this way. */
  readonly suburb?: "one way" | "at one node" | "at two nodes";
  /** The expected results; `~` marks 14 significant digits. */
  readonly terminationTime?: string;
  readonly totalTravelTime?: string;
  readonly phases?: number;
}

const root = fileURLToPath(new URL("../../..", import.meta.url));
const dataPath = (...parts: string[]): string =>
  resolve(root, process.env.IDEFLOW_DATA ?? "../shared/data", ...parts);

/** None if the public data is not there. */
export function scenarios(): Instance[] {
  const path = dataPath("scenarios.json");
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : [];
}

export const CONGESTED: readonly Instance[] = [
  { name: "Anaheim, sink 2, ×3", files: "Anaheim", sink: "2", demandScale: "3" },
  { name: "Chicago, sink 16, ×2", files: "ChicagoSketch", sink: "16", demandScale: "2" },
  { name: "Hessen, sink 220, ×0.01", files: "Hessen-Asym", sink: "220", demandScale: "0.01" },
  { name: "Berlin-Center, sink 445, ×20", files: "berlin-center", sink: "445", demandScale: "20" },
];

export function load({ duration, files, sink, demandScale, rows, suburb }: Instance): Network {
  if (duration) return oscillator(duration);
  if (rows) return gridNetwork({ rows, sources: 20 });
  const file = (part: string): InputFile => ({
    name: part,
    content: readFileSync(dataPath("tntp", `${files}_${part}.tntp`)),
  });
  const { network } = importNetwork(file("net"), { trips: file("trips"), sink, demandScale });
  return suburb ? withSuburb(network, suburb) : network;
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
