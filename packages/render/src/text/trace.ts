import { momentDigits } from "@ideflow/analysis/internal";
import { type Edge, type PhaseEvent, type Solution, tracePhases } from "@ideflow/core";
import { printable } from "./format.js";

/** Nothing if there is only one sink, which then goes unnamed. */
const bound = (sink: string | undefined): string => (sink === undefined ? "" : ` for ${sink}`);

function eventText(event: PhaseEvent): string {
  const forSink = bound(event.sink);
  switch (event.kind) {
    case "network-inflow":
      return `the network inflow at ${event.node}${forSink} becomes ${event.rate.toDisplay()}`;
    case "edge-outflow":
      return `the outflow of ${event.edge.id} into ${event.edge.to}${forSink} becomes ${event.rate.toDisplay()}`;
    case "queue-empty":
      return `the queue on ${event.edge.id} runs empty`;
    case "edge-active":
      return `${event.edge.id} becomes active${forSink}`;
  }
}

const names = (edges: readonly Edge[]): string => edges.map(({ id }) => id).join(", ") || "none";

/** One paragraph for each phase. */
export function* traceChunks(solution: Solution): Generator<string> {
  const digits = momentDigits(solution.flow.network);
  let number = 0;
  for (const phase of tracePhases(solution)) {
    const { start, end, events, activeEdges, activeBySink, splits, edgeSetChanges } = phase;
    const active =
      activeBySink.length > 1 ? activeBySink : [{ sink: undefined, edges: activeEdges }];
    const lines = [
      `Phase ${++number}, from ${start.toDisplay(digits)} ${end ? `to ${end.toDisplay(digits)}` : "on"}`,
      ...(events.length > 0 ? events.map(eventText) : ["time begins"]).map(
        (event) => `  event: ${event}`,
      ),
      ...active.map(({ sink, edges }) => `  active edges${bound(sink)}: ${names(edges)}`),
      ...splits.map(
        ({ node, sink, rates }) =>
          `  split at ${node}${bound(sink)}: ${rates.map(({ edge, rate }) => `${edge.id} takes ${rate.toDisplay()}`).join(", ")}`,
      ),
      ...edgeSetChanges.map(
        ({ time, added, removed }) =>
          `  Ẽ at ${time.toDisplay(digits)}: added ${names(added)}; removed ${names(removed)}`,
      ),
    ];
    yield `${lines.map(printable).join("\n")}\n\n`;
  }
}
