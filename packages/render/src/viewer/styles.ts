import { COLOURS } from "../drawing/palette.js";

const variables = Array.from(
  COLOURS,
  ([name, [light, dark]]) => `--ideflow-${name}: light-dark(${light}, ${dark});`,
);

const THUMB = `appearance: none; width: 14px; height: 56px; border: 0; border-radius: 0;
  background: radial-gradient(circle at 7px 50px, var(--ideflow-ink) 5.5px, transparent 6.5px),
    linear-gradient(var(--ideflow-ink) 0 0) 6px 0 / 2px 50px no-repeat;`;

/** Below a width of 760 pixels, the side panel goes under the picture. */
export const STYLES = `
.ideflow { ${variables.join(" ")}
  --ideflow-tall: var(--ideflow-height, min(100vh - 70px, 900px));
  container-type: inline-size; display: flex; flex-wrap: wrap; gap: 12px 20px; width: 100%;
  color: var(--ideflow-ink); font-size: 13.5px; line-height: 1.42; font-variant-numeric: tabular-nums; }
.ideflow * { box-sizing: border-box; }
.ideflow :is(.main, .side) { display: flex; flex-direction: column; min-width: 0; min-height: 340px; height: var(--ideflow-tall); }
.ideflow .main { flex: 1 1 0; }
.ideflow .side { flex: 0 0 clamp(280px, 30cqw, 350px); }
.ideflow .panels { overflow: hidden auto; min-height: 0; scrollbar-width: thin; }
@container (width < 760px) {
  .ideflow .main { flex-basis: 100%; height: auto; }
  .ideflow .main .stage { flex: none; height: min(var(--ideflow-tall) - 230px, 100cqw * var(--ideflow-shape) + 90px); min-height: 220px; }
  .ideflow .side { flex-basis: 100%; height: auto; min-height: 0; }
}

.ideflow :is(button, input[type=text], select) { font: inherit; color: inherit; margin: 0; padding: 2px 9px; height: 28px;
  border: 1px solid var(--ideflow-road); border-radius: 6px; background: var(--ideflow-paper); }
.ideflow :is(button, input[type=text], select):hover { border-color: var(--ideflow-faint); }
.ideflow select { appearance: auto; padding: 2px 4px; width: auto; field-sizing: content; max-width: 19em; }
.ideflow button { cursor: pointer; min-width: 28px; }
.ideflow :focus-visible { outline: 2px solid var(--ideflow-link); outline-offset: -2px; }
.ideflow [tabindex="-1"] { outline: none; }

.ideflow .stage { position: relative; flex: 1 1 0; min-height: 160px; overflow: hidden;
  border: 1px solid var(--ideflow-grid); border-radius: 8px; background: var(--ideflow-paper); }
.ideflow .stage > svg { position: absolute; inset: 0; width: 100%; height: 100%; cursor: grab;
  touch-action: pan-y; user-select: none; will-change: transform; }
.ideflow :is(.zoom, .tools) { position: absolute; top: 8px; display: flex; gap: 4px; font-size: 12.5px; }
.ideflow .zoom { right: 8px; }
.ideflow .tools { left: 8px; max-width: calc(100% - 170px); }
.ideflow .tools > * { min-width: 0; }
@container (width < 500px) {
  .ideflow .tools { max-width: calc(100% - 16px); }
  .ideflow .zoom { top: auto; bottom: 8px; }
}
.ideflow :is(.tooltip, .hint) { position: absolute; padding: 5px 9px; border-radius: 6px; pointer-events: none; font-size: 12.5px;
  color: var(--ideflow-paper); background: var(--ideflow-ink); }
.ideflow .tooltip { top: 0; left: 0; z-index: 1; max-width: min(320px, 100%); overflow-wrap: anywhere; }
.ideflow .tooltip > :first-child { font-weight: 600; }
.ideflow .hint { bottom: 8px; left: 50%; translate: -50%; opacity: 0; white-space: nowrap; }
.ideflow .legend { display: block; flex: none; width: 100%; margin: 4px 0; overflow: visible; }

.ideflow .controls { display: flex; flex-wrap: wrap; gap: 4px 6px; align-items: center; }
.ideflow .controls input { width: 6.2em; }
.ideflow .controls .play { width: 5em; font-weight: 600; color: var(--ideflow-paper); background: var(--ideflow-ink); border: 0; }
.ideflow .phase { flex: 1 0 auto; font-size: 12.5px; white-space: nowrap; color: var(--ideflow-muted); }
.ideflow .readout { display: flex; gap: 8px; white-space: nowrap; font-size: 12.5px; }
.ideflow .readout > ::before { content: ""; display: inline-block; width: 10px; height: 10px; margin-right: 5px; background: var(--ideflow-moving); }
.ideflow .readout > .queued::before { background: var(--ideflow-queue); }
.ideflow .timeline { position: relative; flex: none; height: 68px; margin-top: 4px; }
.ideflow .timeline > * { position: absolute; inset: 0; width: 100%; height: 100%; margin: 0; }
.ideflow .timeline input { appearance: none; height: 56px; padding: 0; background: none; cursor: ew-resize; }
.ideflow .timeline input::-webkit-slider-thumb { ${THUMB} }
.ideflow .timeline input::-moz-range-thumb { ${THUMB} }

.ideflow .search { position: relative; }
.ideflow .search input { width: 100%; }
.ideflow .matches { position: absolute; inset: 32px 0 auto; z-index: 1; margin: 0; padding: 4px 10px; list-style: none;
  border: 1px solid var(--ideflow-road); border-radius: 6px; background: var(--ideflow-paper); box-shadow: 0 4px 14px #0003; }
.ideflow .matches:empty, .ideflow .search:not(:focus-within, :hover) .matches { display: none; }
.ideflow .matches li { margin: 3px 0; overflow-wrap: anywhere; }
.ideflow .side button { padding: 0; height: auto; min-width: 0; border: 0; border-radius: 0; background: none; text-align: left;
  color: var(--ideflow-link); overflow-wrap: anywhere; }
.ideflow .side button:hover { text-decoration: underline; }
.ideflow h2 { margin: 12px 0 3px; padding: 0; border: 0; font-size: 14px; font-weight: 650; line-height: 1.4; letter-spacing: 0; overflow-wrap: anywhere; }
.ideflow .inspector { padding-bottom: 6px; border-bottom: 1px solid var(--ideflow-grid); }
.ideflow .inspector header { display: flex; justify-content: space-between; align-items: baseline; }
.ideflow .inspector header button { padding: 0 8px; font-size: 18px; color: var(--ideflow-muted); }
.ideflow .values { margin-top: 4px; padding-top: 4px; border-top: 1px solid var(--ideflow-grid); }
.ideflow .chart { display: block; width: 100%; max-width: 400px; margin-top: 6px; }
.ideflow dl { display: grid; grid-template-columns: 10.5em minmax(0, 1fr); gap: 0 8px; margin: 0; }
.ideflow :is(dt, th, small, details) { color: var(--ideflow-muted); }
.ideflow :is(dt, dd) { margin: 0; overflow-wrap: anywhere; }
.ideflow table { display: table; width: 100%; margin: 0; border-collapse: collapse; }
.ideflow :is(tr, th, td):is(table *) { padding: 1px 0 1px 8px; border: 0; background: none; font-size: inherit; text-align: right; }
.ideflow table tr th { font-size: 11.5px; font-weight: 400; line-height: 1.2; vertical-align: bottom; white-space: nowrap; }
.ideflow table tr td + td { white-space: nowrap; }
.ideflow table tr :is(th, td):first-child { padding-left: 0; text-align: left; }
.ideflow .flagged .edge small { display: block; line-height: 1.1; }
.ideflow .flagged { display: flex; gap: 6px; align-items: baseline; }
.ideflow .flag { flex: none; width: 16px; border-radius: 8px; font-size: 11px; font-weight: 700; line-height: 16px; text-align: center;
  color: var(--ideflow-paper); background: var(--ideflow-ink); }
.ideflow details { display: inline-block; max-width: 100%; margin: 0 0 0 6px; font-size: 12px; }
.ideflow details[open] { display: block; margin: 0; max-height: 9em; overflow: auto; }
.ideflow summary { margin: 0; cursor: pointer; }
.ideflow p { margin: 4px 0 0; line-height: 1.42; overflow-wrap: anywhere; }
.ideflow .verdict { margin: 0 0 3px; font-size: 12.5px; }
.ideflow .warning { margin-top: 8px; padding: 4px 8px; border-left: 3px solid var(--ideflow-warning); background: color-mix(in srgb, var(--ideflow-warning) 10%, transparent); }
.ideflow .answer { font-weight: 600; }
.ideflow :is(.help, [role=note]) { color: var(--ideflow-muted); font-size: 12px; }
.ideflow [role=note] { white-space: pre-line; padding-left: 8px; border-left: 2px solid var(--ideflow-road); }
.ideflow .help { margin-top: 12px; }
`;
