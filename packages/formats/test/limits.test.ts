import { expect, test } from "vitest";
import { edgesOf, file, read } from "./helpers.js";

test.each([
  ["a.csv", "from,to,cap,time\n", "x\n"],
  ["a.tntp", "<END OF METADATA>\n", "1\n"],
  ["a.xml", "<network>", "<link "],
])("too many edges in %s are refused before any is parsed", (name, start, link) => {
  expect(() => read(name, start + link.repeat(5_000_001))).toThrow(
    "more edges than the limit of 5000000",
  );
});

test.each(["a title\n", "\n"])("a header may have 99 lines of %j above it, and no more", (line) => {
  const table = "from,to,cap,time\ns,t,1,1";
  expect(edgesOf(read("a.csv", line.repeat(99) + table))).toHaveLength(1);
  expect(() => read("a.csv", line.repeat(100) + table)).toThrow(
    "line 101: the header has more lines above it than the limit of 99",
  );
  const trips = file("t.csv", `${line.repeat(100)}o,d,trips\ns,t,1`);
  expect(() => read("a.csv", table, { trips })).toThrow("the limit of 99");
});
