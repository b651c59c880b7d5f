/** @module @ideflow/formats */

export { type CsvOptions, csvChunks } from "./export/csv.js";
export { viewerChunks } from "./export/viewer.js";
export { importNetwork } from "./import.js";
export type { ColumnRole, Imported, ImportOptions, InputFile, NetworkFormat } from "./options.js";
export { type Bytes, type DecodeOptions, decodeText, joinLines } from "./text/decode.js";
