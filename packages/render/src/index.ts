/** @module @ideflow/render */

export type { About } from "./about.js";
export { SINK_COLOURS } from "./drawing/palette.js";
export { layout, type Point } from "./layout.js";
export { mountViewer, type ViewerOptions } from "./mount.js";
export { type NetworkSvgOptions, networkSvg, networkTikz } from "./network-figure.js";
export { type PlotSvgOptions, plotSvg, plotTikz } from "./plot-figure.js";
export {
  type ComparisonOptions,
  comparisonChunks,
  type ReportOptions,
  reportChunks,
} from "./report.js";
export { type ViewerData, viewerData } from "./viewer-data.js";
