import { expect, test } from "vitest";
import { windowsCommandLine } from "../scripts/tools.js";

test.each([
  ["C:\\work\\tarballs", "C:\\work\\tarballs"],
  ["C:\\My Work\\R&D", '"C:\\My Work\\R&D"'],
  ["C:\\My Work\\", '"C:\\My Work\\\\"'],
  ["--filter=./packages/*", '"--filter=./packages/*"'],
  ['say "so"', '"say ""so"""'],
  ["%TEMP%", '""^%"TEMP"^%""'],
  ["", '""'],
])("the Windows shell gets %s as one word", (word, written) => {
  expect(windowsCommandLine(["pnpm", word])).toBe(`pnpm ${written}`);
});
