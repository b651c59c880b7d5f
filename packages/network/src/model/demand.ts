import { StepFunction } from "../functions/step-function.js";
import type { Inflow } from "./types.js";

/** The rate at which some inflows enter the network, for each node that has any. */
export function sumByNode(inflows: readonly Inflow[]): Map<string, StepFunction> {
  const byNode = new Map<string, Inflow[]>();
  for (const inflow of inflows) {
    if (inflow.rate.sign === 0) continue;
    const parts = byNode.get(inflow.node) ?? [];
    byNode.set(inflow.node, parts);
    // A trip table gives a node hundreds of inflows in a row that share their times.
    const last = parts.at(-1);
    if (last?.start === inflow.start && last.end === inflow.end) {
      parts[parts.length - 1] = { ...last, rate: last.rate.add(inflow.rate) };
    } else parts.push(inflow);
  }
  return new Map(
    Array.from(byNode, ([node, parts]) => [node, StepFunction.sum(parts.map(rateOf))]),
  );
}

function rateOf({ start, end, rate }: Inflow): StepFunction {
  return new StepFunction([[start, rate], ...(end ? [[end, 0] as const] : [])]);
}
