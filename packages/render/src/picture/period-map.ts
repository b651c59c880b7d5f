import { classKey, joined, type Key, lineKey, wordKey } from "../drawing/legend.js";
import { group, type Mark } from "../drawing/marks.js";
import { type ShownUnits, shownUnits } from "../drawing/units.js";
import { decimal, measure, roundNumbers } from "../drawing/wording.js";
import { type Period, type PeriodFigures, periodOf } from "../recording/period.js";
import type { Recording } from "../recording/recording.js";
import { largest } from "../recording/track.js";
import { heading } from "../text/units.js";
import { Bands } from "./bands.js";
import { classBounds, classOf, DELAY_COLOURS, leastWidth, widthOf } from "./scales.js";
import type { Scene } from "./scene.js";
import type { View } from "./view.js";

export const PERIOD_MEASURES = ["total-delay", "volume-over-capacity"] as const;

export type PeriodMeasure = (typeof PERIOD_MEASURES)[number];

/** The last class begins just above 1, so that an edge that runs at its capacity stays out of it. */
const RATIO_BOUNDS = [0.6, 0.7, 0.8, 0.9, 1.001];

/** The whole period in one picture: width is an edge's volume, and colour one of its figures. */
export class PeriodMap {
  private readonly units: ShownUnits;
  private readonly period: Period;
  private readonly largestVolume: number;
  private readonly delayBounds: readonly number[];

  constructor(
    recording: Recording,
    private readonly scene: Scene,
    private readonly isBusy: boolean,
  ) {
    this.units = shownUnits(recording.network);
    this.period = periodOf(recording, this.units.hour);
    const all = [...this.period.edges];
    const roads = all.filter(([index]) => !scene.edges[index]!.isConnector);
    this.largestVolume = largest((roads.length > 0 ? roads : all).map(([, { volume }]) => volume));
    this.delayBounds = classBounds(largest(all.map(([, figures]) => this.delay(figures))));
  }

  draw(view: View, what: PeriodMeasure): Mark {
    const bands = new Bands(DELAY_COLOURS);
    for (const [index, figures] of this.period.edges) {
      const { isConnector } = this.scene.edges[index]!;
      const level =
        what === "total-delay"
          ? classOf(this.delayBounds, this.delay(figures))
          : classOf(RATIO_BOUNDS, figures.volumeOverCapacity);
      if (!view.curves[index] || (isConnector && level === 0 && !view.isClose)) continue;
      const width = Math.max(
        this.widthFor(view, isConnector ? 0 : figures.volume),
        leastWidth(view, level),
      );
      bands.add(view.band(index, width).points, width, DELAY_COLOURS[level]!);
    }
    return group({ name: "flow" }, bands.marks(this.scene.isMap));
  }

  legend(view: View, what: PeriodMeasure): Key[] {
    const [small, , , large] = roundNumbers(this.largestVolume, 4);
    const samples = (small && large ? [small, large] : []).map((volume) =>
      lineKey({ stroke: "delay0", width: this.widthFor(view, volume) }, decimal(volume), 18),
    );
    const [title, bounds] =
      what === "total-delay"
        ? [heading("total delay", this.delayUnit), this.delayBounds]
        : [this.ratioName, RATIO_BOUNDS];
    const classes = classKey(
      DELAY_COLOURS,
      bounds.map((bound) => decimal(bound)),
    );
    return [
      joined([wordKey(heading("total volume", this.units.volume)), ...samples], 8),
      ...(bounds.length > 0 ? [wordKey(title), classes] : [wordKey("no queue forms")]),
    ];
  }

  /** The lines of an edge's tooltip. */
  describe(index: number): string[] {
    const figures = this.period.edges.get(index);
    if (!figures) return ["no flow"];
    return [
      `total volume ${measure(figures.volume, this.units.volume)}`,
      `total delay ${measure(this.delay(figures), this.delayUnit)}`,
      `${this.ratioName}: ${decimal(figures.volumeOverCapacity, 2)}`,
    ];
  }

  private widthFor(view: View, volume: number): number {
    return widthOf(view, volume / this.largestVolume, this.isBusy);
  }

  /** In vehicle hours, where rates are in vehicles an hour. */
  private delay({ totalDelay }: PeriodFigures): number {
    return totalDelay / this.units.rateFactor.estimate;
  }

  private get delayUnit(): string {
    return this.units.rate === "veh/h" ? "veh·h" : this.units.totalTime;
  }

  private get ratioName(): string {
    const { hour, time } = this.units;
    const { window } = this.period;
    return `volume ÷ capacity, busiest ${window === hour ? "hour" : measure(window, time || "units of time")}`;
  }
}
