import type { Control } from "./control.js";

/** The solver's controls, under the names of the command line's options. */
export const SOLVER_CONTROLS = {
  equilibrium: { label: "Equilibrium", choices: { "": "instantaneous", dynamic: "dynamic" } },
  algorithm: {
    label: "Algorithm",
    choices: {
      "": "automatic",
      event: "event",
      "thin-flow": "thin-flow",
      dynamic: "dynamic",
      stepped: "stepped",
      extension: "extension (Algorithm 1)",
      acyclic: "acyclic (Algorithm 2)",
      general: "general (Algorithm 3)",
    },
  },
  arithmetic: { label: "Arithmetic", choices: { "": "automatic", exact: "exact", float: "float" } },
  tieBreak: {
    label: "Tie-break",
    choices: { "": "first", last: "last", proportional: "proportional" },
  },
  until: { label: "Stop at time", hint: "the end" },
  step: { label: "Step", hint: "auto" },
  gap: { label: "Gap", hint: "auto" },
  delayError: { label: "Delay error", hint: "auto" },
} as const satisfies Record<string, Control>;

type Controls = typeof SOLVER_CONTROLS;

/** As typed or chosen. What is empty or missing is left to the solver. */
export type Settings = {
  readonly [key in keyof Controls]?: Controls[key] extends { choices: infer Choices }
    ? keyof Choices
    : string;
};

/** Whether the controls can show this, which came from outside. */
export function isSettings(value: unknown): value is Settings {
  const controls = new Map<string, Control>(Object.entries(SOLVER_CONTROLS));
  const fits = ([key, setting]: [string, unknown]): boolean => {
    const control = controls.get(key);
    if (!control || typeof setting !== "string") return false;
    return !control.choices || Object.hasOwn(control.choices, setting);
  };
  return typeof value === "object" && value !== null && Object.entries(value).every(fits);
}
