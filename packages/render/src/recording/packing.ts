// A recording as compact JSON: its tracks are rounded, and written as small whole numbers.
import { Network, type NetworkSpec } from "@ideflow/network";
import type { Load, Recording } from "./recording.js";
import { append, changeRate, emptyTrack, largest, type Track } from "./track.js";

/** The digits that are kept of each track's largest value. */
export const DIGITS = 4;
/** Times are kept to about a billionth of the whole. */
const TIME_BITS = 30;

/** Ticks in a unit of time, the values' power of ten, then changes of time and of value in turn. */
type PackedTrack = readonly number[];

type PackedLoad = readonly [
  edge: number,
  inflow: PackedTrack,
  queue: PackedTrack,
  served: PackedTrack | null,
  parts: (readonly [sink: number, served: PackedTrack])[] | null,
];

export interface PackedRecording extends Pick<Recording, "sinks" | "start" | "end" | "tolerance"> {
  readonly roads: NetworkSpec;
  readonly tick: number;
  readonly demand: readonly (readonly [node: string, rate: PackedTrack])[];
  readonly loads: readonly PackedLoad[];
}

/** @param step Its multiples are kept as they are, and take the least room. */
export function pack(recording: Recording, step = 1): PackedRecording {
  const { network, sinks, start, end, tolerance } = recording;
  // The ticks since time 0 have to be whole numbers that a double holds.
  const length = Math.max(end - start, end * 2 ** (TIME_BITS - 50));
  const tick = step * 2 ** (Math.floor(Math.log2(length / step || 1)) - TIME_BITS);
  const packed = (track: Track): PackedTrack => packTrack(track, tick, end);
  const loads = Array.from(
    recording.loads.values(),
    ({ edge, inflow, queue, served, parts }): PackedLoad => [
      edge.index,
      packed(inflow),
      packed(queue),
      served === inflow ? null : packed(served),
      parts?.map((part) => [part.sink, packed(part.served)]) ?? null,
    ],
  );
  const demand = Array.from(recording.demand, ([node, rate]) => [node, packed(rate)] as const);
  return { roads: roadsOf(network), sinks, start, end, tolerance, tick, demand, loads };
}

export function unpack(packed: PackedRecording): Recording {
  const { sinks, start, end, tolerance, tick } = packed;
  const network = new Network(packed.roads);
  const rate = (track: PackedTrack): Track => unpackTrack(track, tick, changeRate);
  const loads = new Map<number, Load>();
  for (const [index, entering, waiting, served, parts] of packed.loads) {
    const inflow = rate(entering);
    loads.set(index, {
      edge: network.edges[index]!,
      inflow,
      queue: unpackTrack(waiting, tick, append),
      served: served ? rate(served) : inflow,
      parts: parts?.map(([sink, part]) => ({ sink, served: rate(part) })),
    });
  }
  const demand = new Map(packed.demand.map(([node, track]) => [node, rate(track)]));
  return { network, sinks, demand, start, end, loads, tolerance };
}

/** A network without its demand and its coordinates, in doubles. */
export function roadsOf({ nodes, edges, meta }: Network): NetworkSpec {
  return {
    nodes: nodes.map(({ id, through }) => (through === false ? { id, through } : { id })),
    edges: edges.map(({ id, from, to, capacity, transitTime, changes }) => ({
      id,
      from,
      to,
      capacity: Number(capacity.toDecimal(8)),
      transitTime: Number(transitTime.toDecimal(8)),
      changes: changes?.map(({ start, end, capacity }) => ({
        start: `${start}`,
        end: end && `${end}`,
        capacity: Number(capacity.toDecimal(8)),
      })),
    })),
    inflows: [],
    meta,
  };
}

function packTrack({ times, values }: Track, tick: number, end: number): PackedTrack {
  const ticks = times.map((time) => Math.round(time / tick)).filter((at) => at <= end / tick + 1);
  if (ticks.length === 0) return [];
  const exponent = Math.floor(Math.log10(largest(values) || 1)) + 1 - DIGITS;
  const scale = 10 ** -exponent;
  const changes = ticks.map((at, i) => at - (ticks[i - 1] ?? 0));
  const unit = commonUnit(changes);
  const packed = [unit, exponent];
  let level = 0;
  changes.forEach((change, i) => {
    const next = Math.round(values[i]! * scale) || 0;
    // The rare time that is out of step, as when a queue runs empty, is a fraction of the unit.
    packed.push(change / unit, next - level);
    level = next;
  });
  return packed;
}

/** The largest power of two that divides most of the numbers. Dividing by it loses nothing. */
function commonUnit(changes: readonly number[]): number {
  const factors = Float64Array.from(changes, (change) => Math.abs(change & -change) || 1).sort();
  return factors[Math.floor(0.4 * factors.length)]!;
}

function unpackTrack(packed: PackedTrack, tick: number, add: typeof append): Track {
  const [unit = 1, exponent = 0] = packed;
  const scale = 10 ** -exponent;
  const track = emptyTrack();
  let [ticks, level] = [0, 0];
  for (let i = 2; i < packed.length; i += 2) {
    ticks += packed[i]! * unit;
    level += packed[i + 1]!;
    add(track, ticks * tick, level / scale);
  }
  return track;
}
