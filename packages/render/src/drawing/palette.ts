/**
 * The colours of a network's sinks, in their order, if it has from two to eight. Most are Okabe and
 * Ito's, which colour-blind readers can tell apart. Orange comes last, as it is close to a queue's.
 */
export const SINK_COLOURS: readonly string[] = [
  "#56b4e9",
  "#009e73",
  "#cc79a7",
  "#dcc400",
  "#0072b2",
  "#8c6bd1",
  "#999999",
  "#e69f00",
];

const NAMED = {
  paper: ["#ffffff", "#16181d"],
  ink: ["#1c2128", "#e6e9ed"],
  // Secondary text, inactive edges, unused roads and grid lines, each weaker than the one before.
  muted: ["#57606a", "#a3acb6"],
  faint: ["#a5adb7", "#5c656f"],
  road: ["#dcdfe3", "#32363d"],
  grid: ["#e4e8ec", "#2c3037"],
  flow: ["#56b4e9", "#2586c4"],
  moving: ["#a9c6de", "#3f5d78"],
  queue: ["#d55e00", "#f07f24"],
  selected: ["#5fe8c0", "#1a9c80"],
  more: ["#e8772e", "#f07f24"],
  less: ["#3d94d1", "#56b4e9"],
  link: ["#0072b2", "#56b4e9"],
  warning: ["#b3261e", "#ff8a80"],
} as const;

/**
 * Free flow in blue, then ever longer delays from yellow to purple. A hue means the same on light
 * and on dark paper. In greyscale each delay is darker than the one before, and free flow is closer
 * to the paper than any of them.
 */
const DELAYS = [
  ["#a6cdee", "#2b4a68"],
  ["#d9a000", "#fbd04a"],
  ["#e56b17", "#ff9638"],
  ["#d0312a", "#f65a50"],
  ["#96175c", "#d63590"],
  ["#47106e", "#8e3ce2"],
] as const;

export const DELAY_CLASSES = DELAYS.length;

export type Colour = keyof typeof NAMED | `delay${number}` | `sink${number}`;

/** Each colour on light paper and on dark. */
export const COLOURS: ReadonlyMap<string, readonly [light: string, dark: string]> = new Map([
  ...Object.entries<readonly [string, string]>(NAMED),
  ...DELAYS.map((pair, i) => [`delay${i}`, pair] as const),
  ...SINK_COLOURS.map((colour, i) => [`sink${i}`, [colour, colour]] as const),
]);

export type Palette = (colour: Colour) => string;

export const PRINT: Palette = (colour) => COLOURS.get(colour)?.[0] as string;

/** In the viewer the style sheet picks the colours, for a light or a dark page. */
export const SCREEN: Palette = (colour) => `var(--ideflow-${colour})`;
