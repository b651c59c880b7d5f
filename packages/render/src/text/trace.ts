import {
  type CapacityEvent,
  type Edge,
  type PhaseEvent,
  type Rational,
  type Solution,
  tracePhases,
} from "@ideflow/core";
import { momentText } from "./amounts.js";
import { printable } from "./format.js";

/** Nothing if there is only one sink, which then goes unnamed. */
const bound = (sink: string | undefined): string => (sink === undefined ? "" : ` for sink ${sink}`);

function eventText(event: PhaseEvent): string {
  const forSink = bound(event.sink);
  switch (event.kind) {
    case "network-inflow":
      return `the demand at node ${event.node}${forSink} becomes ${event.rate.toDisplay()}`;
    case "edge-outflow":
      return `the outflow of edge ${event.edge.id} into node ${event.edge.to}${forSink} becomes ${event.rate.toDisplay()}`;
    case "queue-empty":
      return `the queue on edge ${event.edge.id} runs empty`;
    case "edge-active":
      return `edge ${event.edge.id} becomes active${forSink}`;
  }
}

function capacityText(event: CapacityEvent, moment: (time: Rational) => string): string {
  const { time, edge, capacity, changeTime } = event;
  if (time.equals(changeTime)) {
    return capacity.sign === 0
      ? `edge ${edge.id} closes`
      : `the capacity of edge ${edge.id} becomes ${capacity.toDisplay()}`;
  }
  const lasts = `the queue on edge ${edge.id} now lasts until ${moment(changeTime)}`;
  return capacity.sign === 0
    ? `${lasts}, when the edge closes, so the wait jumps to the end of the closure`
    : `${lasts}, so flow that joins it is served at the new capacity ${capacity.toDisplay()}`;
}

/** Only the first phase, or one of a dynamic equilibrium, can begin without an event. */
function otherCause(start: Rational): string {
  return start.sign === 0
    ? "the network is empty, and no flow enters yet"
    : "drivers react to a change in a queue that they will meet later";
}

const names = (edges: readonly Edge[]): string => edges.map(({ id }) => id).join(", ") || "none";

/** One paragraph for each phase. */
export function* traceChunks(solution: Solution): Generator<string> {
  const { flow } = solution;
  const moment = (time: Rational): string => momentText(flow.network, time);
  if (flow.equilibrium === "dynamic" && flow.until) {
    yield `The flow is known up to ${moment(flow.until)}. For trips that end later, the active edges are a forecast.\n\n`;
  }
  let number = 0;
  for (const phase of tracePhases(solution)) {
    const { start, end, events, activeEdges, activeBySink, splits, edgeSetChanges } = phase;
    const active =
      activeBySink.length > 1 ? activeBySink : [{ sink: undefined, edges: activeEdges }];
    const isAtStart = ({ time }: CapacityEvent): boolean => time.le(start);
    const causes = [
      ...phase.capacityEvents.filter(isAtStart).map((event) => capacityText(event, moment)),
      ...events.map(eventText),
    ];
    const lines = [
      `Phase ${++number}, from ${moment(start)} ${end ? `to ${moment(end)}` : "on"}`,
      ...(causes.length > 0 ? causes : [otherCause(start)]).map((text) => `  event: ${text}`),
      ...active.map(({ sink, edges }) => `  active edges${bound(sink)}: ${names(edges)}`),
      ...splits.map(
        ({ node, sink, rates }) =>
          `  split at node ${node}${bound(sink)}: ${rates.map(({ edge, rate }) => `edge ${edge.id} takes ${rate.toDisplay()}`).join(", ")}`,
      ),
      ...phase.capacityEvents
        .filter((event) => !isAtStart(event))
        .map((event) => `  later, at ${moment(event.time)}: ${capacityText(event, moment)}`),
      ...edgeSetChanges.map(
        ({ time, added, removed }) =>
          `  edge set Ẽ at ${moment(time)}: added ${names(added)}; removed ${names(removed)}`,
      ),
    ];
    yield `${lines.map(printable).join("\n")}\n\n`;
  }
}
