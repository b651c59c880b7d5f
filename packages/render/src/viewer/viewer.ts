import type { Edge } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import type { About } from "../about.js";
import { endsOf, measure, measureRate, shorten } from "../drawing/wording.js";
import { FlowPicture, type FlowState } from "../picture/flow-picture.js";
import { capacityOf, waitBehind } from "../recording/capacity.js";
import { hasParts, movingAt } from "../recording/recording.js";
import { amountAt, rateAt } from "../recording/track.js";
import type { ViewerContent } from "../viewer-data.js";
import { Clock } from "./clock.js";
import { choice, element } from "./dom.js";
import { Frame, type Subject } from "./frame.js";
import { Inspector } from "./inspector.js";
import { createProvenance, createQuestion, createWarnings } from "./provenance.js";
import { counterpart, type Selection } from "./selection.js";
import { ShownFlow } from "./shown-flow.js";
import { createIncidentList, createSummary, createWorstList } from "./summary.js";

const HELP =
  "Click an edge or a node for its plots. Space plays, ← and → step, + and − zoom, " +
  "Shift and the arrows move, 0 fits.";

/** Where the reader was, for the next viewer to go on from. */
interface Bookmark {
  readonly time: Rational;
  readonly isPlaying: boolean;
  readonly selection: Selection | undefined;
  readonly sink: string | undefined;
}

/** A flow over time, in a frame. */
export class Viewer implements Subject<FlowState> {
  readonly picture: FlowPicture;
  private readonly shown: ShownFlow;
  private readonly clock: Clock;
  private readonly frame: Frame<FlowState>;
  private colourBy: FlowState["colourBy"];
  private wholePeriod: FlowState["wholePeriod"];
  /** The sink whose active edges are shown. */
  private sink: string | undefined;
  private inspector: Inspector | undefined;

  constructor(
    private readonly content: ViewerContent,
    ownsPage: boolean,
  ) {
    const { positions, digest } = content;
    const worst = [...digest.peaks, ...digest.strains].map(({ edge }) => edge);
    this.shown = new ShownFlow(content);
    this.picture = new FlowPicture(this.shown.recording, positions, worst);
    this.clock = new Clock(this.shown, digest, () => this.frame.requestDraw());
    this.frame = new Frame(this, ownsPage);
    ({ colourBy: this.colourBy, sink: this.sink } = this.picture.defaults);
  }

  get bookmark(): Bookmark {
    const { clock, frame, sink } = this;
    return { time: clock.time, isPlaying: clock.isPlaying, selection: frame.selection, sink };
  }

  /** Goes on from a bookmark, as far as this flow has what it names. */
  resume({ time, isPlaying, selection, sink }: Bookmark): void {
    const { network, sinks } = this.shown.recording;
    if (sink === undefined || sinks.includes(sink)) this.sink = sink;
    this.clock.seek(time);
    if (isPlaying) this.clock.toggle();
    this.frame.select(selection && counterpart(network, selection));
  }

  /** @returns A function that removes the viewer. */
  mount(container: HTMLElement, about: About | undefined): () => void {
    const { shown, content, clock, frame } = this;
    const goTo = (edge: Edge, time: Rational): void => {
      clock.seek(time);
      frame.reveal({ kind: "edge", edge });
    };
    const panels = [
      ...createWarnings(about ?? {}),
      ...createQuestion(about ?? {}),
      createSummary(shown, content.digest),
      ...createIncidentList(shown, goTo),
      createWorstList(shown, content.digest, goTo),
      createProvenance(shown, content, about),
      element("p", { class: "help" }, HELP),
    ];
    return frame.mount(container, { tools: this.tools(), controls: clock.elements, panels });
  }

  stateAt(now: number): FlowState {
    const { clock, shown, colourBy, wholePeriod, sink } = this;
    clock.tick(now);
    const { time } = clock;
    this.inspector?.update(time);
    const active =
      sink === undefined ? undefined : { sink, edges: shown.activeEdgesAt(time, sink) };
    return { time: time.toNumber(), colourBy, wholePeriod, active };
  }

  describe(selection: Selection): string[] {
    const { recording, units } = this.shown;
    const time = this.clock.time.toNumber();
    if (selection.kind === "node") {
      const demand = recording.demand.get(selection.node);
      return [
        ...(recording.sinks.includes(selection.node) ? ["a sink"] : []),
        ...(demand ? [`trips start here at ${measureRate(rateAt(demand, time), units)}`] : []),
      ];
    }
    const { edge } = selection;
    if (this.wholePeriod) return [endsOf(edge), ...this.picture.periodMap.describe(edge.index)];
    const load = recording.loads.get(edge.index);
    const rate = load ? movingAt(edge, load.served, time) / edge.transitTime.estimate : 0;
    const queue = load ? amountAt(load.queue, time) : 0;
    const wait = waitBehind(edge, queue, time);
    return [
      endsOf(edge),
      `mean flow rate ${measureRate(rate, units)}, capacity ${measureRate(capacityOf(edge).at(time), units)}`,
      wait > 0
        ? `queue ${measure(queue, units.volume)}, wait ${measure(wait, units.time)}`
        : "no queue",
    ];
  }

  inspect(selection: Selection | undefined): Node[] {
    const { shown, frame } = this;
    const { sinks } = shown.recording;
    const sink = sinks.length === 1 ? sinks[0] : this.sink;
    this.inspector =
      selection && new Inspector(shown, selection, sink, (next) => frame.select(next));
    return this.inspector?.content ?? [];
  }

  press(key: string): boolean {
    return this.clock.press(key);
  }

  private tools(): Node[] {
    const { recording } = this.shown;
    const { isMap } = this.picture.scene;
    const byName = new Intl.Collator("en", { numeric: true });
    const sinks = [...recording.sinks].sort(byName.compare);
    const active = choice(
      "Shortest routes",
      [
        ["-1", "No routes shown"],
        ...sinks.map((sink, i) => [`${i}`, `Shortest routes to ${shorten(sink)}`] as const),
      ],
      `${this.sink === undefined ? -1 : sinks.indexOf(this.sink)}`,
      (position) => {
        this.sink = sinks[Number(position)];
        this.frame.refresh();
      },
    );
    const colour = choice(
      "What is shown",
      [
        ["delay", "Now: waiting times"],
        ["sink", hasParts(recording) ? "Now: flow by sink" : "Now: queue lengths"],
        ["total-delay", "Whole period: total delay"],
        ["volume-over-capacity", "Whole period: volume ÷ capacity"],
      ],
      this.colourBy,
      (meaning) => {
        const isNow = meaning === "delay" || meaning === "sink";
        if (isNow) this.colourBy = meaning;
        this.wholePeriod = isNow ? undefined : (meaning as FlowState["wholePeriod"]);
        active.hidden = !isNow;
        this.frame.refresh();
      },
    );
    return isMap || sinks.length > 1 ? [colour, active] : [colour];
  }
}
