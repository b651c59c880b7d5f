// Networks as GeoJSON lines, and reading back what we export.
import { solve } from "@ideflow/core";
import { csvChunks, geoJsonChunks } from "@ideflow/formats";
import { Network } from "@ideflow/network";
import { describe, expect, test } from "vitest";
import { fuzz } from "../../../test/fuzz.js";
import { edgesOf, file, read, volumesOf } from "./helpers.js";

const feature = (properties, coordinates, type = "LineString") => ({
  type: "Feature",
  properties,
  geometry: { type, coordinates },
});
const [a, b, c] = [
  [11, 48],
  [11, 48.01],
  [11, 48.02],
];
const streets = JSON.stringify({
  type: "FeatureCollection",
  features: [
    feature({ u: "a", v: "b", name: "Mill Lane", capacity: 1800, speed_kph: 60, oneway: false }, [
      a,
      b,
    ]),
    // This one is drawn against its direction.
    feature(
      { u: "b", v: "c", name: null, capacity: "900", speed_kph: 30, oneway: true },
      [[c, b]],
      "MultiLineString",
    ),
    feature({}, a, "Point"),
  ],
});

test("properties are read like columns, and the lines give lengths and places", () => {
  const imported = read("streets.json", streets, { timeUnit: "s", timePrecision: 1 });
  expect(edgesOf(imported)).toEqual([
    "Mill Lane a b 1/2 67",
    "2 b c 1/4 133",
    "Mill Lane-back b a 1/2 67",
  ]);
  expect(imported.network.node("b")).toEqual({ id: "b", x: 11, y: 48.01 });
  expect(imported.network.node("c")).toEqual({ id: "c", x: 11, y: 48.02 });
  expect([imported.format, imported.network.meta.crs, imported.warnings]).toEqual([
    "geojson",
    "EPSG:4326",
    [],
  ]);
});

test.each([
  [streets.slice(0, -30), "not valid JSON"],
  [streets.replace('"900"', '"many"'), 'features[1]: the capacity: "many" is not a number'],
  [streets.replaceAll('"u"', '"x1"'), "properties: there is no column for from"],
  [streets.replace("[11,48]", '["x"]'), "features[0]: a point needs two numbers"],
  [JSON.stringify({ features: [feature({}, a, "Point")] }), "points are given with --nodes"],
])("a bad file is refused", (content, message) => {
  expect(() => read("s.geojson", content)).toThrow(message);
});

test("a damaged file is read or refused, and nothing else", () => {
  fuzz(streets, (content) => read("s.geojson", content), 150);
});

describe.each([[{ crs: "EPSG:4326", units: { time: "min", volume: "veh" } }], [{}]])(
  "the exports of a network with %j",
  (meta) => {
    const network = new Network({
      sink: "t",
      nodes: [
        { id: "=s", x: 11, y: 48, through: false },
        { id: "v", x: 11.01, y: 48 },
        { id: "t", x: 11.02, y: 48 },
      ],
      edges: [
        { id: "sv", from: "=s", to: "v", capacity: 30, transitTime: 1.5 },
        {
          id: "-vt",
          from: "v",
          to: "t",
          capacity: 10,
          transitTime: 1,
          changes: [{ start: 4, end: "19/3", capacity: 0 }],
        },
      ],
      inflows: [{ node: "=s", start: 0, end: 60, rate: 12 }],
      meta,
    });
    const { flow } = solve(network);
    const csv = (options) => [...csvChunks(flow, options)].join("");

    test.each([
      ["f.geojson", [...geoJsonChunks(flow)].join("")],
      ["f.csv", csv({ table: "totals" })],
    ])("are read back from %s", (name, content) => {
      const imported = read(name, content, {
        trips: file("t.csv", csv({ table: "trips", interval: 30 })),
      });
      expect(imported.network.edges).toEqual(network.edges);
      expect(volumesOf(imported)).toEqual(["=s>t 0-30 360", "=s>t 30-60 360"]);
      expect(imported.network.node("=s").through).toBe(false);
      expect([imported.network.meta.units, imported.warnings]).toEqual([meta.units, []]);
    });
  },
);
