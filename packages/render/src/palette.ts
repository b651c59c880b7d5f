export interface Palette {
  readonly paper: string;
  readonly ink: string;
  /** Secondary text, inactive edges and grid lines, from darker to lighter. */
  readonly muted: string;
  readonly faint: string;
  readonly grid: string;
  readonly flow: string;
  readonly queue: string;
  readonly selected: string;
}

/** The hues are Okabe and Ito's, which colour-blind readers can tell apart. */
export const PRINT: Palette = {
  paper: "#ffffff",
  ink: "#1c2128",
  muted: "#57606a",
  faint: "#a5adb7",
  grid: "#e4e8ec",
  flow: "#56b4e9",
  queue: "#d55e00",
  selected: "#f0e442",
};

/** In the viewer the style sheet picks the colours, for a light or a dark page. */
export const SCREEN = Object.fromEntries(
  Object.keys(PRINT).map((name) => [name, `var(--ideflow-${name})`]),
) as Record<keyof Palette, string>;

/** Each curve of a plot differs from the others in its dashes too. */
export const CURVE_STYLES = [
  { stroke: "#2b8fd0" },
  { stroke: "#d55e00", "stroke-dasharray": "7 3" },
  { stroke: "#009e73", "stroke-dasharray": "2 3" },
  { stroke: "#cc79a7", "stroke-dasharray": "9 3 2 3" },
  { stroke: "#e69f00", "stroke-dasharray": "13 4" },
  { stroke: "#808890", "stroke-dasharray": "4 4" },
] as const;
