// Reading files and standard input.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { decodeText, type InputFile } from "@ideflow/formats";
import {
  type Flow,
  InputError,
  type Network,
  parseFlow,
  parseNetwork,
  within,
} from "@ideflow/network";
import { notice } from "./notice.js";
import { protectInput } from "./output/claims.js";
import { fileProblem } from "./system-errors.js";

const MIB = 2 ** 20;
const STANDARD_INPUT = 0;
const MAX_NETWORK_MIB = 1024;
/** None by default, so that whatever `solve` writes can be read. */
const MAX_FLOW_MIB = Number(process.env.IDEFLOW_MAX_FLOW_MIB) || Infinity;
/** A flow file names its format first, unless another program has reordered its keys. */
const MOST_SEARCHED = 64 * MIB;

let standardInputIsTaken = false;

/** Opens a file at once, so that a wrong name shows early, and reads it on demand. */
export function openInput(
  path: string,
  maxMib = MAX_NETWORK_MIB,
): InputFile & { content: Iterable<Uint8Array> } {
  if (path === "-") {
    if (standardInputIsTaken) throw new InputError("only one file can come from standard input");
    standardInputIsTaken = true;
    protectInput(fstatSync(STANDARD_INPUT, { bigint: true }));
    return { name: "standard input", content: chunksOf(STANDARD_INPUT) };
  }
  let descriptor: number;
  try {
    descriptor = openSync(path, "r");
  } catch (error) {
    throw fileProblem("read", path, error);
  }
  const stats = fstatSync(descriptor, { bigint: true });
  if (stats.isDirectory()) throw new InputError(`${path} is a folder; name a file in it`);
  if (stats.size > maxMib * MIB)
    throw new InputError(`${path}: the file is larger than the limit of ${maxMib} MiB`);
  protectInput(stats);
  return { name: path, content: chunksOf(descriptor) };
}

function* chunksOf(descriptor: number): Generator<Uint8Array> {
  for (;;) {
    const buffer = Buffer.allocUnsafe(MIB);
    let length = 0;
    for (let more = 1; more > 0 && length < MIB; length += more)
      more = readWaiting(descriptor, buffer, length);
    if (length > 0) yield buffer.subarray(0, length);
    if (length < MIB) break;
  }
  if (descriptor !== STANDARD_INPUT) closeSync(descriptor);
}

/** A pipe may be in non-blocking mode, and have nothing yet. */
function readWaiting(descriptor: number, buffer: Buffer, offset: number): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer, offset, buffer.length - offset, null);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw fileProblem("read", "it", error);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Runs a parser on the text of a file, and names the file in its errors. */
export function readText<T>(
  path: string,
  parse: (text: Iterable<string>) => T,
  maxMib = MAX_NETWORK_MIB,
): T {
  const { name, content } = openInput(path, maxMib);
  const onNotice = (text: string): void => notice(`${name}: ${text}`);
  return within(name, () => parse(decodeText(content, { maxBytes: maxMib * MIB, onNotice })));
}

export function readFlow(path: string): Flow {
  return readText(path, parseFlow, MAX_FLOW_MIB);
}

export function readFlowOrNetwork(path: string): Flow | Network {
  return readText(path, parseFlowOrNetwork, MAX_FLOW_MIB);
}

/** Standard input can be read only once, so the first pieces are kept while they are searched. */
function parseFlowOrNetwork(text: Iterable<string>): Flow | Network {
  const rest = text[Symbol.iterator]();
  const seen: string[] = [];
  function* whole(): Generator<string> {
    yield* seen;
    yield* { [Symbol.iterator]: () => rest };
  }
  for (let length = 0; length < MOST_SEARCHED; ) {
    const { done, value } = rest.next();
    if (done) break;
    const overlap = seen.at(-1)?.slice(-100) ?? "";
    seen.push(value);
    length += value.length;
    if (/"format"\s*:\s*"ideflow-flow"/.test(overlap + value)) return parseFlow(whole());
  }
  return parseNetwork(whole());
}
