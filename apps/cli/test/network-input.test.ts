import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fromRoot, workspace } from "./run.js";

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

test("gives a warning a line and a label of its own, and --strict stops at it", () => {
  write("bare.csv", "from,to,capacity,time (min)\n1,2,1800,5");
  const { status, stdout, stderr } = ideflow("convert bare.csv --trips more.csv --strict");
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(
    /^read: 1 edge .* 108,000 veh\/h.*\nread: 240 trips.*\nwarning: .*--capacity-period 60\n/m,
  );
});

test("takes OMX, times of day and incidents", () => {
  write("roads.csv", "id,from,to,capacity (veh/h),time (min)\nA:1,2,1,600,1\nb,2,3,600,1");
  write("works.csv", "edge,start,end,capacity\nb,7:10,7:20,60");
  const omx = fromRoot("packages/formats/test/fixtures/omx/sparse.omx.gz");
  const options = "--demand-start 7:00 --incident A:1:7:30:8:00:50% --incidents works.csv --strict";
  const { edges, inflows } = JSON.parse(
    ideflow(["convert", "roads.csv", "--trips", omx, ...options.split(" ")]).stdout,
  );
  expect(edges.flatMap(({ changes }) => changes)).toEqual([
    { start: "450", end: "480", capacity: "5" },
    { start: "430", end: "440", capacity: "1" },
  ]);
  expect(inflows.map(({ start, rate }) => `${start} ${rate}`)).toEqual(["420 1/60", "420 1/30"]);
});
