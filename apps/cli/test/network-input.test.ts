import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { workspace } from "./run.js";

const { cwd, ideflow, write } = workspace();
mkdirSync(join(cwd, "town"));
write(
  "town/LINK.CSV",
  "link_id,from_node_id,to_node_id,capacity,vdf_fftt\na=1,1,2,600,1\nb,1,2,600,2",
);
write("town/demand.csv", "o_zone_id,d_zone_id,volume\n1,2,120");
write("more.csv", ",1,2\n1,0,240\n2,0,0");

test("takes a folder, repeated tables, a profile and changes to the roads", () => {
  const { stdout, stderr } = ideflow(
    "convert town --inflows more.csv --inflows more.csv --profile 0,1 --close b --capacity a=1=1200",
  );
  const { edges, inflows } = JSON.parse(stdout);
  expect(edges).toEqual([{ id: "a=1", from: "1", to: "2", capacity: "20", transitTime: "1" }]);
  expect(inflows.map(({ start, rate }) => `${start} ${rate}`)).toEqual(["30 4", "30 8", "30 8"]);
  expect(stderr).toContain("240 trips from more.csv, 240 trips from more.csv");
});

test("gives demand that is left out a notice of its own, and takes the last --nodes", () => {
  write("within.csv", "o,d,trips\n1,1,5");
  write("places.csv", "node,x,y\n1,7,8");
  const { stdout, stderr } = ideflow(
    "convert town --inflows within.csv --nodes more.csv --nodes places.csv",
  );
  expect(stderr).toContain("\nnotice: 5 trips within a zone left out\n");
  expect(JSON.parse(stdout).nodes[0]).toEqual({ id: "1", x: 7, y: 8 });
});

test("refuses a second value that would replace the first", () => {
  expect(ideflow("convert town --profile 1,2 --profile 2,1").stderr).toContain("only once");
});
