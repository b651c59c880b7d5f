// The playground's state, and what its controls do.
import { figure10Formula, type ReductionOptions } from "@ideflow/gadgets";
import { type Flow, parseFlow } from "@ideflow/network";
import { mountViewer, reportChunks } from "@ideflow/render";
import { Engine } from "./engine.js";
import type { Outcome, Request, Settings } from "./protocol.js";

export class PlaygroundState {
  source: "oscillator" | "formula" | "grid" | "files" = "oscillator";
  formula = `p cnf 4 3\n${figure10Formula.clauses.map((clause) => `${clause.join(" ")} 0\n`).join("")}`;
  problem: ReductionOptions["problem"] = "use-edge";
  singleSource = false;
  files: File[] = [];
  sink = "";
  /** The text in the editor. */
  network = "";
  readonly settings: Settings = {
    algorithm: "event",
    tieBreak: "first",
    arithmetic: "exact",
    until: "",
  };

  notices: readonly string[] = [];
  sourceError = "";
  solveError = "";
  /** Empty unless the worker is busy. */
  progress = "";
  outcome: Outcome | undefined = undefined;
}

export interface Actions {
  /** Fills the editor from the chosen source, and solves what is small enough to be instant. */
  load(): Promise<void>;
  takeFiles(files: FileList | null | undefined): Promise<void>;
  solve(): Promise<void>;
  cancel(): void;
  download(what: "flow" | "report"): void;
  dispose(): void;
}

const SOLVED_UNASKED = 50_000;

export function actionsOn(state: PlaygroundState, viewer: () => HTMLElement): Actions {
  const engine = new Engine((text) => {
    state.progress = text;
  });
  let shown: { flow: Flow; remove: () => void } | undefined;

  const ask = async (request: Request): ReturnType<Engine["ask"]> => {
    shown?.remove();
    shown = undefined;
    Object.assign(state, {
      outcome: undefined,
      sourceError: "",
      solveError: "",
      progress: "Working",
    });
    const reply = await engine.ask(request);
    state.progress = "";
    return reply;
  };

  const solve = async (): Promise<void> => {
    const reply = await ask({ kind: "solve", network: state.network, ...state.settings });
    if (reply.kind === "error") state.solveError = reply.message;
    if (reply.kind !== "solved") return;
    state.outcome = reply.outcome;
    try {
      const flow = parseFlow(reply.outcome.flow);
      shown = { flow, remove: mountViewer(viewer(), flow) };
    } catch (error) {
      state.solveError = (error as Error).message;
    }
  };

  const load = async (): Promise<void> => {
    const request = sourceRequest(state);
    if (!request || state.progress) return;
    const reply = await ask(request);
    if (reply.kind === "error") state.sourceError = reply.message;
    if (reply.kind !== "network") return;
    state.network = reply.text;
    state.notices = reply.notices;
    if (reply.text.length < SOLVED_UNASKED) await solve();
  };

  return {
    load,
    solve,
    async takeFiles(files) {
      if (!files?.length) return;
      Object.assign(state, { source: "files", files: [...files] });
      await load();
    },
    cancel: () => engine.cancel(),
    download(what) {
      if (what === "flow" && state.outcome) save("flow.json", [state.outcome.flow]);
      if (what === "report" && shown) save("report.html", [...reportChunks(shown.flow)]);
    },
    dispose() {
      engine.stop();
      shown?.remove();
    },
  };
}

function sourceRequest({
  source,
  formula,
  problem,
  singleSource,
  files,
  sink,
}: PlaygroundState): Request | undefined {
  if (source === "formula") return { kind: "formula", text: formula, problem, singleSource };
  if (source !== "files") return { kind: "example", name: source };
  return files.length > 0 ? { kind: "import", files: [...files], sink } : undefined;
}

function save(name: string, parts: string[]): void {
  const href = URL.createObjectURL(new Blob(parts));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
