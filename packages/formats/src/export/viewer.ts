// The format of github.com/ArbeitsgruppeTobiasHarks/dynamic-flow-visualization.
import { chosenSinks, knowsSinks, partsFor } from "@ideflow/analysis/internal";
import { type Edge, type Flow, InputError, quote } from "@ideflow/network";
import { double, viewerCurves } from "./viewer-curves.js";

export interface ViewerFileOptions {
  /** Only this sink's flow. The queues are everybody's. */
  readonly sink?: string | undefined;
  /** Hears of what the format cannot hold. */
  readonly onNotice?: ((text: string) => void) | undefined;
}

const BLUE = "#0072B2";
const BLUE_HUE = 202;
/** In these steps, each further hue falls into a widest gap between those before it. */
const GOLDEN_ANGLE = 137.5;

/**
 * Writes a flow, rounded to doubles, for the dynamic-flow-visualization viewer. Each sink is a
 * commodity, unless a stepped flow has only each edge's total. A partial flow's inflows end at its `until`.
 *
 * @param positions Where to draw each node, with y pointing up; `layout` of `@ideflow/render` gives
 * that for any network.
 */
export function* viewerChunks(
  flow: Flow,
  positions: ReadonlyMap<string, { readonly x: number; readonly y: number }>,
  options: ViewerFileOptions = {},
): Generator<string> {
  const { network } = flow;
  const sinks = commoditySinks(flow, options.sink);
  const commodities = sinks.map((sink, id) => ({
    id,
    color: id === 0 ? BLUE : `hsl(${(BLUE_HUE + id * GOLDEN_ANGLE) % 360}, 70%, 45%)`,
    sink,
  }));
  // The viewer files nodes in a plain object, where this one key would be lost.
  let spare = "__proto__";
  while (positions.has(spare)) spare += "_";
  const key = (id: string): string => (id === "__proto__" ? spare : id);
  const nodes = network.nodes.map(({ id }) => {
    const position = positions.get(id);
    if (!position) throw new InputError(`node ${quote(id)} has no position`);
    return { id: key(id), label: id, x: position.x, y: -position.y };
  });
  const edges = network.edges.map(({ index, from, to, capacity, transitTime }) => ({
    id: index,
    from: key(from),
    to: key(to),
    capacity: double(capacity),
    transitTime: double(transitTime),
  }));
  if (network.hasCapacityChanges) {
    options.onNotice?.(
      "the viewer's format cannot hold capacity changes, so it shows each edge's usual capacity; " +
        "the rates and queues in the file are the true ones",
    );
  }
  if (flow.equilibrium === "dynamic") options.onNotice?.("the flow is a dynamic equilibrium");
  yield `{"network":${JSON.stringify({ nodes, edges, commodities })},\n"flow":{`;

  const curves = viewerCurves(flow);
  const rates = (side: "inflow" | "outflow") => (edge: Edge) =>
    sinks.map((sink) => ({ ...curves[side](edge, sink), domain: [0, "Infinity"] }));
  const sections = {
    inflow: rates("inflow"),
    outflow: rates("outflow"),
    queues(edge: Edge) {
      const { lastSlope, ...series } = curves.queue(edge);
      return { ...series, domain: ["-Infinity", "Infinity"], firstSlope: 0, lastSlope };
    },
  };
  for (const [name, describe] of Object.entries(sections)) {
    yield `${name === "inflow" ? "" : ","}\n"${name}":[`;
    for (const edge of network.edges)
      yield `${edge.index > 0 ? "," : ""}\n${JSON.stringify(describe(edge))}`;
    yield "]";
  }
  yield "}}\n";
}

/** `undefined` stands for all flow. */
function commoditySinks(flow: Flow, chosen: string | undefined): readonly (string | undefined)[] {
  partsFor(flow, chosen); // This refuses a sink whose part is not known.
  const isDivided = flow.network.sinks.length > 1 && knowsSinks(flow);
  return isDivided ? chosenSinks(flow.network, chosen) : [undefined];
}
