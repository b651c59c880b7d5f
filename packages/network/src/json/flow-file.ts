import { Rational } from "@ideflow/rational";
import { Flow } from "../flow/flow.js";
import { type ArithmeticKind, roundToDouble } from "../flow/precision.js";
import { usedEdges } from "../flow/used-edges.js";
import { memoize } from "../functions/memoize.js";
import { StepFunction } from "../functions/step-function.js";
import { quote, within } from "../model/errors.js";
import type { Edge } from "../model/types.js";
import { nestedNetworkChunks, toNetwork } from "./network-file.js";
import { parseJson, type Text } from "./parse.js";
import { checkFile, FORMAT_VERSION, flowSchema, type Scalar, textOf } from "./schema.js";
import { listChunks } from "./write.js";

/** The `summary` of a flow file. See {@link Flow} for the meaning of each figure. */
export interface FlowSummary {
  readonly terminationTime: string | null;
  readonly phases: number;
  readonly volume: string | null;
  readonly totalTravelTime: string | null;
}

/** `"n/d"` for an exact flow; for an approximate one, the shortest decimal of the double. */
export function numberText(value: Rational, arithmetic: ArithmeticKind): string {
  return arithmetic === "exact" ? value.toString() : String(value.toNumber());
}

/** The headline figures of a flow, as a flow file states them. */
export function flowSummary(flow: Flow): FlowSummary {
  const text = (value: Rational | null): string | null =>
    value && numberText(value, flow.arithmetic);
  return {
    terminationTime: text(flow.terminationTime),
    phases: flow.phases.length,
    volume: text(flow.volume),
    totalTravelTime: text(flow.totalTravelTime),
  };
}

/**
 * Reads a flow file, whole or in pieces. Its summary is ignored.
 *
 * @throws InputError naming the line or the key, and the cause.
 */
export function parseFlow(text: Text): Flow {
  const file = checkFile("flow", flowSchema(), parseJson(text));
  const { arithmetic = "exact" } = file;
  // Many edges change at the same time, and converting a long number is slow.
  const parse = memoize((written: string) => {
    const value = Rational.from(written);
    return arithmetic === "exact" ? value : roundToDouble(value);
  });
  const number = (place: string, value: Scalar): Rational =>
    within(place, () => parse(textOf(value)));
  const network = within("network", () => toNetwork(file.network));
  const inflows = file.edges.map(({ id, inflow }, i) =>
    within(`edges[${i}] (${quote(textOf(id))})`, () => {
      const steps = inflow.map(
        ([time, rate], j) => [number(`inflow[${j}]`, time), number(`inflow[${j}]`, rate)] as const,
      );
      return [network.edge(textOf(id)).id, new StepFunction(steps)] as const;
    }),
  );
  const until =
    file.until === undefined || file.until === null ? null : number("until", file.until);
  return new Flow(network, inflows, { until, arithmetic });
}

/** Writes a flow file in pieces, none of which is much longer than one number. */
export function* flowChunks(flow: Flow): Generator<string> {
  const text = memoize((value: Rational) => `"${numberText(value, flow.arithmetic)}"`);
  function* edgeChunks({ id }: Edge): Generator<string> {
    yield `{ "id": ${JSON.stringify(id)}, "inflow": [`;
    for (const [i, { time, value }] of flow.inflow(id).steps.entries()) {
      yield `${i > 0 ? ", " : ""}[${text(time)}, ${text(value)}]`;
    }
    yield "] }";
  }
  yield `{\n  "format": "ideflow-flow",\n  "version": ${FORMAT_VERSION},\n`;
  yield `  "arithmetic": "${flow.arithmetic}",\n  "network": `;
  yield* nestedNetworkChunks(flow.network, "  ");
  yield `,\n  "until": ${flow.until ? text(flow.until) : null},\n  "edges": `;
  yield* listChunks(usedEdges(flow), "  ", edgeChunks);
  yield `,\n  "summary": ${JSON.stringify(flowSummary(flow), null, 2).replaceAll("\n", "\n  ")}\n}\n`;
}
