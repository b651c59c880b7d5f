import type { Mark } from "../drawing/marks.js";
import { SCREEN } from "../drawing/palette.js";
import { svgMarkup } from "../drawing/svg.js";
import { textWidth } from "../drawing/wording.js";

/** An element with attributes and children. Strings become text, never markup. */
export function element<K extends keyof HTMLElementTagNameMap>(
  name: K,
  attributes: Readonly<Record<string, string>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const node = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  node.append(...children);
  return node;
}

/** An empty surface for {@link paint}. */
export function canvas(attributes: Readonly<Record<string, string>> = {}): SVGSVGElement {
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  for (const [key, value] of Object.entries(attributes)) svg.setAttribute(key, value);
  return svg;
}

export function paint(surface: SVGElement, marks: readonly Mark[]): void {
  surface.innerHTML = svgMarkup(marks, SCREEN);
}

/** Leaves the page alone if the text is the same. */
export function write(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

/** Room for the longest text that is to come, so that nothing moves while the flow plays. */
export function reserve(node: HTMLElement, longest: string): void {
  node.style.minWidth = `${0.9 * textWidth(longest, 1)}em`;
}

/** A list to choose from, by the options' values and their words. */
export function choice(
  label: string,
  options: readonly (readonly [value: string, words: string])[],
  chosen: string,
  onChange: (value: string) => void,
): HTMLSelectElement {
  const items = options.map(([value, words]) => element("option", { value }, words));
  const select = element("select", { "aria-label": label, title: label }, ...items);
  select.value = chosen;
  select.addEventListener("change", () => onChange(select.value));
  return select;
}

export function section(title: string, ...content: (Node | string)[]): HTMLElement {
  return element("section", {}, element("h2", {}, title), ...content);
}

export function table(
  headings: readonly string[],
  rows: readonly (readonly (Node | string)[])[],
): HTMLTableElement {
  const row = (cell: "th" | "td", cells: readonly (Node | string)[]): HTMLElement =>
    element("tr", {}, ...cells.map((content) => element(cell, {}, content)));
  return element("table", {}, row("th", headings), ...rows.map((cells) => row("td", cells)));
}

/** @param label What the button does, where its face does not say so. */
export function button(face: string, onClick: () => void, label?: string): HTMLButtonElement {
  const node = element(
    "button",
    { type: "button", ...(label && { "aria-label": label, title: label }) },
    face,
  );
  node.addEventListener("click", onClick);
  return node;
}

export type Fact = readonly [term: string, ...value: (Node | string)[]];

/** A list of terms and their values. */
export function facts(rows: readonly Fact[]): HTMLDListElement {
  return element(
    "dl",
    {},
    ...rows.flatMap(([term, ...value]) => [element("dt", {}, term), element("dd", {}, ...value)]),
  );
}

/** A text field that hands over its text on Enter, and shows the error if that is refused. */
export function field(label: string, submit: (text: string) => void): HTMLInputElement {
  const input = element("input", {
    type: "text",
    "aria-label": label,
    autocomplete: "off",
    spellcheck: "false",
  });
  input.addEventListener("input", () => input.setCustomValidity(""));
  input.addEventListener("keydown", ({ key }) => {
    if (key !== "Enter") return;
    try {
      submit(input.value.trim());
    } catch (error) {
      input.setCustomValidity(error instanceof Error ? error.message : String(error));
      input.reportValidity();
    }
  });
  return input;
}
