import { type Edge, type PhaseEvent, type Solution, tracePhases } from "@ideflow/core";
import { printable } from "./text.js";

function eventText(event: PhaseEvent): string {
  switch (event.kind) {
    case "network-inflow":
      return `the network inflow at ${event.node} becomes ${event.rate.toDisplay()}`;
    case "edge-outflow":
      return `the outflow of ${event.edge.id} into ${event.edge.to} becomes ${event.rate.toDisplay()}`;
    case "queue-empty":
      return `the queue on ${event.edge.id} runs empty`;
    case "edge-active":
      return `${event.edge.id} becomes active`;
  }
}

const names = (edges: readonly Edge[]): string => edges.map(({ id }) => id).join(", ") || "none";

/** One paragraph for each phase. */
export function* traceChunks(solution: Solution): Generator<string> {
  let number = 0;
  for (const { start, end, events, activeEdges, splits, edgeSetChanges } of tracePhases(solution)) {
    const lines = [
      `Phase ${++number}, from ${start.toDisplay()} ${end ? `to ${end.toDisplay()}` : "on"}`,
      ...(events.length > 0 ? events.map(eventText) : ["time begins"]).map(
        (event) => `  event: ${event}`,
      ),
      `  active edges: ${names(activeEdges)}`,
      ...splits.map(
        ({ node, rates }) =>
          `  split at ${node}: ${rates.map(({ edge, rate }) => `${edge.id} takes ${rate.toDisplay()}`).join(", ")}`,
      ),
      ...edgeSetChanges.map(
        ({ time, added, removed }) =>
          `  Ẽ at ${time.toDisplay()}: added ${names(added)}; removed ${names(removed)}`,
      ),
    ];
    yield `${lines.map(printable).join("\n")}\n\n`;
  }
}
