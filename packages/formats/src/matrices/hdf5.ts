// The little of HDF5 that OMX needs. jsfive reads it, but leaves a damaged file to its caller.
/// <reference path="./jsfive.d.ts" />
import { InputError } from "@ideflow/network";
import { type Dataset, File } from "#jsfive";

export type { Dataset };

/** @param head The first bytes of a file, as text. */
export function isHdf5(head: string): boolean {
  return head.startsWith("\x89HDF");
}

/** Returns a function that gives the data sets of a group by name; none if there is no such group. */
export function openHdf5(bytes: Uint8Array<ArrayBuffer>): (group: string) => Map<string, Dataset> {
  // The superblock says where the file ends, at a place that depends on its version.
  const place = [40, 44, 28, 28][bytes[8] ?? 0] ?? 0;
  if (bytes.length < 48 || new DataView(bytes.buffer).getUint32(place, true) > bytes.length)
    throw new InputError("the file is cut short; get it again");
  const file = guarded(() => new File(bytes.buffer));
  return (name) =>
    guarded(() => {
      const group = file.keys.includes(name) ? file.get(name) : undefined;
      const members = group?.keys.map((key) => [key, group.get(key)] as const) ?? [];
      return new Map(members.filter(([, member]) => member?.shape));
    });
}

/** Runs code that calls jsfive, which throws errors of any kind, and plain strings too. */
export function guarded<T>(read: () => T): T {
  try {
    return read();
  } catch (cause) {
    throw new InputError(
      "the HDF5 data is damaged, or stored in a form that is not supported; write the file again with " +
        "zlib compression and HDF5's default layout, as the OMX libraries do",
      { cause },
    );
  }
}
