import { gzipSync } from "node:zlib";
import { decodeText } from "@ideflow/formats";
import { expect, test } from "vitest";

const text = `${"a".repeat(300)},Zürich,€–“”\n`;
const utf16 = (content) => Buffer.from(content, "utf16le");
const windows = Buffer.from(`${"a".repeat(300)},Z\xfcrich,\x80\x96\x93\x94\n`, "latin1");
const decode = (bytes, options) => [...decodeText(bytes, options)].join("");

test.each([
  ["UTF-8", Buffer.from(text)],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
  ["UTF-16", utf16(`\uFEFF${text}`)],
  ["UTF-16, big end first", utf16(`\uFEFF${text}`).swap16()],
  ["UTF-16 without a mark", utf16(text)],
  ["Windows-1252", windows],
  ["gzip", gzipSync(text)],
  ["gzipped UTF-16", gzipSync(utf16(`\uFEFF${text}`))],
  ["gzip in two members", Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))])],
])("reads %s, whole or byte by byte", (_, bytes) => {
  expect(decode(bytes)).toBe(text);
  expect(decode(Array.from(bytes, (byte) => Uint8Array.of(byte)))).toBe(text);
});

test("says when it assumes an encoding, and follows one that is named", () => {
  const notices = [];
  decode(windows, { onNotice: (notice) => notices.push(notice) });
  expect(notices).toEqual([expect.stringContaining("Windows-1252")]);
  expect(decode(Buffer.from([0x61, 0xe4]), { encoding: "windows-1251" })).toBe("aд");
  expect(decode(Buffer.from('<?xml version="1.0" encoding="ISO-8859-2"?>\xb3', "latin1"))).toMatch(
    /ł$/,
  );
});

const damaged = gzipSync(text);
damaged[damaged.length - 6] ^= 1;

test.each([
  [gzipSync(text).subarray(0, 30), "cut short"],
  [damaged, "damaged"],
  [Buffer.concat([Buffer.from(text), windows]), "mixes UTF-8"],
  [Buffer.from("BZh91AY&SY"), "compressed with bzip2"],
  [Buffer.from("\x28\xb5\x2f\xfd", "latin1"), "compressed with zstd"],
  [Buffer.from(`PK\x03\x04${"\0".repeat(26)}[Content_Types].xml`), "Excel workbook (xlsx)"],
  [gzipSync(`${"\0".repeat(257)}ustar `), "tar archive"],
  [Buffer.from("PK\x03\x04abc"), "save it as CSV"],
  [Buffer.from("\x89PNG\r\n\0\0", "latin1"), "not a text file"],
  [gzipSync(Buffer.alloc(3 * 2 ** 20, 32)), "limit of 1 MiB"],
])("refuses file %#", (bytes, message) => {
  expect(() => decode(bytes, { maxBytes: 2 ** 20 })).toThrow(message);
});
