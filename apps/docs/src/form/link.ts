// A network and its settings in the fragment of a link, which browsers never send to a server.
import { InputError } from "@ideflow/network";
import { isSettings, type Settings } from "./settings.js";

export interface Shared {
  /** The text of the network file. */
  readonly network: string;
  readonly settings: Settings;
}

const PREFIX = "#network=";
/** Browsers take far more, but mail and chat programs cut long links. */
const LONGEST_FRAGMENT = 16_000;
const MOST_BYTES = 200_000;
/** This is zlib's format, whose checksum tells a damaged link from another network. */
const PACKING = "deflate";

export const isLink = (fragment: string): boolean => fragment.startsWith(PREFIX);

/** @returns `undefined` if the network is too large for a link. */
export async function fragmentFor(shared: Shared): Promise<string | undefined> {
  const json = new Blob([JSON.stringify(shared)]);
  if (json.size > MOST_BYTES) return undefined;
  const packed = new Response(json.stream().pipeThrough(new CompressionStream(PACKING)));
  const bytes = new Uint8Array(await packed.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const fragment = PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return fragment.length > LONGEST_FRAGMENT ? undefined : fragment;
}

/** @throws InputError if the link is damaged, too long, or unpacks to too much. */
export async function readFragment(fragment: string): Promise<Shared> {
  if (fragment.length > LONGEST_FRAGMENT) throw tooLarge();
  try {
    const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const { network, settings } = JSON.parse(await unpack(bytes));
    if (typeof network === "string" && isSettings(settings)) return { network, settings };
  } catch (error) {
    if (error instanceof InputError) throw error;
  }
  throw new InputError("this link is damaged, perhaps cut short on its way; ask for it again");
}

/** Piece by piece, so that a short link cannot fill the memory. */
async function unpack(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let total = 0;
  const collector = new WritableStream<Uint8Array<ArrayBuffer>>({
    write(piece) {
      total += piece.length;
      if (total > MOST_BYTES) throw tooLarge();
      pieces.push(piece);
    },
  });
  await new Blob([bytes]).stream().pipeThrough(new DecompressionStream(PACKING)).pipeTo(collector);
  return new Blob(pieces).text();
}

function tooLarge(): InputError {
  return new InputError("this link holds more than a link may; ask for the network as a file");
}
