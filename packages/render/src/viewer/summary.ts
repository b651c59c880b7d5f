import { type Flow, flowOverview, type QueuePeak } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import { button, element, facts } from "./dom.js";
import { showNumber } from "./numbers.js";

const QUEUES_LISTED = 5;

/** The flow's headline figures, and its longest queues, each of which can be jumped to. */
export function createSummary(flow: Flow, onPick: (peak: QueuePeak) => void): HTMLElement {
  const { network, until, terminationTime } = flow;
  const { meanTravelTime, meanDelay, queues } = flowOverview(flow);
  const figure = (term: string, value: Rational | null) =>
    value ? [[term, ...showNumber(flow, value)] as const] : [];
  const list = facts([
    ["network", `${network.nodes.length} nodes, ${network.edges.length} edges`],
    ["arithmetic", flow.arithmetic === "exact" ? "exact" : "floating point, approximate"],
    ...(until ? figure("partial, up to", until) : figure("termination time", terminationTime)),
    ...(until || terminationTime ? [] : [["termination time", "never"] as const]),
    ["phases", `${flow.phases.length}`],
    ...figure("volume", flow.volume),
    ...figure("mean travel time", meanTravelTime),
    ...figure("mean delay", meanDelay),
  ]);
  const worst = queues.slice(0, QUEUES_LISTED).map((peak) => {
    const { edge, length, time } = peak;
    return element(
      "li",
      {},
      button(`edge ${edge.id}`, () => onPick(peak)),
      `: ${length.toDisplay(4)} at time ${time.toDisplay(4)}`,
    );
  });
  return element(
    "section",
    {},
    element("h2", {}, "Summary"),
    list,
    element("h2", {}, "Longest queues"),
    worst.length > 0 ? element("ol", {}, ...worst) : "No queue forms.",
  );
}
