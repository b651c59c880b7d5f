// Writing files atomically, and standard output.
import {
  type BigIntStats,
  createWriteStream,
  fchmodSync,
  fchownSync,
  openSync,
  renameSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { isOutputClosed, tellSupervisor } from "../supervision/supervised.js";
import { fileProblem } from "../system-errors.js";
import { destinationOf, isStandardOutput, STANDARD_ERROR, STANDARD_OUTPUT } from "./destination.js";

const BATCH = 1 << 16;

type Content = Iterable<string> | AsyncIterable<Uint8Array>;

/** Writes to a file, gzipped if its name ends in .gz, or else to standard output. */
export async function write(name: string | undefined, chunks: Iterable<string>): Promise<void> {
  const destination = destinationOf(name);
  const send = (content: Content): Promise<void> => {
    if (destination.kind === "file")
      return replace(destination.path, destination.existing, content);
    if (destination.kind === "device")
      return pipeline(content, createWriteStream(destination.path));
    return append(destination.descriptor, content);
  };
  try {
    await (/\.gz$/i.test(name ?? "")
      ? pipeline(batches(chunks), createGzip(), send)
      : send(batches(chunks)));
  } catch (error) {
    // As on standard output, a reader may leave early.
    if ((error as NodeJS.ErrnoException).code !== "EPIPE")
      throw fileProblem("write", name ?? "-", error);
  }
}

export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

/** Prints a result: text as it is, and anything else as JSON. It makes room for a file. */
export function print(result: string | object, file?: string): Promise<void> {
  const text = typeof result === "string" ? result : jsonText(result);
  return append(isStandardOutput(file) ? STANDARD_ERROR : STANDARD_OUTPUT, [text]);
}

/** Writes a draft beside the file, which takes its place when it is whole. */
async function replace(
  path: string,
  existing: BigIntStats | undefined,
  content: Content,
): Promise<void> {
  const unique = Math.random().toString(36).slice(2, 10);
  const draft = join(dirname(path), `.${basename(path).slice(0, 60)}.${unique}.tmp`);
  tellSupervisor({ kind: "draft", path: draft });
  const fd = openSync(draft, "wx", existing ? 0o600 : 0o666);
  if (existing) copyPermissions(existing, fd);
  await pipeline(content, createWriteStream(draft, { fd, flush: true }));
  renameSync(draft, path);
}

function copyPermissions({ uid, gid, mode }: BigIntStats, descriptor: number): void {
  const changes = [
    () => fchownSync(descriptor, -1, Number(gid)),
    () => fchownSync(descriptor, Number(uid), -1),
    () => fchmodSync(descriptor, Number(mode) & 0o7777),
  ];
  for (const change of changes) {
    try {
      change();
    } catch {
      // Only the superuser may give a file away, and some disks know no permissions at all.
    }
  }
}

async function append(fd: number, content: Content): Promise<void> {
  if (fd !== STANDARD_OUTPUT && fd !== STANDARD_ERROR)
    return pipeline(content, createWriteStream("", { fd, autoClose: false }));
  for await (const chunk of content) {
    if (fd === STANDARD_ERROR) process.stderr.write(chunk);
    else if (isOutputClosed()) return;
    else process.stdout.write(chunk);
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
