import { Network, networkChunks, parseNetwork, parseTime, timeOfDay } from "@ideflow/network";
import { describe, expect, test } from "vitest";

const textOf = (network) => [...networkChunks(network)].join("");
const plain = (value) => JSON.parse(JSON.stringify(value));

describe("capacity changes", () => {
  const withChanges = (changes) =>
    new Network({
      sink: "t",
      edges: [{ id: "bridge", from: "s", to: "t", capacity: 2, transitTime: 1, changes }],
      inflows: [],
    });
  const changes = [
    { start: 10, capacity: "1/3" },
    { start: 4, end: 10, capacity: 0 },
  ];

  test("are sorted, and survive a copy and a file of version 3", () => {
    const network = withChanges(changes);
    for (const copy of [network, new Network({ ...network }), parseNetwork(textOf(network))]) {
      expect(copy.hasCapacityChanges).toBe(true);
      expect(plain(copy.edge("bridge").changes)).toEqual([
        { start: "4", end: "10", capacity: "0" },
        { start: "10", end: null, capacity: "1/3" },
      ]);
    }
    expect(JSON.parse(textOf(network)).version).toBe(3);
  });

  test("an empty list is no change", () => {
    expect(withChanges([]).hasCapacityChanges).toBe(false);
    expect(textOf(withChanges([]))).toBe(textOf(withChanges(undefined)));
  });

  test.each([
    [[...changes, { start: 0, end: 5, capacity: 1 }], "from 0 to 5 and from 4 to 10 overlap"],
    [[...changes, { start: 20, end: 21, capacity: 1 }], "from 10 on and from 20 to 21 overlap"],
    [[{ start: 4, end: 4, capacity: 1 }], "end (4) must be after start (4)"],
    [[{ start: -1, end: 4, capacity: 1 }], "start must not be negative"],
    [[{ start: 1, end: 4, capacity: -1 }], "capacity must not be negative"],
    [[{ start: 1, capacity: 0 }], "a closure needs an end"],
    [[{ start: 1, until: 4, capacity: 1 }], 'did you mean "end"?'],
    [changes[0], "changes must be a list"],
  ])("%j is refused", (wrong, message) => {
    expect(() => withChanges(wrong)).toThrow(message);
    expect(() => withChanges(wrong)).toThrow('edges[0] ("bridge")');
  });
});

describe("a profile", () => {
  const day = Array.from({ length: 24 }, (_, h) => ({ start: h, end: h + 1, rate: `${h}/276` }));
  const edges = [
    { from: "s", to: "a", capacity: 1, transitTime: 1 },
    { from: "s", to: "b", capacity: 1, transitTime: 1 },
  ];
  const extra = { node: "s", sink: "a", start: 3, rate: 1 };
  const pairs = (count) =>
    Array.from({ length: count }, (_, i) => ({ node: "s", sink: "ab"[i % 2], factor: i }));
  const compact = (count) =>
    new Network({
      edges,
      inflows: [extra, ...pairs(count).map((pair) => ({ ...pair, profile: day }))],
    });
  const listed = (count) =>
    new Network({
      edges,
      inflows: [
        extra,
        ...pairs(count).flatMap(({ factor, ...pair }) =>
          day.map((period, h) => ({ ...pair, ...period, rate: `${factor * h}/276` })),
        ),
      ],
    });

  test("stands for one inflow in each period", () => {
    const [a, b] = [compact(5), listed(5)];
    expect(plain(a.inflows)).toEqual(plain(b.inflows));
    expect(plain([...a.sourcesOf("b")])).toEqual(plain([...b.sourcesOf("b")]));
    expect(a.sourcesOf("b").get("s").integral(0, 24).toString()).toBe("4");
    expect(a.hasLastingInflow).toBe(true);
    expect(textOf(a)).toBe(textOf(b));
    expect(textOf(new Network({ ...a }))).toBe(textOf(b));
  });

  test("is stored once in the file of a large network, which reads back exactly", () => {
    const text = textOf(compact(500));
    expect(JSON.parse(text)).toMatchObject({ version: 3, profiles: [{ id: "1" }] });
    expect(JSON.parse(text).inflows).toHaveLength(501);
    const read = parseNetwork(text);
    expect(JSON.stringify(read.inflows)).toBe(JSON.stringify(listed(500).inflows));
    expect(textOf(new Network({ edges, nodes: read.nodes, inflows: read.demand }))).toBe(text);
  });

  test("may not stand for more inflows than the limit", () => {
    const profile = Array(25_001).fill(day[1]);
    const inflows = Array(10_000).fill({ node: "s", sink: "a", factor: 1, profile });
    expect(() => new Network({ edges, inflows })).toThrow("250010000 inflows, more than the limit");
  });

  const profiles = [{ id: "day", periods: day }];
  test.each([
    [{ profile: "dya", factor: 1 }, profiles, 'no profile "dya"; did you mean "day"?'],
    [{ profile: "day" }, profiles, "inflows[0].factor is missing"],
    [{ factor: 1 }, profiles, "inflows[0].profile is missing"],
    [{ start: 1 }, profiles, "inflows[0].rate is missing"],
    [{ profile: "day", factor: 1, end: 3 }, profiles, "either start, end and rate, or profile"],
    [{ profile: "day", factor: -1 }, profiles, "factor must not be negative"],
    [{ profile: "day", factor: 1, node: "b" }, profiles, "cannot reach the sink"],
    [{ profile: "day", factor: 1 }, [...profiles, ...profiles], "the same id"],
    [{ profile: "day", factor: 1 }, [{ id: "day", periods: [] }], "at least one period"],
  ])("in a file, %j is refused", (keys, profiles, message) => {
    const file = { sink: "a", edges, profiles, inflows: [{ node: "s", ...keys }] };
    expect(() => parseNetwork(JSON.stringify(file))).toThrow(message);
  });
});

test("times of day are read and written in the network's unit", () => {
  const minutes = { meta: { units: { time: "min", clock: true } } };
  const read = ["7:30", "7 pm", "25:00:30", "7/2"].map((text) => parseTime(minutes, text));
  expect(read.map(String)).toEqual(["450", "1140", "3001/2", "7/2"]);
  expect([...read, 59.999].map((time) => timeOfDay(minutes, time))).toEqual([
    "07:30",
    "19:00",
    "25:00:30",
    "00:03:30",
    "01:00",
  ]);
  expect(timeOfDay({ meta: { units: { time: "min" } } }, 450)).toBeUndefined();
  expect(() => parseTime({ meta: {} }, "7:30")).toThrow("does not measure time in");
  expect(() => parseTime(minutes, "7:61")).toThrow("is not a time of day");
});
