/** @module @ideflow/formats */

export * from "./export/index.js";
export { importNetwork } from "./import.js";
export type {
  ColumnRole,
  DemandTimeUnit,
  Imported,
  ImportOptions,
  Incident,
  InputFile,
  NetworkFormat,
  TimeUnit,
} from "./options.js";
export { type Bytes, type DecodeOptions, decodeText, joinLines } from "./text/decode.js";
