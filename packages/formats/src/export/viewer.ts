// The format of github.com/ArbeitsgruppeTobiasHarks/dynamic-flow-visualization.
import { Flow, InputError, type Step, StepFunction } from "@ideflow/network";
import { quote } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";

const COMMODITY = { id: 0, color: "#0072B2" };

/**
 * Writes a flow, rounded to doubles, for the dynamic-flow-visualization viewer.
 * A partial flow's inflows end at its `until`.
 *
 * @param positions Where to draw each node, with y pointing up; `layout` of `@ideflow/render` gives
 * that for any network.
 */
export function* viewerChunks(
  flow: Flow,
  positions: ReadonlyMap<string, { readonly x: number; readonly y: number }>,
): Generator<string> {
  const { network } = flow;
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
  yield `{"network":${JSON.stringify({ nodes, edges, commodities: [COMMODITY] })},\n"flow":{`;

  const closed = closeOff(flow);
  const rates = ({ steps }: StepFunction): object => [
    { ...series(steps), domain: [0, "Infinity"] },
  ];
  const sections = {
    inflow: (id: string) => rates(closed.inflow(id)),
    outflow: (id: string) => rates(closed.outflow(id)),
    queues(id: string) {
      const { breakpoints } = closed.queue(id);
      const lastSlope = breakpoints.at(-1)?.slope.toNumber();
      return {
        ...series(breakpoints),
        domain: ["-Infinity", "Infinity"],
        firstSlope: 0,
        lastSlope,
      };
    },
  };
  for (const [name, describe] of Object.entries(sections)) {
    yield `${name === "inflow" ? "" : ","}\n"${name}":[`;
    for (const { id, index } of network.edges)
      yield `${index > 0 ? "," : ""}\n${JSON.stringify(describe(id))}`;
    yield "]";
  }
  yield "}}\n";
}

function closeOff(flow: Flow): Flow {
  const { network, until, arithmetic } = flow;
  if (!until) return flow;
  const inflows = network.edges.map(({ id }) => {
    const known = flow.inflow(id).steps.filter(({ time }) => time.lt(until));
    return [
      id,
      new StepFunction([...known.map(({ time, value }) => [time, value] as const), [until, 0]]),
    ] as const;
  });
  return new Flow(network, inflows, { arithmetic });
}

/** Starts at time 0. Of times that round to the same double, the last one stands. */
function series(points: readonly Step[]): { times: number[]; values: number[] } {
  const byTime = new Map([[0, 0]]);
  for (const { time, value } of points) byTime.set(double(time), double(value));
  return { times: [...byTime.keys()], values: [...byTime.values()] };
}

function double(value: Rational): number {
  const number = value.toNumber();
  if (Number.isFinite(number)) return number;
  throw new InputError(`${value.toDisplay()} is too large for the viewer; choose larger units`);
}
