// The shapes of the two files. Schemas are built on demand, so that bundlers can drop them.
import * as z from "zod/mini";
import { InputError, quote, suggestion } from "../errors.js";
import { NumberLiteral } from "./parse.js";

/**
 * Version 2 adds sinks, zones and steps. Version 3 adds capacity changes, profiles, the kind of
 * equilibrium and the error of the delay. A file is written in the lowest version that holds it.
 */
const VERSIONS = [1, 2, 3] as const;
export type Version = (typeof VERSIONS)[number];

/** An id or a number, as it was written. */
export type Scalar = string | number | NumberLiteral;

export function textOf(value: Scalar): string {
  return value instanceof NumberLiteral ? value.text : String(value);
}

function expected(what: string): { error: (issue: { input?: unknown }) => string } {
  return {
    error: ({ input }) => (input === undefined ? `is missing; give ${what}` : `must be ${what}`),
  };
}

export function isScalar(value: unknown): value is Scalar {
  return typeof value === "string" || typeof value === "number" || value instanceof NumberLiteral;
}

function scalar(what: string) {
  return z.custom<Scalar>(isScalar, expected(what));
}

function list<T extends z.ZodMiniType>(item: T) {
  return z.array(item, expected("a list"));
}

function record<T extends z.core.$ZodLooseShape>(shape: T) {
  return z.strictObject(shape, {
    error(issue) {
      if (issue.code !== "unrecognized_keys") return expected("an object").error(issue);
      const [key = ""] = issue.keys;
      const keys = Object.keys(shape);
      const remedy = suggestion(key, keys) || `; the keys are ${keys.join(", ")}`;
      return `has the unknown key ${quote(key)}${remedy}`;
    },
  });
}

function timeKeys() {
  return { start: scalar("a number"), end: z.nullish(scalar("a number")) };
}

/** A network file whose inflows all have times of their own, which is what an editor works on. */
export function networkSchema() {
  const [id, number] = [scalar("an id"), scalar("a number")];
  const through = z.optional(z.boolean(expected("true or false")));
  const changes = z.optional(list(record({ ...timeKeys(), capacity: number })));
  const isObject = (value: unknown): boolean =>
    Object.getPrototypeOf(value ?? 0) === Object.prototype;
  return record({
    format: z.optional(z.unknown()),
    version: z.optional(z.unknown()),
    sink: z.optional(id),
    nodes: z.optional(list(record({ id, x: z.optional(number), y: z.optional(number), through }))),
    edges: list(
      record({
        id: z.optional(id),
        from: id,
        to: id,
        capacity: number,
        transitTime: number,
        changes,
      }),
    ),
    inflows: z._default(
      list(record({ node: id, sink: z.optional(id), ...timeKeys(), rate: number })),
      [],
    ),
    meta: z.optional(z.custom<object>(isObject, expected("an object"))),
  });
}

/** Any network file. Its reader checks that each inflow has the keys of one of the two forms. */
export function networkWithProfilesSchema() {
  const id = scalar("an id");
  const [name, number] = [z.optional(id), z.optional(scalar("a number"))];
  const periods = list(record({ ...timeKeys(), rate: scalar("a number") }));
  const timed = { ...timeKeys(), start: number, rate: number };
  return record({
    ...networkSchema().shape,
    profiles: z.optional(list(record({ id, periods }))),
    inflows: z._default(
      list(record({ node: id, sink: name, ...timed, profile: name, factor: number })),
      [],
    ),
  });
}

function given(what: string) {
  return z.custom<unknown>((value) => value !== undefined, expected(what));
}

function flowKeys() {
  return {
    format: z.optional(z.unknown()),
    version: z.optional(z.unknown()),
    arithmetic: z.optional(z.enum(["exact", "float"], expected('"exact" or "float"'))),
    equilibrium: z.optional(
      z.enum(["instantaneous", "dynamic"], expected('"instantaneous" or "dynamic"')),
    ),
    network: given("the network"),
    until: z.nullish(scalar("a number")),
    summary: z.optional(z.unknown()),
  };
}

export function flowSchema() {
  const number = scalar("a number");
  const pair = z.tuple([number, number], expected("a pair [time, rate]"));
  const [id, inflow] = [scalar("an id"), list(pair)];
  return record({
    ...flowKeys(),
    edges: list(record({ id, inflow, sinks: z.optional(list(record({ sink: id, inflow }))) })),
  });
}

/** The lists of rates are left to their readers, since they can have millions of items. */
export function steppedFlowSchema() {
  const [id, number, rates] = [scalar("an id"), scalar("a number"), z.optional(z.unknown())];
  const sinks = z.optional(list(record({ sink: id, inflow: given("a list") })));
  return record({
    ...flowKeys(),
    arithmetic: z.optional(z.literal("float", expected('"float" in a flow that has a step'))),
    step: number,
    gap: z.nullish(number),
    delayError: z.nullish(number),
    remainder: z.optional(number),
    edges: list(record({ id, inflow: rates, runs: rates, sinks })),
  });
}

/** Checks the kind of file and its version, and then its shape. */
export function checkFile<T>(
  kind: "network" | "flow",
  schema: z.ZodMiniType<T>,
  value: unknown,
): T {
  const fields: { format?: Scalar; version?: Scalar; network?: unknown; inflows?: unknown } =
    Object(value);
  const implied = fields.network ? "flow" : fields.inflows ? "network" : kind;
  const format = textOf(fields.format ?? `ideflow-${implied}`);
  if (format !== `ideflow-${kind}`) {
    const remedy = format === "ideflow-network" ? "; solve it first" : "";
    throw new InputError(`this is not a ${kind} file: its format is ${quote(format)}${remedy}`);
  }
  const version = textOf(fields.version ?? 1);
  if (!VERSIONS.includes(Number(version) as Version)) {
    throw new InputError(
      `version ${quote(version)} is not known; this release reads versions 1 to ${VERSIONS.length}, ` +
        "so a newer ideflow may be needed",
    );
  }
  const result = z.safeParse(schema, value);
  if (result.success) return result.data;
  // A misspelt key also leaves the right one missing, and says more.
  const { issues } = result.error;
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const steps = (issue?.path ?? []).map((key) =>
    typeof key === "number" ? `[${key}]` : `.${String(key)}`,
  );
  throw new InputError(`${steps.join("").slice(1) || `the ${kind}`} ${issue?.message}`);
}
