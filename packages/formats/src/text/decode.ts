// The one place where bytes become text.
import { InputError } from "@ideflow/network";
import { gunzip } from "./gunzip.js";
import { peek, resume } from "./peek.js";

/** A file's content, whole or in pieces. It may be gzipped. */
export type Bytes = Uint8Array | Iterable<Uint8Array>;

export interface DecodeOptions {
  /** A name that `TextDecoder` knows. By default the encoding is detected. */
  readonly encoding?: string | undefined;
  /** The most bytes to accept after unpacking. The default is 1 GiB. */
  readonly maxBytes?: number | undefined;
  /** Told when the encoding had to be assumed. */
  readonly onNotice?: ((notice: string) => void) | undefined;
}

const MIB = 2 ** 20;
const MAX_BYTES = 1024 * MIB;
/** For formats that are read as one string. */
const MAX_WHOLE_TEXT = 256 * MIB;
const HEAD_LENGTH = 300;

const packed = (kind: string, tool: string): string =>
  `the file is compressed with ${kind}, and only gzip is read; unpack it first, with ${tool}`;

/** Files that are no text, by how they begin. */
const UNREADABLE: readonly (readonly [start: RegExp, complaint: string])[] = [
  [/^\xfd7zXZ\0/, packed("xz", "unxz")],
  [/^\x5d\0\0/, packed("lzma", "unlzma")],
  [/^BZh[1-9](1AY&SY|\x17rE8P)/, packed("bzip2", "bunzip2")],
  [/^\x28\xb5\x2f\xfd/, packed("zstd", "unzstd")],
  [/^\x04\x22\x4d\x18/, packed("lz4", "unlz4")],
  [/^\x1f\x9d/, packed("compress", "uncompress")],
  [/^7z\xbc\xaf/, packed("7-Zip", "7z x")],
  [/^Rar!\x1a/, packed("RAR", "unrar x")],
  [/^.{257}ustar[\0 ]/s, "this is a tar archive; unpack it first, with tar xf"],
  [
    /^PK\x03\x04.{26}(\[Content_Types\]|_rels\/|docProps\/|xl\/)/s,
    "this is an Excel workbook (xlsx); save it as CSV",
  ],
  [/^PK\x03\x04.{26}mimetype/s, "this is an OpenDocument workbook (ods); save it as CSV"],
  [
    /^PK\x03\x04/,
    "this is a zip archive; unpack it first, or save it as CSV if it is a workbook (xlsx)",
  ],
  [/^\xd0\xcf\x11\xe0/, "this is an Excel workbook (xls); save it as CSV"],
  [/^\x89HDF/, "this is an HDF5 file, such as an OMX matrix; a matrix is given with --trips"],
  [/^PAR1\x15/, "this is a Parquet file; export it as CSV"],
  [/^SQLite format 3\0/, "this is an SQLite database or a GeoPackage; export its table as CSV"],
];

/** Windows-1252 from 0x80 to 0x9F. Some versions of Node decode these as control characters. */
const WINDOWS_SIGNS = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/**
 * Turns a file into text, piece by piece. It unpacks gzip, follows byte-order marks and XML
 * declarations, recognises UTF-16, and takes what is not UTF-8 for Windows-1252.
 *
 * @throws InputError if the file is too large, damaged or not text.
 */
export function* decodeText(bytes: Bytes, options: DecodeOptions = {}): Generator<string> {
  const { head, all } = unpack(bytes);
  const complaint = UNREADABLE.find(([start]) => start.test(head))?.[1];
  if (complaint) throw new InputError(complaint);
  const chunks = limited(all, options.maxBytes ?? MAX_BYTES);
  const encoding = markedEncoding(head) ?? options.encoding ?? declaredEncoding(head);
  for (const text of encoding ? decodeAs(encoding, chunks) : decodeUnmarked(chunks, options)) {
    if (text.includes("\0")) throw new InputError("this is not a text file: it has zero bytes");
    yield text;
  }
}

/** A file's bytes without gzip, and the first of them as text, which tells its kind. */
export function unpack(bytes: Bytes): { head: string; all: Iterable<Uint8Array> } {
  const file = withHead(bytes instanceof Uint8Array ? [bytes] : bytes);
  return file.head.startsWith("\x1f\x8b") ? withHead(gunzip(file.all)) : file;
}

/** All bytes in one piece, for a binary format. */
export function joinBytes(chunks: Iterable<Uint8Array>): Uint8Array<ArrayBuffer> {
  const pieces = [...limited(chunks, MAX_BYTES)];
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}

/** The whole text, with every kind of line end turned into `\n`. */
export function joinLines(chunks: Iterable<string>): string {
  // Whole lines are tidied a chunk at a time, which takes far less memory than all at once.
  const tidy = (lines: string): string =>
    lines
      .split(/\r{1,2}\n|\r|\x1a$/)
      .join("\n")
      .replace(/^\uFEFF+/gm, "");
  const pieces: string[] = [];
  let [rest, length] = ["", 0];
  for (const chunk of chunks) {
    length += chunk.length;
    if (length > MAX_WHOLE_TEXT) throw tooLarge(MAX_WHOLE_TEXT);
    const cut = chunk.lastIndexOf("\n") + 1;
    if (cut > 0) pieces.push(tidy(rest + chunk.slice(0, cut)));
    rest = cut > 0 ? chunk.slice(cut) : rest + chunk;
  }
  return [...pieces, tidy(rest)].join("");
}

function withHead(chunks: Iterable<Uint8Array>): { head: string; all: Iterable<Uint8Array> } {
  const { first, all } = peek(chunks, HEAD_LENGTH);
  return {
    head: first.map((chunk) => String.fromCharCode(...chunk.subarray(0, HEAD_LENGTH))).join(""),
    all,
  };
}

function tooLarge(maxBytes: number): InputError {
  return new InputError(`the file is larger than the limit of ${maxBytes / MIB} MiB`);
}

function* limited(chunks: Iterable<Uint8Array>, maxBytes: number): Generator<Uint8Array> {
  let total = 0;
  for (const chunk of chunks) {
    total += chunk.length;
    if (total > maxBytes) throw tooLarge(maxBytes);
    yield chunk;
  }
}

function markedEncoding(head: string): string | undefined {
  if (/^(\xff\xfe\0\0|\0\0\xfe\xff)/.test(head)) {
    throw new InputError("the file is in UTF-32; save it as UTF-8");
  }
  if (head.startsWith("\xef\xbb\xbf")) return "utf-8";
  if (/^(\xff\xfe|[^\0]\0)/.test(head)) return "utf-16le";
  return /^(\xfe\xff|\0[^\0])/.test(head) ? "utf-16be" : undefined;
}

/** A declaration of Unicode says nothing new: the bytes show which form it is. */
function declaredEncoding(head: string): string | undefined {
  const name = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(head)?.[1];
  return name && !/^(utf|us-ascii)/i.test(name) ? name : undefined;
}

function* decodeAs(encoding: string, chunks: Iterable<Uint8Array>): Generator<string> {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new InputError(`the encoding "${encoding}" is not known; save the file as UTF-8`);
  }
  const decode = (chunk?: Uint8Array): string => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw new InputError(`the file is not valid ${decoder.encoding}; save it again as UTF-8`);
    }
  };
  const isWindows = decoder.encoding === "windows-1252";
  for (const chunk of chunks) yield isWindows ? fromWindows(chunk) : decode(chunk);
  yield decode();
}

function fromWindows(chunk: Uint8Array): string {
  const text = new TextDecoder("windows-1252").decode(chunk);
  return text.replace(/[\x80-\x9f]/g, (sign) => WINDOWS_SIGNS.charAt(sign.charCodeAt(0) - 0x80));
}

/** ASCII is the same in both encodings, so the choice can wait for the first other byte. */
function* decodeUnmarked(chunks: Iterable<Uint8Array>, options: DecodeOptions): Generator<string> {
  const ascii = new TextDecoder("utf-8", { ignoreBOM: true });
  const iterator = chunks[Symbol.iterator]();
  for (let next = iterator.next(); !next.done; next = iterator.next()) {
    const text = ascii.decode(next.value);
    if (text.length === next.value.length && !text.includes("\uFFFD")) {
      yield text;
      continue;
    }
    const { first, all } = peek(resume([next.value], iterator), next.value.length + HEAD_LENGTH);
    yield* decodeAs(guessEncoding(first, options), all);
    return;
  }
}

function guessEncoding(sample: readonly Uint8Array[], { onNotice }: DecodeOptions): string {
  const decode = (fatal: boolean): string => {
    const decoder = new TextDecoder("utf-8", { fatal });
    return sample.map((chunk) => decoder.decode(chunk, { stream: true })).join("");
  };
  try {
    decode(true);
    return "utf-8";
  } catch {
    refuseOtherThanWindows(decode(false));
  }
  onNotice?.("not UTF-8, so read as Windows-1252; --encoding names another encoding");
  return "windows-1252";
}

/** Windows-1252 hardly ever passes for UTF-8 in places. Asian encodings do, amid their other bytes. */
function refuseOtherThanWindows(text: string): void {
  if (!/[\u0080-\uFFFC]/.test(text)) return;
  const bad = text.indexOf("\uFFFD");
  const near = JSON.stringify(text.slice(Math.max(0, bad - 12), bad + 12));
  const isSound = (line: string): boolean =>
    /[\u0080-\uFFFC]/.test(line) && !line.includes("\uFFFD");
  const lines = text.split("\n");
  const isMixed =
    10 * lines.filter(isSound).length > lines.filter((line) => line.includes("\uFFFD")).length;
  throw new InputError(
    isMixed
      ? `the file mixes UTF-8 with another encoding near ${near}; save it as UTF-8, or name its encoding with --encoding`
      : `the file is not UTF-8 near ${near}; try --encoding with its encoding, such as shift_jis, gbk or euc-kr`,
  );
}
