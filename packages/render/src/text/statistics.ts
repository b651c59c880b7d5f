// What `--stats` adds, for people and as JSON.
import { type PaperBounds, paperBounds, type Solution } from "@ideflow/core";
import type { Flow } from "@ideflow/network";
import { dynamicsOf, usedEdges } from "@ideflow/network/internal";
import { count, table } from "./format.js";

/** The paper bounds the phases of an IDE with one sink and constant capacities, and nothing else. */
function boundsFor(flow: Flow): PaperBounds | undefined {
  const { sinks, hasCapacityChanges } = flow.network;
  const applies = !flow.step && flow.equilibrium === "instantaneous" && sinks.length <= 1;
  return applies && !hasCapacityChanges ? paperBounds(flow) : undefined;
}

function stepRows(flow: Flow): string[][] {
  const { sinks, edges } = flow.network;
  const kept = dynamicsOf(flow).knowsSinks ? "for each sink" : "only the total on each edge";
  return [
    ["sinks × edges × steps", [sinks, edges, flow.phases].map(({ length }) => length).join(" × ")],
    ["edges in use", `${usedEdges(flow).length}`],
    ["rates kept", kept],
  ];
}

export function statisticsText({ flow, statistics }: Solution): string {
  const { localPhases, reorderings, longestNumber } = statistics;
  if (flow.step) return `Statistics\n${table(stepRows(flow), "  ")}`;
  const rows = [
    ["local phases", `${localPhases}`],
    ["reorderings", `${reorderings}`],
    ["longest number", longestNumber === null ? "a double" : count(longestNumber, "bit")],
  ];
  const bounds = boundsFor(flow);
  if (!bounds) return `Statistics\n${table(rows, "  ")}`;
  const { labelSlope, log10AcyclicPhases, log10GeneralPhases } = bounds;
  rows.push(
    ["L of Claim 7", labelSlope.toDisplay()],
    [
      "Proposition 3.4",
      `at most of the order of 10^${log10AcyclicPhases.toDecimal(3)} phases, if acyclic`,
    ],
    ["Proposition 3.8", `at most of the order of 10^${log10GeneralPhases.toDecimal(3)} phases`],
  );
  return `Statistics and the paper's bounds\n${table(rows, "  ")}`;
}

export function statisticsJson({ flow, statistics }: Solution): object {
  const { localPhases, reorderings, longestNumber } = statistics;
  const bounds = boundsFor(flow);
  return {
    localPhases,
    reorderings,
    longestNumber,
    labelSlope: bounds?.labelSlope,
    log10AcyclicPhases: bounds?.log10AcyclicPhases.toDecimal(6),
    log10GeneralPhases: bounds?.log10GeneralPhases.toDecimal(6),
  };
}
