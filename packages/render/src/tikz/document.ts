// Writing marks as TikZ.
import { type Drawing, type Mark, type Paint, pixels } from "../drawing/marks.js";
import { type Colour, PRINT } from "../drawing/palette.js";
import type { Point } from "../layout.js";
import { escapeTex, TEXT_MACROS } from "./text.js";

/** A pixel in points. At that, the text of LaTeX's article class is this many pixels wide. */
const PIXEL = 0.75;
export const TEXT_WIDTH = 460;
/** TeX's lengths end at 16,383 points. */
const FARTHEST = 10_000;
const POINTS_PER_ROW = 6;

/** `\@nodocument` is `\relax` once a document has begun. Until then, the file is one itself. */
const OPENING = String.raw`% Compile this file by itself, or \input it into a document that has \usepackage{tikz}.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\ideflowshow{\leavevmode\box0 \endgroup}%
  \def\ideflowstart{}%
\else
  \def\ideflowshow{\hoffset=-1in \voffset=-1in
    \ifdefined\pdfpagewidth \pdfpagewidth=\wd0 \pdfpageheight=\ht0
    \else \pagewidth=\wd0 \pageheight=\ht0 \fi
    \shipout\box0 \endgroup\end{document}}%
  \def\ideflowstart{\documentclass{article}\usepackage{tikz}\begin{document}}%
\fi
\ideflowstart\begingroup`;

/** A file that is both a document, with a page of the picture's size, and a part of one. */
export function tikzDocument({ width, height, marks }: Drawing): string {
  const colours = new Set<Colour>();
  const nameOf = (colour: Colour): string => {
    colours.add(colour);
    return `ideflow-${colour}`;
  };
  const body = marks.flatMap((mark) => commands(mark, nameOf));
  const definitions = [...colours].map(
    (colour) => `\\definecolor{${nameOf(colour)}}{HTML}{${PRINT(colour).slice(1).toUpperCase()}}%`,
  );
  return [
    OPENING,
    TEXT_MACROS,
    ...definitions,
    "\\setbox0=\\hbox{%",
    `\\begin{tikzpicture}[x=${PIXEL}pt, y=-${PIXEL}pt, line join=round, inner sep=0pt]`,
    `\\useasboundingbox (0,0) rectangle ${coordinate({ x: width, y: height })};`,
    ...body,
    "\\end{tikzpicture}}%",
    "\\ideflowshow\n",
  ].join("\n");
}

function commands(mark: Mark, nameOf: (colour: Colour) => string): string[] {
  if (mark.kind === "lines") {
    const ending = mark.paint.fill ? " -- cycle" : "";
    return mark.lines.map((line) => `${path(mark.paint, nameOf)} ${polyline(line)}${ending};`);
  }
  if (mark.kind === "discs") {
    return mark.discs.map(
      (disc) => `${path(mark.paint, nameOf)} ${coordinate(disc)} circle[radius=${length(disc.r)}];`,
    );
  }
  if (mark.kind === "text") {
    const anchor = { start: "base west", middle: "base", end: "base east" }[mark.anchor ?? "start"];
    const size = mark.size >= 13 ? "\\small" : mark.size >= 11 ? "\\footnotesize" : "\\scriptsize";
    const font = size + (mark.isBold ? "\\bfseries" : "");
    const options = `anchor=${anchor}, text=${nameOf(mark.fill)}, font=${font}`;
    return [`\\node[${options}] at ${coordinate(mark)} {${escapeTex(mark.content)}};`];
  }
  const { name, shift, clip } = mark;
  const inner = mark.marks.flatMap((part) => commands(part, nameOf));
  if (inner.length === 0) return [];
  const comment = name ? [`% ${name}`] : [];
  if (!clip && !shift?.x && !shift?.y) return [...comment, ...inner];
  return [
    ...comment,
    `\\begin{scope}${shift ? `[shift={${coordinate(shift)}}]` : ""}`,
    ...(clip ? [`\\clip (0,0) rectangle ${coordinate({ x: clip.width, y: clip.height })};`] : []),
    ...inner,
    "\\end{scope}",
  ];
}

function path(paint: Paint, nameOf: (colour: Colour) => string): string {
  const { stroke, width, dashes, hasRoundEnds, fill, opacity } = paint;
  const pattern = dashes?.map((dash, i) => `${i % 2 ? "off" : "on"} ${length(dash)}`).join(" ");
  const options = [
    stroke && `draw=${nameOf(stroke)}`,
    width && `line width=${length(width)}`,
    pattern && `dash pattern=${pattern}`,
    hasRoundEnds && "line cap=round",
    fill && `fill=${nameOf(fill)}`,
    opacity && `fill opacity=${opacity}`,
  ];
  return `\\path[${options.filter(Boolean).join(", ")}]`;
}

function polyline(points: readonly Point[]): string {
  const joint = (i: number): string => (i % POINTS_PER_ROW > 0 ? " -- " : "\n  -- ");
  return points.map((point, i) => (i > 0 ? joint(i) : "") + coordinate(point)).join("");
}

function coordinate({ x, y }: Point): string {
  return `(${[x, y].map((value) => pixels(Math.max(-FARTHEST, Math.min(FARTHEST, value))))})`;
}

function length(inPixels: number): string {
  return `${Number((PIXEL * inPixels).toFixed(2))}pt`;
}
