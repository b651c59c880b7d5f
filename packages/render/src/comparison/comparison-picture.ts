import { Network } from "@ideflow/network";
import { joined, type Key, lineKey, wordKey } from "../drawing/legend.js";
import { group, lines, type Mark, type Paint } from "../drawing/marks.js";
import { shownUnits } from "../drawing/units.js";
import { decimal, roundNumbers } from "../drawing/wording.js";
import type { Bounds } from "../layout.js";
import { Bands } from "../picture/bands.js";
import { focusOf } from "../picture/camera.js";
import { drawEdges, terminalKeys } from "../picture/draw-network.js";
import { figureKeys } from "../picture/names.js";
import { drawAnnotations, type Picture } from "../picture/picture.js";
import { widthOf } from "../picture/scales.js";
import { buildScene, type Scene } from "../picture/scene.js";
import type { View } from "../picture/view.js";
import { largest } from "../recording/track.js";
import { heading } from "../text/units.js";
import type { ComparisonData } from "./comparison-data.js";
import { CAPACITY, changesOf, type Measure, VOLUME } from "./measures.js";

/** Two approximate flows differ a little everywhere. On a map, less than this share is not drawn. */
const NOISE = 0.01;
const LISTED = 6;

const ALTERATIONS = {
  closed: { stroke: "ink", width: 2.2, dashes: [3, 3] },
  new: { stroke: "ink", width: 2.2, dashes: [9, 3] },
  "different incidents": { stroke: "warning", width: 3, dashes: [2, 2] },
  "other capacity": { stroke: "ink", width: 3.4 },
} satisfies Record<string, Paint>;

type Alteration = keyof typeof ALTERATIONS;

/** The change of one measure on every edge. */
export class ComparisonPicture implements Picture<void> {
  readonly scene: Scene;
  readonly focus: Bounds;
  /** The edges that differ between the two networks, by their index. */
  readonly altered = new Map<number, Alteration>();
  private measure = VOLUME;
  private changes: number[];

  constructor(private readonly data: ComparisonData) {
    this.scene = buildScene(new Network(data.roads), data.positions, data);
    this.changes = changesOf(data, this.measure);
    for (const index of data.otherIncidents) this.altered.set(index, "different incidents");
    data.edges.forEach(([before, after], index) => {
      if (!before || !after) this.altered.set(index, before ? "closed" : "new");
      else if (CAPACITY.of(before) !== CAPACITY.of(after))
        this.altered.set(index, "other capacity");
    });
    const weights = new Map(this.changes.map((change, index) => [index, change ** 2]));
    const landmarks = [...this.altered.keys(), ...this.extremes.map(({ index }) => index)];
    this.focus = focusOf(this.scene, weights, landmarks);
  }

  show(measure: Measure): void {
    this.measure = measure;
    this.changes = changesOf(this.data, measure);
  }

  /** The edges that change most, up or down, the largest change first. */
  get extremes(): { index: number; change: number }[] {
    return this.changes
      .map((change, index) => ({ index, change }))
      .filter(({ change }) => change !== 0)
      .sort((a, b) => Math.abs(b.change) - Math.abs(a.change))
      .slice(0, LISTED);
  }

  draw(view: View): Mark[] {
    const { changes, scene, most } = this;
    const bands = new Bands(["less", "more"]);
    changes.forEach((change, index) => {
      const share = Math.abs(change) / most;
      if (!view.curves[index] || !(share > (scene.isMap ? NOISE : 0))) return;
      const width = widthOf(view, share);
      bands.add(view.band(index, width).points, width, change > 0 ? "more" : "less");
    });
    const marked = [...this.altered].flatMap(([index, alteration]) => {
      const points = view.curves[index]?.points;
      return points ? lines([points], ALTERATIONS[alteration]) : [];
    });
    return [
      group({ name: "changes" }, bands.marks(scene.isMap)),
      ...drawEdges(
        view,
        scene.isMap ? [] : scene.network.edges.filter(({ index }) => !this.altered.has(index)),
      ),
      group({ name: "altered" }, marked),
    ];
  }

  annotate(view: View): Mark[] {
    return drawAnnotations(view, this.scene.isMap ? this.extremes.map(({ index }) => index) : []);
  }

  legend(view: View): Key[] {
    const { measure, most, scene } = this;
    const [small, , large] = roundNumbers(most, 3);
    const samples = (small && large ? [-large, -small, small, large] : []).map((change) => {
      const width = widthOf(view, Math.abs(change) / most);
      return lineKey({ stroke: change > 0 ? "more" : "less", width }, signed(change), 18);
    });
    const title = heading(`change in ${measure.name}`, measure.unit(shownUnits(scene.network)));
    return [
      wordKey(most > 0 ? title : `no change in ${measure.name}`),
      ...(most > 0 ? [joined(samples, 14)] : []),
      ...[...new Set(this.altered.values())].map((kind) => lineKey(ALTERATIONS[kind], kind)),
      ...terminalKeys(view, this.data.sinks),
      ...figureKeys(view),
    ];
  }

  private get most(): number {
    return largest(this.changes.map(Math.abs));
  }
}

/** Short enough for three to stand side by side. */
export function brief(value: number, digits: number): string {
  return value >= 1e6 && value < 1e9 ? `${decimal(value / 1e6, digits)}M` : decimal(value, digits);
}

export function signed(change: number): string {
  return (change > 0 ? "+" : change < 0 ? "−" : "") + brief(Math.abs(change), 3);
}
