// The shape of the demand over time, against which a step and a displacement are judged.
import { between, type GridPeriod, type Row } from "./demand.js";
import { type GridTime, NEVER } from "./queue.js";

/** A change of a rate, as a volume a step. */
interface Jump {
  readonly time: GridTime;
  by: number;
}

/** Those before `until` of the sum of some periods, in order. */
function jumpsOf(periods: readonly GridPeriod[], until: GridTime): Jump[] {
  const all = periods
    .flatMap(({ start, end, volume }) => [
      { time: start, by: volume },
      { time: end, by: -volume },
    ])
    .filter(({ time }) => between(time, until) > 0)
    .sort((a, b) => between(b.time, a.time));
  const jumps: Jump[] = [];
  for (const jump of all) {
    const last = jumps.at(-1);
    if (last && between(last.time, jump.time) === 0) last.by += jump.by;
    else jumps.push(jump);
  }
  return jumps;
}

function scaled(profile: Row["profile"], factor: number): GridPeriod[] {
  return profile.map((period) => ({ ...period, volume: factor * period.volume }));
}

/** Σ volume × the time by which it departs earlier or later if each step has its mean rate. */
export function movedByAveraging(rows: readonly Row[], until: GridTime): number {
  const byNode: Row[][] = [];
  for (const row of rows) {
    byNode[row.node] ??= [];
    byNode[row.node]!.push(row);
  }
  const end = { step: until.step + Math.ceil(until.share), share: 0 };
  let moved = 0;
  for (const ofNode of Object.values(byNode)) {
    const periods = ofNode.flatMap(({ profile, total }) => scaled(profile, total));
    const jumps = jumpsOf(periods, end);
    for (let first = 0, next = 0; first < jumps.length; first = next) {
      while (jumps[next]?.time.step === jumps[first]!.time.step) next++;
      moved += areaToMean(jumps.slice(first, next));
    }
  }
  return moved;
}

/** For the jumps in one step, the area between the volume that has entered and its chord. */
function areaToMean(jumps: readonly Jump[]): number {
  let excessRate = -jumps.reduce((mean, { time, by }) => mean + by * (1 - time.share), 0);
  let [area, excess, share] = [0, 0, 0];
  for (const { time, by } of [...jumps, { time: { share: 1 }, by: 0 }]) {
    const next = excess + excessRate * (time.share - share);
    const span = Math.abs(excess) + Math.abs(next);
    const height = excess * next < 0 ? (excess * excess + next * next) / span : span;
    area += (height / 2) * (time.share - share);
    [excess, share] = [next, time.share];
    excessRate += by;
  }
  return area;
}

/**
 * For each sink, the volume of its demand and the typical length of a peak. That is the volume over
 * the sum of all rises of the rate, so n separate pulses of one length have that length.
 */
export function peaksOf(
  rows: readonly Row[],
  sinkCount: number,
  until: GridTime,
): { volume: number; duration: number }[] {
  const factors = Array.from({ length: sinkCount }, () => new Map<Row["profile"], number>());
  for (const { profile, content } of rows) {
    for (let i = 0; i < content.length; i += 2) {
      const ofSink = factors[content[i]!]!;
      ofSink.set(profile, (ofSink.get(profile) ?? 0) + content[i + 1]!);
    }
  }
  return factors.map((ofSink) => {
    const periods = [...ofSink].flatMap(([profile, factor]) => scaled(profile, factor));
    let [volume, rises] = [0, 0];
    for (const { by } of jumpsOf(periods, until)) rises += Math.max(0, by);
    for (const { start, end, volume: rate } of periods) {
      const stop = end !== NEVER && between(end, until) > 0 ? end : until;
      volume += rate * Math.max(0, between(start, stop));
    }
    return { volume, duration: volume / rises };
  });
}
