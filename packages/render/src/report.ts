import type { TripChange } from "@ideflow/analysis";
import type { Flow } from "@ideflow/network";
import { reportScript } from "../generated/report-script.js";
import type { About } from "./about.js";
import { type ComparisonData, comparisonData } from "./comparison/comparison-data.js";
import { COLOURS } from "./drawing/palette.js";
import { escapeText } from "./drawing/svg.js";
import { contentOf, type ViewerContent, type ViewerData } from "./viewer-data.js";

export interface ReportOptions {
  readonly title?: string | undefined;
  readonly about?: About | undefined;
}

export interface ComparisonOptions extends Pick<ReportOptions, "title"> {
  /** The result of `compareTrips`, if you have it already. For a city it takes a while. */
  readonly trips?: readonly TripChange[] | undefined;
}

export type PageContent =
  | { readonly content: ViewerContent; readonly about: About }
  | { readonly comparison: ComparisonData };

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

/** Writes, in pieces, one HTML page that holds the flow and the viewer and needs no network. */
export function* reportChunks(
  flow: Flow | ViewerData,
  options: ReportOptions = {},
): Generator<string> {
  const { title = "Flow over time", about = {} } = options;
  yield* pageChunks(title, { content: contentOf(flow), about });
}

/**
 * Writes, in pieces, one HTML page that maps what has changed from one flow to another.
 *
 * @throws InputError if the networks state different units.
 */
export function* comparisonChunks(
  before: Flow,
  after: Flow,
  options: ComparisonOptions = {},
): Generator<string> {
  const { title = "Before and after", trips } = options;
  yield* pageChunks(title, { comparison: comparisonData(before, after, trips) });
}

function* pageChunks(title: string, content: PageContent): Generator<string> {
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${escapeText(title)}</title>
<style>
:root { color-scheme: light dark; font-family: system-ui, sans-serif; --ideflow-height: calc(100vh - 56px); }
body { margin: 0; padding: 10px 16px; background: light-dark(${COLOURS.get("paper")}); }
h1 { margin: 0 0 8px; font-size: 18px; line-height: 26px; overflow-wrap: anywhere; }
</style>
</head>
<body>
<h1>${escapeText(title)}</h1>
<main><noscript>This report needs JavaScript.</noscript></main>
<script type="application/json" id="content">`;
  // JSON has `<` only inside strings, where an escape means the same and cannot end the element.
  yield JSON.stringify(content).replaceAll("<", "\\u003c");
  yield `</script>\n<script>${reportScript}</script>\n</body>\n</html>\n`;
}
