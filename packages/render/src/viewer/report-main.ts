// What runs inside an HTML report.
import { parseFlow } from "@ideflow/network";
import type { About } from "../about.js";
import type { Point } from "../layout.js";
import { createViewer } from "./viewer.js";

export interface ReportSettings {
  readonly positions: readonly (readonly [id: string, position: Point])[];
  readonly isThinned: boolean;
  readonly about: About | undefined;
}

const embedded = (id: string): string => document.getElementById(id)?.textContent ?? "";
const { positions, isThinned, about }: ReportSettings = JSON.parse(embedded("settings"));
const main = document.querySelector("main") as HTMLElement;

try {
  createViewer(main, parseFlow(embedded("flow")), new Map(positions), isThinned, about);
} catch (error) {
  main.textContent = `The flow cannot be shown: ${error instanceof Error ? error.message : error}`;
}
