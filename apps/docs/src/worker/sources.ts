// From what the form says to a network.
import { decodeText, type InputFile, importNetwork, joinLines } from "@ideflow/formats";
import {
  gridNetwork,
  nonTerminating,
  oscillator,
  parseDimacs,
  type ReductionOptions,
  reduce,
} from "@ideflow/gadgets";
import {
  type Flow,
  InputError,
  type Network,
  parseFlow,
  parseNetwork,
  within,
} from "@ideflow/network";
import { parseJson } from "@ideflow/network/internal";
import braess from "../../../../examples/braess.json";
import rushHour from "../../../../examples/rush-hour.json";
import twoSinks from "../../../../examples/two-sinks.json";
import { draftText, readDraft } from "../editor/draft.js";
import { ROLES, type Role } from "../form/files.js";
import type { FilesSource, PresetName, Source } from "../form/form.js";
import { importOptions } from "../form/import-controls.js";

export interface Loaded {
  readonly network: Network;
  /** Its file, where that reads better than the one that ideflow would write. */
  readonly text?: string;
  readonly account?: readonly string[];
  readonly notices?: readonly string[];
  readonly warnings?: readonly string[];
  readonly isOverloaded?: boolean;
  /** Present if a flow file was opened. */
  readonly flow?: Flow;
}

function example(file: object): Loaded {
  const text = draftText(readDraft(JSON.stringify(file)));
  return { network: parseNetwork(text), text };
}

const PRESETS: Record<PresetName, () => Loaded> = {
  "rush-hour": () => example(rushHour),
  "two-sinks": () => example(twoSinks),
  braess: () => example(braess),
  "non-terminating": () => ({ network: nonTerminating() }),
  oscillator: () => ({ network: oscillator(20) }),
  grid: () => ({ network: gridNetwork({ rows: 7, columns: 9, sources: 12 }) }),
};

/** @returns `undefined` while the file that holds the network has yet to be added. */
export async function load(source: Source): Promise<Loaded | undefined> {
  switch (source.kind) {
    case "preset":
      return PRESETS[source.name]();
    case "text":
      return { network: parseNetwork(source.text) };
    case "formula":
      return fromFormula(source.formula, source);
    case "files":
      return fromFiles(source);
  }
}

function fromFormula(text: string, { problem, singleSource }: ReductionOptions): Loaded {
  const { formula, notices } = parseDimacs(text);
  return { network: reduce(formula, { problem, singleSource }), notices };
}

type ReadFile = InputFile & { readonly content: Uint8Array; readonly role: Role };

async function fromFiles({ files, options }: FilesSource): Promise<Loaded | undefined> {
  const inputs = await Promise.all(files.map(({ file, role }) => read(file, role)));
  const all = (role: Role): ReadFile[] | undefined => {
    const found = inputs.filter((input) => input.role === role);
    return found.length > 0 ? found : undefined;
  };
  const [main, gmns] = [only(all("network")), all("gmns")];
  if (main && gmns) throw new InputError(`remove either ${main.name} or the GMNS tables`);
  const settings = {
    ...importOptions(options),
    trips: all("trips"),
    inflows: all("inflows"),
    incidents: all("incidents"),
    nodes: only(all("nodes")),
    profile: only(all("profile")),
  };
  if (!main) return gmns && importNetwork(gmns, settings);

  const whole = within(main.name, () => readWhole(main));
  if (!whole) return importNetwork(main, settings);
  if (Object.values(settings).every((value) => value === undefined)) return whole;
  throw new InputError(`${main.name} is complete as it is; remove the other files and options`);
}

/** A formula or a flow, neither of which the importer reads. */
function readWhole({ name, content }: ReadFile): Loaded | undefined {
  if (/\.cnf(\.gz)?$/i.test(name)) {
    return fromFormula(joinLines(decodeText(content)), { problem: "avoid-edge" });
  }
  if (!isFlowFile(content)) return undefined;
  const flow = parseFlow(decodeText(content));
  return { network: flow.network, flow };
}

function isFlowFile(content: Uint8Array): boolean {
  try {
    const [start = ""] = decodeText(content);
    if (/^\s*\{\s*"format":\s*"ideflow-flow"/.test(start)) return true;
    return Object.hasOwn(Object(parseJson(decodeText(content))), "network");
  } catch {
    // It is no JSON, or the importer will say what is wrong with it.
    return false;
  }
}

async function read(file: File, role: Role): Promise<ReadFile> {
  const bytes = await file.arrayBuffer().catch(() => {
    throw new InputError(`${file.name} is a folder, or has changed since; add it again as files`);
  });
  return { name: file.name, content: new Uint8Array(bytes), role };
}

function only([first, second]: readonly ReadFile[] = []): ReadFile | undefined {
  if (!first || !second) return first;
  throw new InputError(
    `${first.name} and ${second.name} are both marked “${ROLES[first.role]}”; ` +
      "remove one, or say what else it holds",
  );
}
