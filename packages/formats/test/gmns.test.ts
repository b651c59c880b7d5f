import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { importNetwork } from "@ideflow/formats";
import { describe, expect, test } from "vitest";
import { dataPath, hasData } from "../../../test/data.js";
import { fuzz } from "../../../test/fuzz.js";
import { edgesOf, file, noticesOf, tripsOf } from "./helpers.js";

const town = {
  config: "dataset_name,long_length,speed,crs\nTown,kilometer,km/h,32632\n",
  node: "node_id,x_coord,y_coord,zone_id\n1,500000,0,A\n2,501000,0,\n3,502000,0,B\n4,502000,1000,\n",
  link: `link_id,name,from_node_id,to_node_id,directed,length,free_speed,lanes,capacity,allowed_uses,geometry_id,dir_flag
a,Mill Lane,1,2,false,1,30,2,900,"auto, bike",g,-1
b,,2,3,,1,60,1,1800,,,
c,,3,4,true,1,20,0,0,BIKE,,
d,,2,4,1,1.5,45,,600,fleet,,
`,
  geometry: 'geometry_id,geometry\ng,"LINESTRING Z (501000 0 5, 500500 90 5, 500000 0 5)"\n',
  use_group: 'use_group,uses\nfleet,"van, auto"\n',
  demand: "o_zone_id,d_zone_id,volume\nA,B,120\nA,A,5\n",
};
const load = (changes, options) =>
  importNetwork(
    Object.entries({ ...town, ...changes })
      .filter(([, content]) => content !== undefined)
      .map(([table, content]) => file(`town/${table}.csv`, content)),
    options,
  );
const edges = ["a 1 2 30 2", "b 2 3 30 1", "d 2 4 10 2", "a-back 2 1 30 2"];

test("takes lanes, directions, uses, speeds, zones, names and shapes", () => {
  const imported = load();
  expect(edgesOf(imported)).toEqual(edges);
  expect(tripsOf(imported)).toEqual(["1>3 0 60 2"]);
  const shape = [
    [500000, 0],
    [500500, 90],
    [501000, 0],
  ];
  expect(imported.network.meta).toEqual({
    units: { time: "min", volume: "veh" },
    crs: "EPSG:32632",
    edgeNames: { a: "Mill Lane", "a-back": "Mill Lane" },
    geometry: { a: shape, "a-back": shape.toReversed() },
  });
  expect(imported.notices).toEqual([
    expect.stringMatching(/1 link closed to car dropped.*\n5 trips within/),
  ]);
});

test("gives the volume of a table that it does not take, if that can be read", () => {
  const notices = noticesOf(load({ demand_truck: ",A,B\nA,0,7\nB,2,0", demand_notes: "a,b\n1,2" }));
  expect(notices).toContain("\n9 trips of demand_truck.csv left out");
  expect(notices).toContain("\ntrips of demand_notes.csv left out");
});

test("takes a zone for --inflow, and says when --sink is a zone and not the node of that id", () => {
  const inflow = [{ node: "A", start: 0, end: 1, rate: 1 }];
  expect(tripsOf(load({ demand: undefined }, { sink: "B", inflow }))).toEqual(["1>3 0 1 1"]);
  const [node, demand] = [town.node, town.demand].map((text) => text.replace("B", "2"));
  expect(noticesOf(load({ node, demand }, { sink: "2" }))).toContain('trips end at the node "3"');
});

test("names a file by as little of its path as tells it from the others", () => {
  const inflows = ["/home/a/pm/demand.csv", "C:\\a\\extra.csv"].map((name) =>
    file(name, town.demand),
  );
  expect(noticesOf(load({}, { inflows }))).toMatch(
    /from town\/demand.csv, .* from pm\/demand.csv, .* from extra.csv/,
  );
});

test("takes the encodings of any other file", () => {
  const link = gzipSync(Buffer.from(`\uFEFF${town.link.replaceAll("\n", "\r\n")}`, "utf16le"));
  expect(edgesOf(load({ link, config: town.config.replaceAll(",", ";") }))).toEqual(edges);
});

test("holds the unit of length against the coordinates", () => {
  const config = town.config.replace("kilometer", "mile");
  expect(load({ config }).notices[1]).toMatch(/cannot be in mi.*try --length-unit km$/);
  expect(edgesOf(load({ config }, { lengthUnit: "km" }))).toEqual(edges);
  expect(() => load({ config: undefined })).toThrow("the coordinates suggest --length-unit km");
});

test("gives a zone of several nodes a node of its own, unless one is its centroid", () => {
  const node = town.node.replace("1000,\n", "1000,B\n");
  const imported = load({ node });
  expect(tripsOf(imported)).toEqual(["1>zone B 0 60 2"]);
  expect(imported.network.node("zone B")).toEqual({
    id: "zone B",
    x: 502000,
    y: 500,
    through: false,
  });
  expect(imported.network.incoming("zone B").map(({ from }) => from)).toEqual(["3", "4"]);
  const marked = node.replace("zone_id", "zone_id,node_type").replace("1000,B", "1000,B,centroid");
  expect(tripsOf(load({ node: marked }, { sink: "B" }))).toEqual(["1>4 0 60 2"]);
});

test("does not take a zone for the node with the same id", () => {
  const node = town.node.replace(",A", ",2.0").replace(",B", ",1");
  expect(tripsOf(load({ node, demand: "o_zone_id,d_zone_id,volume\n2,1,60" }))).toEqual([
    "1>3 0 60 1",
  ]);
  expect(tripsOf(load({ node, demand: "o_node_id,d_node_id,volume\n2,1,60" }))).toEqual([
    "2>1 0 60 1",
  ]);
});

test("finds the nodes of a link whose ids were saved as decimals", () => {
  const imported = load({ link: town.link.replace(",2,3,", ",2.0,3.0,") });
  expect(edgesOf(imported)).toEqual(edges);
  expect(noticesOf(imported)).toContain("2 node ids matched despite");
});

test("closes zones on request", () => {
  const { nodes } = load({}, { closeZones: true }).network;
  expect(nodes.filter(({ through }) => through === false).map(({ id }) => id)).toEqual(["1", "3"]);
});

test("says which tables it does not read, and what follows", () => {
  const trips = file("pm.csv", "o,d,volume\nA,B,60");
  const imported = load({ movement: "mvmt_id" }, { trips });
  expect(tripsOf(imported)).toEqual(["1>3 0 60 1"]);
  expect(noticesOf(imported)).toMatch(/every turn is allowed.*\n125 trips of demand.csv left out/);
  expect(() => load({ link: undefined })).toThrow("there is no link.csv");
});

test("places nodes by GeoJSON points", () => {
  const point = (id, coordinates) => ({
    properties: { id },
    geometry: { type: "Point", coordinates },
  });
  const content = JSON.stringify({ features: [point(1, [8.5, 47]), { geometry: null }] });
  const read = (text) =>
    importNetwork(file("r.csv", "from,to,cap,time\n1,2,1,1"), { nodes: file("n.json", text) });
  const { network } = read(content);
  expect([network.node("1"), network.meta]).toEqual([
    { id: "1", x: 8.5, y: 47 },
    { crs: "EPSG:4326" },
  ]);
  expect(() => read(content.replace('"id"', '"key"'))).toThrow(
    "features[0]: there is no column for node",
  );
  fuzz(content, read);
});

test("damaged links are read or refused, and nothing else", () => {
  fuzz(town.link, (link) => load({ link }));
});

describe.skipIf(!hasData)("public data", () => {
  const open = (...path) => file(path.at(-1), readFileSync(dataPath(...path)));
  const folder = (name, options) =>
    importNetwork(
      readdirSync(dataPath("gmns", name)).map((table) => open("gmns", name, table)),
      options,
    );

  test.each([
    ["sioux-falls", "SiouxFalls", {}],
    ["anaheim", "Anaheim", { closeZones: true }],
  ])("%s is the same network as in TNTP", (name, tntp, options) => {
    const trips = open("tntp", `${tntp}_trips.tntp`);
    const [ours, theirs] = [
      folder(name, options),
      importNetwork(open("tntp", `${tntp}_net.tntp`), { trips }),
    ].map((imported) => [
      edgesOf(imported)
        .map((edge) => edge.replace(/^\S+/, ""))
        .sort(),
      tripsOf(imported).sort(),
      imported.network.nodes
        .filter(({ through }) => through === false)
        .map(({ id }) => id)
        .sort(),
    ]);
    expect(ours).toEqual(theirs);
  });

  test("Lima's lengths are found to be feet, and ASU is told all that it lacks", () => {
    expect(noticesOf(folder("lima", { sink: "57" }))).toMatch(
      /cannot be in mi.*try --length-unit ft\n/,
    );
    expect(() => folder("asu")).toThrow(/suggest --length-unit mi.*--default-capacity/);
    expect(folder("arlington").network.edges).toHaveLength(10);
  });
});
