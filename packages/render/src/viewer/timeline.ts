import { scaleLinear } from "d3-scale";
import { lines, type Mark, segment, text } from "../drawing/marks.js";
import { decimal, measure, moment, momentUnit, roundNumbers } from "../drawing/wording.js";
import { TICKS, timeTicks } from "../picture/chart.js";
import { volumesAt } from "../recording/recording.js";
import { largest } from "../recording/track.js";
import { withUnit } from "../text/units.js";
import type { Digest } from "../viewer-data.js";
import { canvas, element, paint, reserve, write } from "./dom.js";
import type { ShownFlow } from "./shown-flow.js";

const [TOP, BOTTOM] = [4, 50];
/** Half of the slider's thumb, whose middle goes no further out than this. */
const INSET = 7;

/** A plot of the volume in queues and on the road over time, to lie under the slider. */
export class Timeline {
  readonly plot = canvas({
    role: "img",
    "aria-label": "The volume on the road and in queues over time",
  });
  private readonly moving = element("span", { class: "moving" });
  private readonly queued = element("span", { class: "queued" });
  readonly readout: HTMLElement = element("span", { class: "readout" }, this.moving, this.queued);
  private readonly highest: number;

  constructor(
    private readonly shown: ShownFlow,
    private readonly volumes: Digest["volumes"],
  ) {
    this.highest = largest(volumes.map(([moving, queued]) => moving + queued));
    const widest = withUnit(decimal(this.highest).padEnd(5, "0"), shown.units.volume);
    reserve(this.moving, `000${widest} on the road`);
    reserve(this.queued, `000${widest} in queues`);
    new ResizeObserver(() => paint(this.plot, this.draw(this.plot.clientWidth))).observe(this.plot);
  }

  update(time: number): void {
    const { recording, units } = this.shown;
    const { moving, queued } = volumesAt(recording, time);
    const show = (volume: number): string =>
      measure(volume > 1e-9 * this.highest ? volume : 0, units.volume);
    write(this.moving, `${show(moving)} on the road`);
    write(this.queued, `${show(queued)} in queues`);
  }

  private draw(width: number): Mark[] {
    const { volumes, highest } = this;
    const { recording, units } = this.shown;
    const [left, right] = [INSET, width - INSET];
    const x = scaleLinear([recording.start, recording.end || 1], [left, right]);
    const y = scaleLinear([0, highest || 1], [BOTTOM, TOP]);
    const area = (heights: readonly number[]) => [
      ...segment(right, BOTTOM, left - right, 0),
      ...heights.map((height, i) => ({
        x: left + ((right - left) * i) / (heights.length - 1),
        y: y(height),
      })),
    ];
    const ticks = timeTicks(x, recording, width / 90).filter((tick) => x(tick) < right - 16);
    const tickText = (tick: number, i: number): Mark => {
      const words = withUnit(
        moment(tick, recording, 6),
        i === 0 ? momentUnit(recording.network) : "",
      );
      return text(x(tick), BOTTOM + 15, words, { ...TICKS, ...(i > 0 && { anchor: "middle" }) });
    };
    const level = roundNumbers(highest, 1).flatMap((volume) => [
      lines([segment(left, y(volume), right - left, 0)], {
        stroke: "faint",
        width: 0.6,
        dashes: [2, 3],
      }),
      text(right - 8, y(volume) + 12, measure(volume, units.volume), { ...TICKS, anchor: "end" }),
    ]);
    const axis = [
      segment(left, BOTTOM, right - left, 0),
      ...ticks.map((tick) => segment(x(tick), BOTTOM, 0, 4)),
    ];
    return [
      lines([area(volumes.map(([moving, queued]) => moving + queued))], { fill: "moving" }),
      lines([area(volumes.map(([, queued]) => queued))], { fill: "queue" }),
      lines(axis, { stroke: "faint", width: 1 }),
      ...ticks.map(tickText),
      ...level,
    ];
  }
}
