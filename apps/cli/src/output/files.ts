// Writing files atomically, and standard output.
import {
  accessSync,
  constants,
  createWriteStream,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { InputError } from "@ideflow/network";
import { isInput } from "../input.js";
import { onInterrupt } from "../interrupt.js";
import { fileProblem } from "../system-errors.js";

const BATCH = 1 << 16;

/** Fails now, and not after a long run, if a file could not be written. */
export function checkOutput(path: string | undefined): void {
  if (path === undefined || path === "-") return;
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory() || path === "")
      throw new InputError(`cannot write "${path}": it is a folder; name a file`);
    if (isInput(path))
      throw new InputError(`${path} is one of the inputs; choose another name for the output`);
    accessSync(stats ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw fileProblem("write", path, error);
  }
}

/** Writes to a file, gzipped if its name ends in .gz, or else to standard output. */
export async function write(path: string | undefined, chunks: Iterable<string>): Promise<void> {
  if (path === undefined || path === "-") return writeStandardOutput(batches(chunks));
  checkOutput(path);
  const existing = statSync(path, { throwIfNoEntry: false });
  const target = existing?.isFile() ? realpathSync(path) : path;
  // A device or a pipe cannot be replaced, and has no earlier content to keep.
  const isReplaced = !existing || existing.isFile();
  const draft = isReplaced
    ? join(dirname(target), `.${basename(target).slice(0, 60)}.${process.pid}.tmp`)
    : target;
  const discard = (): void => (isReplaced ? rmSync(draft, { force: true }) : undefined);
  const stopListening = onInterrupt();
  process.once("exit", discard);
  try {
    const file = createWriteStream(draft, { mode: existing?.mode ?? 0o666, flush: isReplaced });
    await (/\.gz$/i.test(path)
      ? pipeline(batches(chunks), createGzip(), file)
      : pipeline(batches(chunks), file));
    if (isReplaced) renameSync(draft, target);
  } catch (error) {
    throw fileProblem("write", path, error);
  } finally {
    stopListening();
  }
}

async function writeStandardOutput(chunks: Iterable<string>): Promise<void> {
  for (const chunk of chunks) {
    const failure = await new Promise((resolve) => process.stdout.write(chunk, resolve));
    if (failure) return;
  }
}

function* batches(chunks: Iterable<string>): Generator<string> {
  let batch = "";
  for (const chunk of chunks) {
    batch += chunk;
    if (batch.length < BATCH) continue;
    yield batch;
    batch = "";
  }
  yield batch;
}

export function printJson(value: unknown): Promise<void> {
  return write(undefined, [`${JSON.stringify(value, null, 2)}\n`]);
}
