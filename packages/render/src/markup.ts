// Writing SVG and HTML. All text passes through escapeText, so that names stay text.

type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Also replaces the characters that XML does not allow at all. */
export function escapeText(text: string): string {
  return text
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");
}

/** A coordinate, to a tenth of a pixel. */
export function pixels(value: number): number {
  return Math.round(value * 10) / 10;
}

/** @param content Markup, not text. */
export function tag(name: string, attributes: Attributes, content?: string): string {
  let opening = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined)
      opening += ` ${key}="${typeof value === "number" ? pixels(value) : escapeText(value)}"`;
  }
  return content === undefined ? `<${opening}/>` : `<${opening}>${content}</${name}>`;
}

export function text(x: number, y: number, content: string, attributes: Attributes = {}): string {
  return tag("text", { x, y, ...attributes }, escapeText(content));
}

export const FONT_SIZE = 13;
const LONGEST_NAME = 28;

/** On the generous side, since the font is not known. */
export function textWidth(content: string, size = FONT_SIZE): number {
  return (
    [...content].reduce(
      (ems, character) => ems + (/[\u2E80-\u{10FFFF}A-Z@%mw&]/u.test(character) ? 0.95 : 0.64),
      0,
    ) * size
  );
}

export function shorten(name: string): string {
  const characters = [...name.slice(0, 4 * LONGEST_NAME)];
  return characters.length > LONGEST_NAME
    ? `${characters.slice(0, LONGEST_NAME - 1).join("")}…`
    : name;
}

export function svgDocument(width: number, height: number, title: string, content: string): string {
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${pixels(width)} ${pixels(height)}`,
    role: "img",
    "font-family": "Helvetica, Arial, sans-serif",
    "font-size": FONT_SIZE,
  };
  return `${tag("svg", attributes, tag("title", {}, escapeText(title)) + content)}\n`;
}
