import { type Flow, flowChunks } from "@ideflow/network";
import { reportScript } from "../generated/report-script.js";
import type { About } from "./about.js";
import { layout } from "./layout.js";
import { escapeText } from "./markup.js";
import { thinForDisplay } from "./thin.js";
import type { ReportSettings } from "./viewer/report-main.js";

export interface ReportOptions {
  readonly title?: string | undefined;
  readonly about?: About | undefined;
}

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

/** JSON has `<` only inside strings, where an escape means the same and cannot end the element. */
function inScript(json: string): string {
  return json.replaceAll("<", "\\u003c");
}

/** Writes, in pieces, one HTML page that holds the flow and the viewer and needs no network. */
export function* reportChunks(flow: Flow, options: ReportOptions = {}): Generator<string> {
  const { title = "Flow over time" } = options;
  const shown = thinForDisplay(flow);
  const settings: ReportSettings = {
    positions: [...layout(flow.network)],
    isThinned: shown !== flow,
    about: options.about,
  };
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${escapeText(title)}</title>
<style>
:root { color-scheme: light dark; font-family: system-ui, sans-serif; }
body { margin: 0 auto; padding: 12px 16px; max-width: 1600px; }
h1 { margin: 0 0 10px; font-size: 20px; overflow-wrap: anywhere; }
</style>
</head>
<body>
<h1>${escapeText(title)}</h1>
<main><noscript>This report needs JavaScript.</noscript></main>
<script type="application/json" id="settings">${inScript(JSON.stringify(settings))}</script>
<script type="application/json" id="flow">`;
  for (const chunk of flowChunks(shown)) yield inScript(chunk);
  yield `</script>\n<script>${reportScript}</script>\n</body>\n</html>\n`;
}
