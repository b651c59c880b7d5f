import { type EdgeSpec, InputError, Network, type NodeSpec } from "@ideflow/network";
import { freeFlowDistances, nonNegative, quote, Topology } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import type { Draft } from "./draft.js";

/** Demand that needs this many times its own duration to leave is more likely a slip of units. */
const SUSPICIOUS_OVERLOAD = 10;

/** Builds the network of a draft, with errors that point into the files. */
export function assemble(draft: Draft): Network {
  const { edges, meta, options } = draft;
  const listed = new Set(draft.nodes.map(({ id }) => id));
  const unlisted = [...draft.nodeIds].filter((id) => !listed.has(id));
  const nodes = [...draft.nodes, ...unlisted.map((id) => ({ id, place: "" }))].map((node) =>
    draft.zones.has(String(node.id)) ? { ...node, through: false } : node,
  );
  const usualSink = draft.sink === undefined ? undefined : draft.knownAs(draft.sink);
  const reaches = reachability(nodes, edges);
  const scale = nonNegative("--demand-scale", options.demandScale ?? 1);
  const mayDrop = options.dropUnreachable || options.infiniteTime === "drop";

  const inflows = draft.inflows.flatMap((inflow) => {
    const node = draft.knownAs(String(inflow.node));
    const sink = draft.knownAs(String(inflow.sink ?? usualSink));
    const rate = nonNegative(`${inflow.place}: rate`, inflow.rate).mul(scale);
    const arrives = reaches(node, sink);
    if (rate.sign === 0 || arrives) return [{ ...inflow, node, sink, rate }];
    if (mayDrop) {
      draft.count("inflow(s) that cannot reach the sink dropped");
      return [];
    }
    if (arrives === undefined) return [inflow]; // The network has the better message.
    throw new InputError(
      `${inflow.place}: node ${quote(node)} has inflow but cannot reach the sink ${quote(sink)}; ` +
        "choose another sink, or drop such demand with --drop-unreachable",
    );
  });
  if (inflows.length === 0 && draft.inflows.length > 0) {
    throw new InputError("none of the demand can reach its sink over the links that are kept");
  }
  if (!scale.equals(1)) draft.assumptions.push(`demand multiplied by ${scale.toDisplay()}`);
  return relocating(
    { nodes, edges, inflows },
    () => new Network({ sink: usualSink, nodes, edges, inflows, meta }),
  );
}

/** Whether a path leads from a node to a sink, or `undefined` if there is no such node or sink. */
function reachability(
  nodes: readonly NodeSpec[],
  edges: readonly EdgeSpec[],
): (node: string, sink: string) => boolean | undefined {
  const positions = new Map(nodes.map(({ id }, position) => [id, position]));
  const ends = (end: "from" | "to"): Int32Array =>
    Int32Array.from(edges, (edge) => positions.get(edge[end]) as number);
  const topology = new Topology(nodes.length, ends("from"), ends("to"));
  const ancestors: Uint8Array[] = [];
  return (node, sink) => {
    const [origin, target] = [positions.get(node), positions.get(sink)];
    if (origin === undefined || target === undefined) return undefined;
    ancestors[target] ??= topology.ancestors(
      target,
      (passed) => passed === target || nodes[passed]?.through !== false,
    );
    return ancestors[target][origin] === 1;
  };
}

type Lists = Record<"nodes" | "edges" | "inflows", readonly { readonly place: string }[]>;

/** A network names a bad item as `edges[3]`, where its user wants the file and the line. */
function relocating(lists: Lists, build: () => Network): Network {
  try {
    return build();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = error.message.replace(
      /\b(nodes|edges|inflows)\[(\d+)\]/g,
      (item, list: keyof Lists, index) => lists[list][Number(index)]?.place ?? item,
    );
    throw new InputError(message.replace(/^sink:/, "--sink:"), { cause: error });
  }
}

/** A warning if the edges into the sink are far too narrow for the demand. */
export function overloadWarning(network: Network): string | undefined {
  const inflows = network.inflows.filter(({ end, rate }) => end && rate.sign > 0);
  let [volume, first, last] = [Rational.ZERO, inflows[0]?.start ?? Rational.ZERO, Rational.ZERO];
  for (const { start, end, rate } of inflows) {
    volume = volume.add((end as Rational).sub(start).mul(rate));
    [first, last] = [first.min(start), last.max(end as Rational)];
  }
  if (volume.sign === 0) return undefined;
  const capacity = network
    .incoming(network.sink)
    .reduce((sum, edge) => sum.add(edge.capacity), Rational.ZERO);
  const [drain, duration] = [volume.div(capacity), last.sub(first)];
  if (drain.le(duration.mul(SUSPICIOUS_OVERLOAD))) return undefined;
  // A short burst is harmless if it has gone in the time of a few trips.
  const distances = freeFlowDistances(network);
  const trip = inflows.reduce(
    (most, { node }) => most.max(distances.get(node) ?? 0),
    Rational.ZERO,
  );
  if (drain.le(trip.mul(SUSPICIOUS_OVERLOAD))) return undefined;
  return (
    `the demand of ${volume.toDisplay(6)} enters within a time of ${duration.toDisplay(6)}, but at the ` +
    `capacity into the sink, ${capacity.toDisplay(6)}, it needs at least ${drain.toDisplay(6)} to ` +
    "leave. The units are probably wrong: see --capacity-period and --demand-scale"
  );
}
