import { Network, solve } from "@ideflow/core";
import { geoJsonChunks } from "@ideflow/formats";
import { expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";

function layer([x, y], meta = {}, options = {}) {
  const nodes = [
    { id: "s", x, y },
    { id: "t", x: x + 1, y },
  ];
  const { flow } = solve(new Network({ ...sketch("s t 1 3/2, s d 1 1", "s 0 4 2"), nodes, meta }));
  const notices = [];
  const chunks = geoJsonChunks(flow, { ...options, onNotice: (text) => notices.push(text) });
  return { ...JSON.parse([...chunks].join("")), notices };
}

test("an edge is a line with its totals, its name and the units", () => {
  const name = '"Main" </St>\n=1+1';
  const road = [
    [11, 48],
    [11.5, 48.5],
    [12, 48],
  ];
  const units = { time: "min", volume: "veh" };
  const meta = { crs: "EPSG:4326", units, edgeNames: { st: name }, geometry: { st: road } };
  const { type, features, ideflow, notices } = layer([11, 48], meta);
  expect([type, ideflow]).toEqual(["FeatureCollection", { coordinates: "converted" }]);
  expect(features[0]).toEqual({
    type: "Feature",
    geometry: { type: "LineString", coordinates: road },
    properties: {
      ...{ edge: "st", from: "s", to: "t", name, capacity: 1, transit_time: 1.5, volume: 8 },
      ...{ max_queue: 4, max_queue_time: 4, max_wait: 4, total_wait: 16, mean_wait: 2 },
      ...{ time_unit: "min", volume_unit: "veh" },
    },
  });
  expect(features[1].geometry).toBeNull();
  expect(notices).toEqual(["for lack of coordinates, 1 of the 2 edges have no geometry"]);
});

// Each point is its system's origin, which the definition of the system names.
test.each([
  ["EPSG:32619", [500000, 0], [-69, 0]],
  ["25832", [500000, 0], [9, 0]],
  ["urn:ogc:def:crs:EPSG::26912", [500000, 0], [-111, 0]],
  ["epsg:3735", [1968500, 0], [-82.5, 38]],
  ["+proj=tmerc +lat_0=10 +lon_0=20 +datum=WGS84", [0, 0], [20, 10]],
  ["WGS 84", [20, 10], [20, 10]],
])("coordinates in %s are converted", (crs, point, expected) => {
  const [first] = layer(point, { crs: "EPSG:3857" }, { crs }).features[0].geometry.coordinates;
  expect(first).toEqual(expected.map((degrees) => expect.closeTo(degrees, 5)));
});

const IN_GRADS = `GEOGCS["NTF (Paris)",DATUM["NTF",SPHEROID["Clarke 1880",6378249.2,293.466021]],
PRIMEM["Paris",2.33722917],UNIT["grad",0.0157079632679489]]`;

// Apart from the first, the expected places are PROJ's.
test.each([
  ["EPSG:2048", [53000, 3755000], [18.43, -33.92]],
  ["EPSG:29371", [-84367.2, -452751.1], [11.796, -17.909]],
  ["EPSG:2065", [1154425.9, 621651.3], [16.278, 49.2285]],
  ["EPSG:2065", [621651.3, 1154425.9], [16.278, 49.2285]],
  ["EPSG:5514", [-621651.3, -1154425.9], [16.278, 49.2285]],
  ["EPSG:4807", [-1.56277, 50.81505], [0.93, 45.7335]],
  [IN_GRADS, [-1.56277, 50.81505], [0.93, 45.7335]],
  ["EPSG:27572", [448503, 2145715.7], [0.37, 46.2945]],
  ["+proj=longlat +datum=WGS84 +axis=neu", [48, 11], [11, 48]],
])("axes, prime meridians and units of angles are heeded in %s", (crs, point, expected) => {
  const [first] = layer(point, { crs }).features[0].geometry.coordinates;
  expect(first).toEqual(expected.map((degrees) => expect.closeTo(degrees, 2)));
});

const esri = (projection, parameters) =>
  `PROJCS["x",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],` +
  `PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["${projection}"],` +
  `${Object.entries(parameters).map(([name, value]) => `PARAMETER["${name}",${value}]`)},UNIT["Meter",1]]`;

test.each([
  ["EPSG:3167", false],
  ["EPSG:4087", false],
  [esri("Mercator", { Central_Meridian: 100, Standard_Parallel_1: -41 }), false],
  [esri("Stereographic_North_Pole", { Central_Meridian: -45, Standard_Parallel_1: 70 }), false],
  [esri("New_Zealand_Map_Grid", { Longitude_Of_Origin: 173, Latitude_Of_Origin: -41 }), false],
  [esri("Transverse_Mercator", { Central_Meridian: 9, Scale_Factor: 0.9996 }), true],
  ...[3857, 4326, 2056, 2154, 27700, 28992].map((code) => [`EPSG:${code}`, true]),
])("the conversion from %s is trusted: %s", (crs, isTrusted) => {
  const { ideflow } = layer([20, 30], { crs });
  expect(ideflow).toEqual({
    coordinates: "converted",
    notice: isTrusted ? undefined : expect.stringContaining("may be far off"),
  });
});

test.each([
  [undefined, [11, 48], "assumed", "taken to be longitude and latitude"],
  [undefined, [690309, 1976022], "unconverted", "a map will misplace them"],
  ["EPSG:4326", [690309, 1976022], "unconverted", 'do not fit the system "EPSG:4326"'],
  ["Atlantis", [11, 48], "unconverted", 'the unknown system "Atlantis"'],
  ["constructor", [11, 48], "unconverted", 'the unknown system "constructor"'],
])("in %s, the point %j is flagged", (crs, point, status, words) => {
  const { features, ideflow, notices } = layer(point, { crs });
  expect(features[0].geometry.coordinates[0]).toEqual(point);
  expect(ideflow).toEqual({ coordinates: status, notice: notices[0] });
  expect(notices[0]).toContain(words);
});

test("a code without a definition is left for the GIS", () => {
  expect(layer([3e5, 6e6], { crs: "7856" }).crs.properties.name).toBe("urn:ogc:def:crs:EPSG::7856");
});

test("a network without coordinates is refused", () => {
  expect(() => [...geoJsonChunks(solve(sketch("s t 1 1")).flow)]).toThrow("has no coordinates");
});
