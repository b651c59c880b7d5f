import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { eventSolver, InputError, type Solver } from "@ideflow/core";
import { acyclicSolver } from "@ideflow/solver-acyclic";
import { extensionSolver, generalSolver } from "@ideflow/solver-general";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import { protectInput } from "../output/claims.js";

const BUILT_IN = [eventSolver, extensionSolver, acyclicSolver, generalSolver, thinFlowSolver];

function isSolver(value: unknown): value is Solver {
  return typeof (value as Partial<Solver> | null)?.extend === "function";
}

/** A built-in solver that takes no options, by its name, or the one that a module exports. */
export async function findSolver(algorithm: string): Promise<Solver> {
  const builtIn = BUILT_IN.find(({ name }) => name === algorithm);
  if (builtIn) return builtIn;
  if (!/[/\\.]/.test(algorithm) || !existsSync(algorithm)) {
    const names = [...BUILT_IN.map(({ name }) => name), "stepped"].join(", ");
    throw new InputError(
      `--algorithm: "${algorithm}" is neither one of ${names} nor the path of a module`,
    );
  }
  protectInput(statSync(algorithm, { bigint: true }));
  const exported: Record<string, unknown> = await import(
    pathToFileURL(resolve(algorithm)).href
  ).catch((error: Error) => {
    throw new InputError(
      `--algorithm: cannot load ${algorithm} as a JavaScript module: ${error.message}`,
    );
  });
  const [solver, rival] = isSolver(exported.default)
    ? [exported.default]
    : Object.values(exported).filter(isSolver);
  if (solver && !rival) return solver;
  throw new InputError(
    `--algorithm: ${algorithm} must have a solver, { name, extend }, as its default export`,
  );
}
