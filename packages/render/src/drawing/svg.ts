// Writing marks as SVG. All text passes through escapeText, so that names stay text.
import type { Point } from "../layout.js";
import { type Drawing, type Mark, type Paint, pixels } from "./marks.js";
import { type Palette, PRINT } from "./palette.js";

type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Also replaces the characters that XML does not allow at all. */
export function escapeText(text: string): string {
  return text
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");
}

export function svgDocument({ width, height, title, marks }: Drawing): string {
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${pixels(width)} ${pixels(height)}`,
    role: "img",
    "font-family": "Helvetica, Arial, sans-serif",
  };
  const content = [
    tag("title", {}, escapeText(title)),
    tag("rect", { width, height, fill: PRINT("paper") }),
    ...marks.map((mark) => markup(mark, PRINT)),
  ];
  return `${tag("svg", attributes, content.join("\n"))}\n`;
}

export function svgMarkup(marks: readonly Mark[], palette: Palette): string {
  return marks.map((mark) => markup(mark, palette)).join("");
}

function markup(mark: Mark, palette: Palette): string {
  if (mark.kind === "lines") {
    if (mark.lines.length === 0) return "";
    // Like lines share one element, which keeps large networks quick.
    let d = "";
    for (const points of mark.lines) d += pathData(points) + (mark.paint.fill ? "Z" : "");
    return `<path d="${d}"${attributeText(painted(mark.paint, palette))}/>`;
  }
  if (mark.kind === "discs") {
    const circles = mark.discs.map(({ x, y, r }) => tag("circle", { cx: x, cy: y, r }));
    return circles.length > 0 ? tag("g", painted(mark.paint, palette), circles.join("")) : "";
  }
  if (mark.kind === "text") {
    const { x, y, size, fill, anchor, isBold, content } = mark;
    const font = { "font-size": size, "font-weight": isBold ? "bold" : undefined };
    const attributes = { x, y, ...font, fill: palette(fill), "text-anchor": anchor };
    return tag("text", attributes, escapeText(content));
  }
  const { name, shift, clip, marks } = mark;
  const content = svgMarkup(marks, palette);
  const transform = shift && `translate(${pixels(shift.x)} ${pixels(shift.y)})`;
  return tag("g", { class: name, transform }, clip ? tag("svg", { ...clip }, content) : content);
}

function pathData(points: readonly Point[]): string {
  let data = "";
  for (const { x, y } of points) data += `${data ? " " : "M"}${pixels(x)} ${pixels(y)}`;
  return data;
}

function painted(paint: Paint, palette: Palette): Attributes {
  const { stroke, width, dashes, hasRoundEnds, fill, opacity } = paint;
  return {
    fill: fill ? palette(fill) : "none",
    "fill-opacity": opacity?.toString(),
    stroke: stroke && palette(stroke),
    "stroke-width": width,
    "stroke-dasharray": dashes?.join(" "),
    "stroke-linejoin": stroke && "round",
    "stroke-linecap": hasRoundEnds ? "round" : undefined,
  };
}

/** @param content Markup, not text. */
function tag(name: string, attributes: Attributes, content?: string): string {
  const opening = name + attributeText(attributes);
  return content === undefined ? `<${opening}/>` : `<${opening}>${content}</${name}>`;
}

function attributeText(attributes: Attributes): string {
  let text = "";
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined)
      text += ` ${key}="${typeof value === "number" ? pixels(value) : escapeText(value)}"`;
  }
  return text;
}
