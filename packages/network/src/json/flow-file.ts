import { Rational } from "@ideflow/rational";
import type { EdgeInflow } from "../flow/edge-inflows.js";
import { Flow } from "../flow/flow.js";
import { type ArithmeticKind, roundToDouble } from "../flow/precision.js";
import { usedEdges } from "../flow/used-edges.js";
import { memoize } from "../functions/memoize.js";
import { StepFunction } from "../functions/step-function.js";
import { InputError, quote, within } from "../model/errors.js";
import type { Edge } from "../model/types.js";
import { nestedNetworkChunks, toNetwork, versionFor } from "./network-file.js";
import { parseJson, type Text } from "./parse.js";
import { checkFile, flowSchema, type Scalar, textOf } from "./schema.js";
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
  const rates = (steps: readonly (readonly [Scalar, Scalar])[]): StepFunction =>
    new StepFunction(
      steps.map(([time, rate], j) => [number(`inflow[${j}]`, time), number(`inflow[${j}]`, rate)]),
    );
  const listed = new Set<string>();
  const inflows = file.edges.flatMap((edge, i) =>
    within(`edges[${i}] (${quote(textOf(edge.id))})`, (): EdgeInflow[] => {
      const [{ id }, total] = [network.edge(textOf(edge.id)), rates(edge.inflow)];
      if (listed.has(id)) throw new InputError(`edge ${quote(id)} is listed twice`);
      listed.add(id);
      if (!edge.sinks) return [[id, total]];
      const parts = edge.sinks.map(({ sink, inflow }, j) =>
        within(`sinks[${j}]`, (): EdgeInflow => [id, rates(inflow), textOf(sink)]),
      );
      checkSum(total, StepFunction.sum(parts.map(([, inflow]) => inflow)), arithmetic);
      return parts;
    }),
  );
  const until =
    file.until === undefined || file.until === null ? null : number("until", file.until);
  return new Flow(network, inflows, { until, arithmetic });
}

/** A total that was added up in doubles may differ from its parts by this share. */
const SUM_ROUNDING = 1e-12;

function checkSum(total: StepFunction, sum: StepFunction, arithmetic: ArithmeticKind): void {
  const allowed = arithmetic === "exact" ? 0 : SUM_ROUNDING;
  for (const { time } of [...total.steps, ...sum.steps]) {
    const [stated, parts] = [total.at(time), sum.at(time)];
    if (stated.sub(parts).abs().le(stated.abs().mul(allowed))) continue;
    throw new InputError(
      `at time ${time.toDisplay()} the inflow is ${stated.toDisplay()}, ` +
        `but those of its sinks add up to ${parts.toDisplay()}`,
    );
  }
}

/** Writes a flow file in pieces, none of which is much longer than one number. */
export function* flowChunks(flow: Flow): Generator<string> {
  const text = memoize((value: Rational) => `"${numberText(value, flow.arithmetic)}"`);
  function* inflowChunks(edge: Edge, sink?: string): Generator<string> {
    yield '"inflow": [';
    for (const [i, { time, value }] of flow.dynamics.inflow(edge, sink).steps.entries()) {
      yield `${i > 0 ? ", " : ""}[${text(time)}, ${text(value)}]`;
    }
    yield "]";
  }
  function* edgeChunks(edge: Edge): Generator<string> {
    yield `{ "id": ${JSON.stringify(edge.id)}, `;
    yield* inflowChunks(edge);
    if (flow.network.sinks.length > 1) {
      yield ', "sinks": ';
      yield* listChunks(flow.dynamics.sinksOn(edge), "    ", function* (sink) {
        yield `{ "sink": ${JSON.stringify(sink)}, `;
        yield* inflowChunks(edge, sink);
        yield " }";
      });
    }
    yield " }";
  }
  yield `{\n  "format": "ideflow-flow",\n  "version": ${versionFor(flow.network)},\n`;
  yield `  "arithmetic": "${flow.arithmetic}",\n  "network": `;
  yield* nestedNetworkChunks(flow.network, "  ");
  yield `,\n  "until": ${flow.until ? text(flow.until) : null},\n  "edges": `;
  yield* listChunks(usedEdges(flow), "  ", edgeChunks);
  yield `,\n  "summary": ${JSON.stringify(flowSummary(flow), null, 2).replaceAll("\n", "\n  ")}\n}\n`;
}
