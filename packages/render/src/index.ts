/** @module @ideflow/render */

export type { About } from "./about.js";
export { layout, type Point } from "./layout.js";
export { mountViewer, type ViewerOptions } from "./mount.js";
export { type NetworkSvgOptions, networkSvg } from "./network-svg.js";
export { type PlotSvgOptions, plotSvg } from "./plot-svg.js";
export { type ReportOptions, reportChunks } from "./report.js";
