// Where a name for an output really leads.
import {
  accessSync,
  type BigIntStats,
  constants,
  fstatSync,
  lstatSync,
  readlinkSync,
  realpathSync,
  statSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { InputError } from "@ideflow/network";
import { fileProblem } from "../system-errors.js";

export const STANDARD_OUTPUT = 1;
export const STANDARD_ERROR = 2;

export type Destination = {
  /** The same for all names of one place; `undefined` where outputs can do each other no harm. */
  readonly identity: string | undefined;
} & (
  | { readonly kind: "descriptor"; readonly descriptor: number }
  /** A device or a named pipe, which has no earlier content and cannot be replaced. */
  | { readonly kind: "device"; readonly path: string }
  | { readonly kind: "file"; readonly path: string; readonly existing: BigIntStats | undefined }
);

const DESCRIPTOR = new RegExp(`^/(?:dev|proc/${process.pid}(?:/task/\\d+)?)/fd/(\\d+)$`);
const IGNORES_CASE = process.platform === "win32" || process.platform === "darwin";

/** What tells a regular file from all others, whichever link or descriptor leads to it. */
export function fileIdentity(stats: BigIntStats): string | undefined {
  return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

/** @throws InputError if nothing can be written there. */
export function destinationOf(name = "-"): Destination {
  try {
    return name === "-" ? openDescriptor(STANDARD_OUTPUT) : named(name);
  } catch (error) {
    throw fileProblem("write", name, error);
  }
}

export function isStandardOutput(name: string | undefined): boolean {
  if (name === undefined) return false;
  const destination = destinationOf(name);
  return destination.kind === "descriptor" && destination.descriptor === STANDARD_OUTPUT;
}

function named(name: string): Destination {
  const existing = statSync(name, { bigint: true, throwIfNoEntry: false });
  if (existing?.isDirectory() || name === "" || name.endsWith("/") || name.endsWith(sep))
    throw new InputError(`cannot write "${name}": it is a folder; name a file`);
  const path = followLinks(name);
  const identity = existing && fileIdentity(existing);
  // A file that the shell has opened for us is not ours to replace: it may be a log.
  const redirected = [STANDARD_OUTPUT, STANDARD_ERROR].find(
    (descriptor) => identity && openDescriptor(descriptor).identity === identity,
  );
  const descriptor = redirected ?? DESCRIPTOR.exec(path)?.[1];
  if (descriptor !== undefined) return openDescriptor(Number(descriptor));

  if (existing) accessSync(path, constants.W_OK);
  if (existing && !identity)
    return { kind: "device", path, identity: existing.isFIFO() ? path : undefined };
  accessSync(dirname(path), constants.W_OK);
  const future = IGNORES_CASE ? path.toLowerCase() : path;
  return { kind: "file", path, existing, identity: identity ?? future };
}

function openDescriptor(descriptor: number): Destination {
  const identity = fileIdentity(fstatSync(descriptor, { bigint: true }));
  return { kind: "descriptor", descriptor, identity: identity ?? `descriptor ${descriptor}` };
}

/** The end of a chain of links, which need not exist yet. Precondition: the chain has an end. */
function followLinks(name: string): string {
  const folder = realpathSync.native(dirname(name));
  const path = join(folder, basename(name));
  if (DESCRIPTOR.test(path) || !lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink())
    return path;
  const target = readlinkSync(path);
  // Not `join`, which would take a link followed by ".." for no step at all.
  return followLinks(isAbsolute(target) ? target : `${folder}${sep}${target}`);
}
