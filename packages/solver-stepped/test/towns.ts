import { Network } from "@ideflow/network";
import fc from "fast-check";

const hundredths = (min, max) => fc.integer({ min, max }).map((value) => `${value}/100`);
/** A quarter of the streets are shorter than a usual step, and an eighth are narrow. */
const time = fc.oneof(
  { arbitrary: hundredths(1, 9), weight: 1 },
  { arbitrary: hundredths(30, 400), weight: 3 },
);
const capacity = fc.oneof(
  { arbitrary: fc.integer({ min: 8, max: 25 }), weight: 1 },
  { arbitrary: fc.integer({ min: 40, max: 90 }), weight: 7 },
);
/** Half of the places are a corner of the town: the near one for origins, the far one for sinks. */
const place = fc.option(fc.nat(999), { freq: 2 });
const trips = fc.record({ place, start: fc.nat(4), rate: fc.integer({ min: 15, max: 45 }) });
const zone = fc.record({ place, time, trips: fc.tuple(trips, trips) });

/** Grids with one to ten sinks, a peak of 3 to 60 minutes, and a bridge at the far corner. */
export const towns = fc.noBias(
  fc
    .record({
      rows: fc.integer({ min: 2, max: 4 }),
      columns: fc.integer({ min: 3, max: 8 }),
      streets: fc.array(fc.record({ capacity, transitTime: time }), {
        minLength: 52,
        maxLength: 52,
      }),
      bridge: fc.record({ capacity: fc.integer({ min: 15, max: 45 }), transitTime: time }),
      peak: fc.constantFrom(3, 5, 10, 15, 30, 60),
      zones: fc.array(zone, { minLength: 1, maxLength: 10 }),
    })
    .map(townOf),
);

function townOf({ rows, columns, streets, bridge, peak, zones }) {
  const count = rows * columns;
  const pairs = Array.from({ length: count }, (_, node) => [
    ...((node + 1) % columns > 0 ? [[node, node + 1]] : []),
    ...(node + columns < count ? [[node, node + columns]] : []),
  ]).flat();
  const edges = [
    ...pairs.flatMap(([from, to], i) => [
      { from, to, ...streets[i] },
      { from: to, to: from, ...streets[i] },
    ]),
    { from: count - 1, to: "far", ...bridge },
    ...zones.map(({ place, time }, i) => ({
      from: place === null ? "far" : place % count,
      to: `Z${i}`,
      capacity: 100,
      transitTime: time,
    })),
  ];
  const inflows = zones.flatMap(({ trips }, i) =>
    trips.map(({ place, start, rate }) => ({
      node: (place ?? 0) % count,
      sink: `Z${i}`,
      start,
      end: start + peak,
      rate: `${rate}/${zones.length}`,
    })),
  );
  return new Network({ edges, inflows });
}
