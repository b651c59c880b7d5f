import type { Edge } from "@ideflow/network";
import { classKey, discKey, joined, type Key, lineKey, wordKey } from "../drawing/legend.js";
import type { Mark } from "../drawing/marks.js";
import type { Colour } from "../drawing/palette.js";
import { shownUnits } from "../drawing/units.js";
import { decimal, measure, roundNumbers, shorten } from "../drawing/wording.js";
import type { Bounds, Point } from "../layout.js";
import { hasParts, type Recording } from "../recording/recording.js";
import { amountAt, largest, volumeBetween } from "../recording/track.js";
import { heading } from "../text/units.js";
import { focusOf } from "./camera.js";
import { drawFlow, drawHalos, drawQueues, type Moment } from "./draw-flow.js";
import { drawEdges, INACTIVE_DASHES, terminalKeys } from "./draw-network.js";
import { drawIncidents, incidentKeys } from "./incidents.js";
import { figureKeys } from "./names.js";
import { PeriodMap, type PeriodMeasure } from "./period-map.js";
import { drawAnnotations, type Picture } from "./picture.js";
import { DELAY_COLOURS, type Scales, scalesOf, widthOf } from "./scales.js";
import { buildScene, hasFewSinks, type Scene } from "./scene.js";
import type { View } from "./view.js";

export interface FlowState extends Moment {
  /** The active edges that are shown, and for which sink. */
  readonly active?: { readonly sink: string; readonly edges: readonly Edge[] } | undefined;
  /** If given, this figure of the whole period is shown in place of the moment. */
  readonly wholePeriod?: PeriodMeasure | undefined;
}

/** So many of the worst edges are in the first view, however far out they lie. */
const LANDMARKS = 3;

/** A flow on its network. */
export class FlowPicture implements Picture<FlowState> {
  readonly scene: Scene;
  readonly focus: Bounds;
  private readonly scales: Scales;
  private knownPeriodMap?: PeriodMap;

  /** @param worst The edges that are most congested, which a map numbers. */
  constructor(
    private readonly recording: Recording,
    positions: readonly Point[],
    private readonly worst: readonly number[],
  ) {
    const { network, sinks, demand, loads, end } = recording;
    this.scene = buildScene(network, positions, { sinks, sources: demand.keys() });
    this.scales = scalesOf(recording, this.scene);
    const volumes = Array.from(loads, ([index, { served, parts }]) => {
      const strands = parts?.map((part) => part.served) ?? [served];
      return [index, strands.reduce((sum, rate) => sum + volumeBetween(rate, 0, end), 0)] as const;
    });
    const incidents = network.edges.filter(({ changes }) => changes).map(({ index }) => index);
    this.focus = focusOf(this.scene, new Map(volumes), [
      ...worst.slice(0, LANDMARKS),
      ...incidents,
    ]);
  }

  /** What is shown unless the reader asks for something else. */
  get defaults(): { colourBy: Moment["colourBy"]; sink: string | undefined } {
    return this.scene.isMap
      ? { colourBy: "delay", sink: undefined }
      : { colourBy: "sink", sink: this.recording.sinks[0] };
  }

  get periodMap(): PeriodMap {
    this.knownPeriodMap ??= new PeriodMap(this.recording, this.scene, this.scales.isBusy);
    return this.knownPeriodMap;
  }

  draw(view: View, state: FlowState): Mark[] {
    if (state.wholePeriod)
      return [
        this.periodMap.draw(view, state.wholePeriod),
        ...drawEdges(view, []),
        ...drawIncidents(view),
      ];
    const { recording, scales } = this;
    const shareOf = (index: number): [number, number] => {
      const queue = recording.loads.get(index)?.queue;
      return [index, queue ? amountAt(queue, state.time) / scales.longestQueue : 0];
    };
    const hasHalos = this.scene.isMap && state.colourBy === "delay";
    return [
      drawHalos(view, new Map(hasHalos ? this.worst.map(shareOf) : [])),
      drawFlow(view, recording, scales, state),
      ...drawEdges(view, state.active?.edges ?? []),
      ...(state.colourBy === "sink" ? [drawQueues(view, recording, scales, state.time)] : []),
      ...drawIncidents(view, state.time),
    ];
  }

  annotate(view: View, { wholePeriod }: FlowState): Mark[] {
    if (wholePeriod) return drawAnnotations(view, []);
    if (this.scene.isMap) return drawAnnotations(view, this.worst);
    const longest = [...this.recording.loads].flatMap(([index, { queue }]) => {
      const [curve, share] = [view.curves[index], largest(queue.values) / this.scales.longestQueue];
      return curve && share > 0 ? view.queueDisc(curve, share) : [];
    });
    return drawAnnotations(view, [], longest);
  }

  legend(view: View, { colourBy, active, wholePeriod }: FlowState): Key[] {
    const { network, sinks } = this.recording;
    if (wholePeriod)
      return [
        ...this.periodMap.legend(view, wholePeriod),
        ...incidentKeys(network, " for a time"),
        ...terminalKeys(view, sinks),
      ];
    const keys = [...this.rateKeys(view, colourBy), ...this.queueKeys(view, colourBy)];
    if (active) {
      const meaning =
        sinks.length > 1 ? `on a shortest route to ${shorten(active.sink)}` : "on a shortest route";
      keys.push(lineKey({ stroke: "ink", width: 1.4 }, meaning));
    }
    if (this.scene.isMap) keys.push(lineKey({ stroke: "road", width: 1.4 }, "empty road"));
    else if (active)
      keys.push(lineKey({ stroke: "faint", width: 1.4, dashes: INACTIVE_DASHES }, "not on one"));
    return [...keys, ...incidentKeys(network), ...terminalKeys(view, sinks), ...figureKeys(view)];
  }

  private rateKeys(view: View, colourBy: Moment["colourBy"]): Key[] {
    const { largestRate, fullRate, isBusy } = this.scales;
    const isBySink = hasParts(this.recording) && hasFewSinks(this.recording.sinks);
    const stroke: Colour = colourBy === "delay" ? "delay0" : isBySink ? "faint" : "flow";
    const units = shownUnits(this.scene.network);
    const factor = units.rateFactor.estimate;
    const [small, , middle, large] = roundNumbers(largestRate * factor, 4);
    if (!small || !middle || !large) return [];
    const samples = (this.scene.isMap ? [small, middle, large] : [large]).map((rate) =>
      lineKey(
        { stroke, width: widthOf(view, rate / factor / fullRate, isBusy) },
        decimal(rate),
        18,
      ),
    );
    const title = heading("flow rate", units.rate);
    return [joined([wordKey(title), ...samples], 8)];
  }

  private queueKeys(view: View, colourBy: Moment["colourBy"]): Key[] {
    const { longestQueue, delays } = this.scales;
    const units = shownUnits(this.scene.network);
    const [sample] = roundNumbers(longestQueue / 3, 1);
    if (!sample) return colourBy === "delay" ? [wordKey("no queue forms")] : [];
    if (colourBy === "delay") {
      const bounds = delays.map((delay) => decimal(delay));
      return [joined([wordKey(heading("wait", units.time)), classKey(DELAY_COLOURS, bounds)], 8)];
    }
    const r = view.queueRadius * Math.sqrt(sample / longestQueue);
    return [discKey("queue", r, `queue of ${measure(sample, units.volume)}`)];
  }
}
