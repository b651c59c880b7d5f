import { expect, test } from "vitest";
import { bringsAnotherNetwork, withFiles } from "../../src/form/files.js";

const oneByOne = (...names) =>
  names.reduce((chosen, name) => withFiles(chosen, [new File([], name)]), []);
const roles = (...names) => oneByOne(...names).map(({ role }) => role);

test("names suggest the roles, in any order", () => {
  expect(roles("A_trips.tntp", "A_node.tntp", "A_net.tntp")).toEqual(["trips", "nodes", "network"]);
  expect(roles("model.csv", "OD.csv", "demand.csv")).toEqual(["network", "trips", "inflows"]);
  expect(roles("high-demand.json")).toEqual(["network"]);
});

test("GMNS tables are known by link.csv, whether it comes first or last", () => {
  expect(roles("node.csv", "demand.csv", "link.csv")).toEqual(["gmns", "gmns", "gmns"]);
  expect(roles("link.csv", "node.csv", "trips.csv")).toEqual(["gmns", "gmns", "trips"]);
  expect(roles("link.csv")).toEqual(["network"]);
});

test("a second network is a new start, but a first one or a newer copy is not", () => {
  const starts = (name, ...earlier) =>
    bringsAnotherNetwork(oneByOne(...earlier), [new File([], name)]);
  expect(starts("B_net.tntp", "A_net.tntp", "A_trips.tntp")).toBe(true);
  expect(starts("A_net.tntp", "A_net.tntp", "A_trips.tntp")).toBe(false);
  expect(starts("A_net.tntp", "A_trips.tntp")).toBe(false);
});

test("a file replaces one of the same name", () => {
  expect(roles("a.csv", "trips.csv", "a.csv")).toEqual(["trips", "network"]);
});
