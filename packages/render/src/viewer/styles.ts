import { PRINT } from "../palette.js";

export const STYLES = `
.ideflow {
  --ideflow-paper: light-dark(${PRINT.paper}, #1b1d21);
  --ideflow-ink: light-dark(${PRINT.ink}, #e6e9ed);
  --ideflow-muted: light-dark(${PRINT.muted}, #a3acb6);
  --ideflow-faint: light-dark(${PRINT.faint}, #5c656f);
  --ideflow-grid: light-dark(${PRINT.grid}, #33383f);
  --ideflow-flow: light-dark(${PRINT.flow}, #2586c4);
  --ideflow-queue: light-dark(${PRINT.queue}, #f07f24);
  --ideflow-selected: light-dark(${PRINT.selected}, #8a8113);
  display: flex; flex-wrap: wrap; gap: 12px 20px; align-items: flex-start;
  color: var(--ideflow-ink); font-size: 14px; line-height: 1.45;
}
.ideflow * { box-sizing: border-box; }
.ideflow .main { flex: 999 1 480px; min-width: 0; }
.ideflow .side { flex: 1 1 330px; min-width: 0; }
.ideflow .stage { position: relative; height: clamp(300px, min(100vh - 200px, 110vw), 900px); overflow: hidden;
  border: 1px solid var(--ideflow-grid); border-radius: 8px; background: var(--ideflow-paper); }
.ideflow .stage > svg { position: absolute; inset: 0; width: 100%; height: 100%; cursor: grab; touch-action: none; user-select: none; }
.ideflow .zoom { position: absolute; top: 8px; right: 8px; display: flex; gap: 4px; }
.ideflow .legend { display: block; width: 100%; margin-top: 4px; }
.ideflow .controls { display: flex; flex-wrap: wrap; gap: 6px; align-items: center; margin-top: 8px; }
.ideflow .controls input[type=range] { flex: 1 1 160px; accent-color: var(--ideflow-flow); }
.ideflow .controls input[type=text] { width: 8em; }
.ideflow .phase { min-width: 11em; color: var(--ideflow-muted); font-variant-numeric: tabular-nums; }
.ideflow :is(button, input[type=text], select) { font: inherit; color: inherit; padding: 3px 9px; min-height: 30px;
  border: 1px solid var(--ideflow-faint); border-radius: 6px; background: var(--ideflow-paper); }
.ideflow select { appearance: auto; }
.ideflow button { cursor: pointer; min-width: 30px; }
.ideflow .play { width: 5em; }
.ideflow :focus-visible { outline: 2px solid var(--ideflow-ink); outline-offset: -2px; }
.ideflow .side input { width: 100%; margin-top: 12px; }
.ideflow .side button { padding: 0; min-height: 0; min-width: 0; border: 0; background: none; text-align: left; text-decoration: underline; }
.ideflow .side svg { display: block; width: 100%; max-width: 440px; margin-top: 8px; font-size: 12px; }
.ideflow h2 { margin: 12px 0 4px; padding: 0; border: 0; font-size: 15px; font-weight: 600; line-height: 1.4; overflow-wrap: anywhere; }
.ideflow .side > :first-child > h2:first-child { margin-top: 0; }
.ideflow dl { display: grid; grid-template-columns: 9.5em minmax(0, 1fr); gap: 1px 10px; margin: 0; }
.ideflow dt { color: var(--ideflow-muted); }
.ideflow dd, .ideflow li { margin: 0; overflow-wrap: anywhere; font-variant-numeric: tabular-nums; }
.ideflow ol { margin: 0; padding-left: 1.6em; list-style: decimal; }
.ideflow details { margin: 0; color: var(--ideflow-muted); font-size: 12px; max-height: 9em; overflow: auto; }
.ideflow summary { margin: 0; cursor: pointer; }
.ideflow p { margin: 6px 0 0; color: var(--ideflow-muted); font-size: 12px; line-height: 1.45; }
.ideflow p[role=note] { margin-bottom: 8px; padding: 6px 10px; border-left: 3px solid var(--ideflow-queue); font-size: 13px; }
`;
