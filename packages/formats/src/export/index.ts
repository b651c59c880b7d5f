export { type CsvOptions, csvChunks } from "./csv.js";
export { viewerChunks } from "./viewer.js";
