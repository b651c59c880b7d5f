// The playground's ways of getting a network.
import { decodeText, type InputFile, importNetwork, joinLines } from "@ideflow/formats";
import {
  gridNetwork,
  oscillator,
  parseDimacs,
  type ReductionOptions,
  reduce,
} from "@ideflow/gadgets";
import { InputError, type Network } from "@ideflow/network";

export interface Loaded {
  readonly network: Network;
  readonly notices: readonly string[];
}

export function example(name: "oscillator" | "grid"): Loaded {
  return {
    network: name === "grid" ? gridNetwork({ rows: 7, columns: 9, sources: 12 }) : oscillator(20),
    notices: [],
  };
}

export function fromFormula(text: string, options: ReductionOptions): Loaded {
  const { formula, notices } = parseDimacs(text);
  return { network: reduce(formula, options), notices };
}

const COMPANIONS = { trips: /trips/i, nodes: /node/i, inflows: /inflow|demand/i };

/**
 * Of several files, the names tell which hold trips, nodes or inflows; the other is the network.
 */
export async function fromFiles(files: readonly File[], sink: string): Promise<Loaded> {
  const inputs = await Promise.all(
    files.map(async (file) => ({
      name: file.name,
      content: new Uint8Array(await file.arrayBuffer()),
    })),
  );
  const take = (pattern: RegExp): InputFile | undefined => {
    const index = inputs.findIndex(({ name }) => pattern.test(name));
    return index >= 0 && inputs.length > 1 ? inputs.splice(index, 1)[0] : undefined;
  };
  const options = {
    trips: take(COMPANIONS.trips),
    nodes: take(COMPANIONS.nodes),
    inflows: take(COMPANIONS.inflows),
  };
  const [main, extra] = inputs;
  if (!main || extra) {
    throw new InputError(
      'choose one network, and with it only files that have "trips", "node" or "inflow" in their names',
    );
  }
  if (/\.cnf(\.gz)?$/i.test(main.name))
    return fromFormula(joinLines(decodeText(main.content)), { problem: "avoid-edge" });
  return importNetwork(main, { ...options, sink: sink.trim() || undefined });
}
