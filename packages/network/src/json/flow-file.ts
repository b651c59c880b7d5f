import { Rational } from "@ideflow/rational";
import { withoutDigitLimit } from "@ideflow/rational/internal";
import { flowWith } from "../access.js";
import { InputError, quote, within } from "../errors.js";
import type { EdgeInflow } from "../flow/edge-inflows.js";
import { Flow } from "../flow/flow.js";
import { usedEdges } from "../flow/used-edges.js";
import { memoize } from "../functions/memoize.js";
import { StepFunction } from "../functions/step-function.js";
import { type ArithmeticKind, roundToDouble } from "../model/precision.js";
import type { Edge } from "../model/types.js";
import { nonNegative } from "../model/validate.js";
import { SteppedDynamics } from "../stepped/dynamics.js";
import { checkStep, StepGrid } from "../stepped/grid.js";
import { nestedNetworkChunks, toNetwork, versionFor } from "./network-file.js";
import { parseJson, type Text } from "./parse.js";
import {
  checkFile,
  flowSchema,
  isScalar,
  type Scalar,
  steppedFlowSchema,
  textOf,
} from "./schema.js";
import { readAhead } from "./series.js";
import { readSteppedEdges, SUM_ROUNDING, steppedEdgeWriter, wrongSum } from "./stepped-file.js";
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
  // An exact run can make longer numbers than a network file may have.
  return withoutDigitLimit(() => {
    let grid: StepGrid | undefined;
    let hasNetwork = false;
    const file = parseJson(text, (key, value, depth) => {
      if (depth === 1 && key === "step") grid = gridOf(value);
      // The network's meta is the user's own, and may have any keys.
      if (depth === 1 && key === "network") hasNetwork = true;
      return grid && hasNetwork && depth > 1 ? readAhead(key, value, grid) : value;
    });
    return grid ? toSteppedFlow(file, grid) : toFlow(file);
  });
}

function gridOf(step: unknown): StepGrid {
  if (!isScalar(step)) throw new InputError("step must be a number");
  return new StepGrid(checkStep(textOf(step)));
}

function toSteppedFlow(value: unknown, grid: StepGrid): Flow {
  const file = checkFile("flow", steppedFlowSchema(), value);
  const network = within("network", () => toNetwork(file.network));
  const read = (key: "until" | "gap" | "delayError" | "remainder"): Rational | null => {
    const written = file[key] ?? null;
    return written === null ? null : nonNegative(key, textOf(written));
  };
  const until = read("until");
  const rates = {
    step: grid.step,
    gap: read("gap")?.toNumber() ?? null,
    delayError: read("delayError")?.toNumber() ?? null,
    remainder: read("remainder")?.toNumber() ?? 0,
    ...readSteppedEdges(file.edges, network, grid, until ? grid.stepsBefore(until) : Infinity),
  };
  return flowWith(network, new SteppedDynamics(network, rates, until), until, file.equilibrium);
}

function toFlow(value: unknown): Flow {
  const file = checkFile("flow", flowSchema(), value);
  const { arithmetic = "exact", equilibrium } = file;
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
  return new Flow(network, inflows, { until, arithmetic, equilibrium });
}

function checkSum(total: StepFunction, sum: StepFunction, arithmetic: ArithmeticKind): void {
  const allowed = arithmetic === "exact" ? 0 : SUM_ROUNDING;
  for (const { time } of [...total.steps, ...sum.steps]) {
    const [stated, parts] = [total.at(time), sum.at(time)];
    if (stated.sub(parts).abs().gt(stated.abs().mul(allowed))) throw wrongSum(time, stated, parts);
  }
}

/** Writes a flow file in pieces, none longer than one exact number or one list of doubles. */
export function* flowChunks(flow: Flow): Generator<string> {
  const { network, dynamics, until, delayError } = flow;
  const isStepped = dynamics instanceof SteppedDynamics;
  yield `{\n  "format": "ideflow-flow",\n  "version": ${versionOf(flow)},\n`;
  yield `  "arithmetic": "${flow.arithmetic}",\n`;
  if (flow.equilibrium !== "instantaneous") yield `  "equilibrium": "${flow.equilibrium}",\n`;
  if (isStepped) {
    const { step, gap, remainder } = dynamics;
    yield `  "step": "${exactText(step)}",\n  "gap": ${gap},\n`;
    if (Number.isFinite(delayError)) yield `  "delayError": ${delayError},\n`;
    yield `  "remainder": ${remainder},\n`;
  }
  yield '  "network": ';
  yield* nestedNetworkChunks(network, "  ");
  const end = until && `"${isStepped ? exactText(until) : numberText(until, flow.arithmetic)}"`;
  yield `,\n  "until": ${end},\n  "edges": `;
  const write = isStepped ? steppedEdgeWriter(network, dynamics, until) : edgeWriter(flow);
  yield* listChunks(usedEdges(flow), "  ", write);
  yield `,\n  "summary": ${JSON.stringify(flowSummary(flow), null, 2).replaceAll("\n", "\n  ")}\n}\n`;
}

/** The oldest version of the format that can hold a flow. */
function versionOf({ network, equilibrium, delayError, step }: Flow): number {
  if (equilibrium !== "instantaneous" || Number.isFinite(delayError)) return 3;
  return Math.max(step ? 2 : 1, versionFor(network));
}

/** A short decimal if there is one. Rounding the step or the end would change which steps there are. */
function exactText(value: Rational): string {
  const double = value.toNumber();
  return Number.isFinite(double) && value.equals(double) ? String(double) : value.toString();
}

function edgeWriter(flow: Flow): (edge: Edge) => Iterable<string> {
  const text = memoize((value: Rational) => `"${numberText(value, flow.arithmetic)}"`);
  function* inflowChunks(edge: Edge, sink?: string): Generator<string> {
    yield '"inflow": [';
    for (const [i, { time, value }] of flow.dynamics.inflow(edge, sink).steps.entries()) {
      yield `${i > 0 ? ", " : ""}[${text(time)}, ${text(value)}]`;
    }
    yield "]";
  }
  return function* (edge) {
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
  };
}
