export { type CsvOptions, csvChunks } from "./csv.js";
export { type GeoJsonOptions, geoJsonChunks } from "./geojson.js";
export { type ViewerFileOptions, viewerChunks } from "./viewer.js";
