import { readNodeTable } from "./csv/nodes.js";
import type { Draft } from "./draft/draft.js";
import { readGeoJsonNodes } from "./geojson/nodes.js";
import type { InputFile } from "./options.js";
import { readTntpNodes } from "./tntp/nodes.js";

/** Reads a file of nodes in any format, if there is one. */
export function readSites(draft: Draft, file: InputFile | undefined): void {
  if (!file) return;
  draft.read(file, (source) => {
    if (/^\s*\{/.test(source.text)) return readGeoJsonNodes(draft, source);
    const isTable =
      /\.[ct]sv(\.gz)?$/i.test(file.name) ||
      (draft.format !== "tntp" && !/\.tntp/i.test(file.name));
    (isTable ? readNodeTable : readTntpNodes)(draft, source);
  });
}
