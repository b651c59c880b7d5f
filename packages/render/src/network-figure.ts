import { momentDigits, unitNames, withUnit } from "@ideflow/analysis/internal";
import { type Flow, InputError, nonNegative } from "@ideflow/network";
import { queuePeaks } from "@ideflow/network/internal";
import type { RationalLike } from "@ideflow/rational";
import { setLegend } from "./drawing/legend.js";
import { type Drawing, group, text } from "./drawing/marks.js";
import { svgDocument } from "./drawing/svg.js";
import { edgeTitle, FONT_SIZE, measure, shorten } from "./drawing/wording.js";
import { positionsOf } from "./layout.js";
import { fitCamera, MARGIN } from "./picture/camera.js";
import { drawRoads } from "./picture/draw-network.js";
import { flagKey } from "./picture/flags.js";
import { FlowPicture } from "./picture/flow-picture.js";
import { View } from "./picture/view.js";
import { openingTime } from "./recording/opening.js";
import { hasParts, type Recording, record } from "./recording/recording.js";
import { amountAt } from "./recording/track.js";
import { TEXT_WIDTH, tikzDocument } from "./tikz/document.js";

export interface NetworkSvgOptions {
  /** By default, when the longest queue is at its longest, or of many queues when most waits. */
  readonly time?: RationalLike | undefined;
  /** In pixels. The default is 800, and 460 for TikZ; the height follows from the network. */
  readonly width?: number | undefined;
  /** Shows this sink's active edges, and only its flow if that is known apart from the rest. */
  readonly sink?: string | undefined;
}

const QUEUES_FLAGGED = 3;
/** TeX's memory holds a few times as many. */
const MOST_TIKZ_EDGES = 5000;

/** A picture of the network at one time, with the flow along its edges and its queues. */
export function networkSvg(flow: Flow, options: NetworkSvgOptions = {}): string {
  return svgDocument(drawNetwork(flow, options, 800));
}

/** The picture of {@link networkSvg} for LaTeX. It compiles by itself, or goes into `\input`. */
export function networkTikz(flow: Flow, options: NetworkSvgOptions = {}): string {
  const { length } = flow.network.edges;
  if (length > MOST_TIKZ_EDGES) {
    throw new InputError(
      `TikZ pictures have at most ${MOST_TIKZ_EDGES} edges, and this has ${length}; draw it as SVG`,
    );
  }
  return tikzDocument(drawNetwork(flow, options, TEXT_WIDTH));
}

function drawNetwork(flow: Flow, options: NetworkSvgOptions, usualWidth: number): Drawing {
  const { network } = flow;
  const { width = usualWidth } = options;
  const given = options.time === undefined ? undefined : nonNegative("the time", options.time);
  const recording = record(flow, options.sink, given?.toNumber());
  const moment = given ?? openingTime(recording, queuePeaks(flow));
  const time = moment.toNumber();
  const worst = longestQueuesAt(recording, time);
  const flagged = worst.map(({ index }) => index);
  const picture = new FlowPicture(recording, positionsOf(network), flagged);
  const { scene, focus, defaults } = picture;
  const sink = options.sink ?? defaults.sink;
  // Asking for active edges also refuses a time that a partial flow has not reached.
  const asked = sink ?? network.sinks[0];
  const edges = asked === undefined ? [] : flow.activeEdgesAt(moment, asked);
  const state = { time, ...defaults, active: sink === undefined ? undefined : { sink, edges } };

  const shape = Math.min(1.25, (focus.high - focus.low) / Math.max(focus.right - focus.left, 1e-4));
  const size = {
    width,
    height: Math.round(Math.max(0.75 * width, width - 2.6 * MARGIN) * shape + 2 * MARGIN),
  };
  const view = new View(scene, size, fitCamera(focus, size));
  const flagKeys = scene.isMap ? worst.map(({ meaning }, i) => flagKey(i + 1, meaning)) : [];
  const legend = setLegend([...picture.legend(view, state), ...flagKeys], width - 32, 26);
  const whose = options.sink !== undefined && hasParts(recording) && shorten(options.sink);
  const when = `time ${withUnit(moment.toDisplay(momentDigits(network, 6)), unitNames(network).time)}`;
  const caption = whose ? `${when}, flow for ${whose}` : when;
  return {
    title: `The network at ${caption}`,
    width,
    height: size.height + legend.height + 32,
    marks: [
      group(scene.isMap ? { clip: size } : {}, [
        ...(scene.isMap ? [drawRoads(view)] : []),
        ...picture.draw(view, state),
        ...picture.annotate(view),
      ]),
      text(16, size.height + 16, caption, { size: FONT_SIZE, fill: "ink", isBold: true }),
      group({ name: "legend", shift: { x: 16, y: size.height + 24 } }, legend.marks),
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
