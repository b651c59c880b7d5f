import { expect, test } from "vitest";
import { fuzz } from "../../../test/fuzz.js";
import { edgesOf, read } from "./helpers.js";

const xml = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE network SYSTEM "http://www.matsim.org/files/dtd/network_v2.dtd">
<network name="town" xml:lang="de-CH">
  <attributes><attribute name="crs" class="java.lang.String">Atlantis</attribute></attributes>
  <nodes>
    <node id="007" x="0" y="1.5e3"/>
    <node id="A&amp;Z&#252;rich" x="1" y="2" type="stop"><attributes/></node>
    <node id="t" x="3" y="4"/>
  </nodes>
  <links capperiod="00:30:00">
    <link id="01" from="007" to="A&amp;Zürich" length="100" freespeed="8.333333333333334" capacity="900" permlanes="1"/>
    <!-- <link id="old" from="007" to="t"/> -->
    <link id="2" from="A&amp;Zürich" to="t" length="10" freespeed="3" capacity="1800" permlanes="2" modes="bus, car"/>
    <link id="3" from="007" to="t" length="10" freespeed="Infinity" capacity="60" permlanes="1" modes="rail"/>
  </links>
</network>`;
const load = (content, options) => read("network.XML", content, { sink: "t", ...options });

test("reads car links, with rounded times and capacities per second", () => {
  const imported = load(xml);
  expect(edgesOf(imported)).toEqual(["01 007 A&Zürich 1/2 12", "2 A&Zürich t 1 333/100"]);
  expect(imported.network.node("007")).toEqual({ id: "007", x: 0, y: 1500 });
  expect(imported.notices[0]).toMatch(
    /2 times rounded to a multiple of 0.01 s.*1 link closed to car dropped/,
  );
});

test("follows the options and the DTD's default period", () => {
  expect(edgesOf(load(xml, { modes: ["bus", "rail"], timePrecision: 0 }))).toEqual([
    "2 A&Zürich t 1 10/3",
    "3 007 t 1/30 1/100",
  ]);
  expect(
    edgesOf(load(`\n${xml.replace(' capperiod="00:30:00"', "")}`, { timePrecision: 10 }))[1],
  ).toBe("2 A&Zürich t 1/2 10");
});

test.each([
  [xml.replace("</links>", ""), "not well-formed"],
  [xml.slice(0, -40), "not well-formed"],
  [xml.replace(' length="100"', ""), "line 11: the attribute length is missing"],
  [
    xml.replace('to="t" length="10" freespeed="3"', 'to="u" length="10" freespeed="3"'),
    'the node "u", which is not in <nodes>',
  ],
  [xml.replace('freespeed="3"', 'freespeed="0"'), "--infinite-time"],
  [xml.replace("00:30:00", "0:0:0"), "capperiod"],
  [
    xml.replace(/SYSTEM.*>/, '[<!ENTITY big "1000">]>').replace('"900"', '"&big;"'),
    "entities are never expanded",
  ],
  [`<network>${"<a>".repeat(200)}`, "limit of 100"],
  ["<population/>", "expected a MATSim <network>"],
])("refuses file %#", (content, message) => {
  expect(() => load(content)).toThrow(message);
});

test("lists the modes when none matches", () => {
  expect(() => load(xml, { modes: ["tram"] })).toThrow('"car", "bus", "rail"');
});

test("a damaged file is read or refused, and nothing else", () => {
  fuzz(xml, load);
});
