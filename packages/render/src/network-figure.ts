import { type Flow, InputError, type Network, nonNegative } from "@ideflow/network";
import { queuePeaks } from "@ideflow/network/internal";
import type { RationalLike } from "@ideflow/rational";
import { type Key, setLegend } from "./drawing/legend.js";
import { type Drawing, group, text } from "./drawing/marks.js";
import { svgDocument } from "./drawing/svg.js";
import { edgeTitle, FONT_SIZE, measure, shorten } from "./drawing/wording.js";
import { positionsOf } from "./layout.js";
import { fitCamera, MARGIN } from "./picture/camera.js";
import { drawRoads } from "./picture/draw-network.js";
import { flagKey } from "./picture/flags.js";
import { FlowPicture } from "./picture/flow-picture.js";
import { NetworkPicture } from "./picture/network-picture.js";
import { PERIOD_MEASURES } from "./picture/period-map.js";
import type { Picture } from "./picture/picture.js";
import { View } from "./picture/view.js";
import { openingTime } from "./recording/opening.js";
import { hasParts, type Recording, record } from "./recording/recording.js";
import { amountAt } from "./recording/track.js";
import { amount } from "./text/amounts.js";
import { equilibriumName } from "./text/kinds.js";
import { unitNames } from "./text/units.js";
import { TEXT_WIDTH, tikzDocument } from "./tikz/document.js";

export interface NetworkSvgOptions {
  /** By default, when the longest queue is at its longest, or of many queues when most waits. */
  readonly time?: RationalLike | undefined;
  /** In pixels. The default is 800, and 460 for TikZ; the height follows from the network. */
  readonly width?: number | undefined;
  /** Shows this sink's active edges, and only its flow if that is known apart from the rest. */
  readonly sink?: string | undefined;
  /** Colours each edge by a figure of the whole period, in place of showing one time. */
  readonly wholePeriod?: "total-delay" | "volume-over-capacity" | undefined;
}

const QUEUES_FLAGGED = 3;
/** TeX's memory holds a few times as many. */
const MOST_TIKZ_EDGES = 5000;

/**
 * A picture of a flow at one time, with the flow along its edges and its queues, or of a network
 * without any flow.
 */
export function networkSvg(subject: Flow | Network, options: NetworkSvgOptions = {}): string {
  return svgDocument(drawFigure(subject, options, 800));
}

/** The picture of {@link networkSvg} for LaTeX. It compiles by itself, or goes into `\input`. */
export function networkTikz(subject: Flow | Network, options: NetworkSvgOptions = {}): string {
  const { length } = ("network" in subject ? subject.network : subject).edges;
  if (length > MOST_TIKZ_EDGES) {
    throw new InputError(
      `TikZ pictures have at most ${MOST_TIKZ_EDGES} edges, and this has ${length}; draw it as SVG`,
    );
  }
  return tikzDocument(drawFigure(subject, options, TEXT_WIDTH));
}

function drawFigure(
  subject: Flow | Network,
  options: NetworkSvgOptions,
  usualWidth: number,
): Drawing {
  const { width = usualWidth, time, sink, wholePeriod } = options;
  if (!("network" in subject)) {
    if ((time ?? sink ?? wholePeriod) !== undefined)
      throw new InputError(
        "a network has no flow to show at a time, for a sink or for a period; solve it first",
      );
    return framed(new NetworkPicture(subject), undefined, width);
  }
  if (!wholePeriod) return drawMoment(subject, options, width);
  if (!PERIOD_MEASURES.includes(wholePeriod))
    throw new InputError(`a map of the whole period shows ${PERIOD_MEASURES.join(" or ")}`);
  if ((time ?? sink) !== undefined)
    throw new InputError(
      "a map of the whole period shows all flow at all times; give no time and no sink",
    );
  const picture = new FlowPicture(record(subject), positionsOf(subject.network), []);
  return framed(
    picture,
    { time: 0, ...picture.defaults, wholePeriod },
    width,
    `the whole period${kindOf(subject)}`,
  );
}

function drawMoment(flow: Flow, options: NetworkSvgOptions, width: number): Drawing {
  const { network } = flow;
  const given = options.time === undefined ? undefined : nonNegative("the time", options.time);
  const recording = record(flow, options.sink, given?.toNumber());
  const moment = given ?? openingTime(recording, queuePeaks(flow));
  const time = moment.toNumber();
  const worst = longestQueuesAt(recording, time);
  const flagged = worst.map(({ index }) => index);
  const picture = new FlowPicture(recording, positionsOf(network), flagged);
  const { scene, defaults } = picture;
  const sink = options.sink ?? defaults.sink;
  // Asking for active edges also refuses a time that a partial flow has not reached.
  const asked = sink ?? network.sinks[0];
  const edges = asked === undefined ? [] : flow.activeEdgesAt(moment, asked);
  const state = { time, ...defaults, active: sink === undefined ? undefined : { sink, edges } };

  const flagKeys = scene.isMap ? worst.map(({ meaning }, i) => flagKey(i + 1, meaning)) : [];
  const whose = options.sink !== undefined && hasParts(recording) && shorten(options.sink);
  const when = `time ${amount(flow, moment, "moment", 6)}`;
  return framed(
    picture,
    state,
    width,
    `${when}${whose ? `, flow for ${whose}` : ""}${kindOf(flow)}`,
    flagKeys,
  );
}

/** A caption names only the equilibrium that is not the default. */
function kindOf({ equilibrium }: Flow): string {
  return equilibrium === "dynamic" ? `, ${equilibriumName(equilibrium)}` : "";
}

/** A picture above its caption and its legend. */
function framed<State>(
  picture: Picture<State>,
  state: State,
  width: number,
  caption = "",
  moreKeys: readonly Key[] = [],
): Drawing {
  const { scene, focus } = picture;
  const shape = Math.min(1.25, (focus.high - focus.low) / Math.max(focus.right - focus.left, 1e-4));
  const size = {
    width,
    height: Math.round(Math.max(0.75 * width, width - 2.6 * MARGIN) * shape + 2 * MARGIN),
  };
  const view = new View(scene, size, fitCamera(focus, size));
  const legend = setLegend([...picture.legend(view, state), ...moreKeys], width - 32, 26);
  const legendTop = size.height + (caption ? 24 : 0);
  const lettering = { size: FONT_SIZE, fill: "ink", isBold: true } as const;
  return {
    title: caption ? `The network: ${caption}` : "The network",
    width,
    height: legendTop + legend.height + 8,
    marks: [
      group(scene.isMap ? { clip: size } : {}, [
        ...(scene.isMap ? [drawRoads(view)] : []),
        ...picture.draw(view, state),
        ...picture.annotate(view, state),
      ]),
      ...(caption ? [text(16, size.height + 16, caption, lettering)] : []),
      group({ name: "legend", shift: { x: 16, y: legendTop } }, legend.marks),
    ],
  };
}

function longestQueuesAt(
  { network, loads }: Recording,
  time: number,
): { index: number; meaning: string }[] {
  const { volume } = unitNames(network);
  return Array.from(loads.values(), ({ edge, queue }) => ({ edge, length: amountAt(queue, time) }))
    .filter(({ length }) => length > 0)
    .sort((a, b) => b.length - a.length)
    .slice(0, QUEUES_FLAGGED)
    .map(({ edge, length }) => {
      const meaning = `edge ${shorten(edgeTitle(network, edge))}: queue of ${measure(length, volume)}`;
      return { index: edge.index, meaning };
    });
}
