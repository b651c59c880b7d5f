import { InputError } from "@ideflow/network";
import { Inflate } from "pako";

/** Deflate packs at most about 1,000 to 1, so a slice this long unpacks to a harmless size. */
const SLICE = 8192;

/** Unpacks bit by bit, so that the caller can stop a file that grows beyond all bounds. */
export function* gunzip(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  let output: Uint8Array[] = [];
  let inflater: Inflate | undefined;
  let ended = false;
  for (const chunk of chunks) {
    for (let start = 0; start < chunk.length; start += SLICE) {
      const slice = chunk.subarray(start, start + SLICE);
      if (ended && slice.every((byte) => byte === 0)) continue; // Padding.
      if (!inflater || ended) {
        // One file may hold several members, and one of them has ended just here.
        ended = false;
        inflater = new Inflate();
        inflater.onData = (data) => output.push(data as Uint8Array);
        inflater.onEnd = (status) => {
          if (status !== 0) throw new InputError("the gzip data is damaged; get the file again");
          ended = true;
        };
      }
      inflater.push(slice);
      yield* output;
      output = [];
    }
  }
  if (!ended) throw new InputError("the gzip data is cut short; get the file again");
}
