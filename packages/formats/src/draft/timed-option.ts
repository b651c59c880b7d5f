// The values of --inflow and --incident: `id:start:end:amount`, where the id and the times may have
// colons of their own.

import { InputError, quote } from "@ideflow/network";
import { FOREVER } from "./fields.js";

type Timed = readonly [id: string, start: string, end: string | null, amount: string];

const CLOCK = /^\d{1,3}(:[0-5]\d(:[0-5]\d(\.\d+)?)?)? ?([ap]\.?m\.?)?$/i;
const isClock = (text: string): boolean => CLOCK.test(text) && !/^\d+$/.test(text);

/**
 * Both times are plain numbers, or both are times of day. If the colons allow several readings, the
 * one whose id exists is taken.
 *
 * @param form How to write the value, for the error.
 */
export function splitTimed(text: string, form: string, exists: (id: string) => boolean): Timed {
  const parts = text.split(":");
  const amount = parts.pop() as string;
  const readings: Timed[] = [];
  for (const startLength of [1, 2, 3]) {
    for (const endLength of [1, 2, 3]) {
      if (parts.length <= startLength + endLength) continue;
      const id = parts.slice(0, -startLength - endLength).join(":");
      const start = parts.slice(-startLength - endLength, -endLength).join(":");
      const end = parts.slice(-endLength).join(":");
      const arePlain = startLength + endLength === 2;
      if (arePlain || (isClock(start) && (isClock(end) || FOREVER.test(end))))
        readings.push([id, start, FOREVER.test(end) ? null : end, amount]);
    }
  }
  const [first, second] = readings.filter(([id]) => exists(id));
  if (first && second && first[0] === second[0])
    throw new InputError(`the times in ${quote(text)} are ambiguous; give both with seconds`);
  if (first) return first;
  // No id exists, which the caller reports. But `a:7:30:500:0` more likely has a mistake in its times.
  const likeliest = readings.find(([, start]) => isClock(start)) ?? readings[0];
  const hasKnownStart = parts.some((_, i) => i > 0 && exists(parts.slice(0, i).join(":")));
  if (likeliest && !hasKnownStart) return likeliest;
  throw new InputError(`${quote(text)} is not understood; write ${form}`);
}
