import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { ALGORITHMS, type Algorithm } from "@ideflow/auto";
import { InputError, type Solver } from "@ideflow/core";
import { protectInput } from "../output/claims.js";

function isSolver(value: unknown): value is Solver {
  return typeof (value as Partial<Solver> | null)?.extend === "function";
}

/** The name of a built-in solver, or the solver that a module exports. */
export async function findSolver(algorithm: string): Promise<Algorithm | Solver> {
  const builtIn = ALGORITHMS.find((name) => name === algorithm);
  if (builtIn) return builtIn;
  if (!/[/\\.]/.test(algorithm) || !existsSync(algorithm)) {
    throw new InputError(
      `--algorithm: "${algorithm}" is neither one of ${ALGORITHMS.join(", ")} nor the path of a module`,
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
