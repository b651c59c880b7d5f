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

export function svgElement<K extends keyof SVGElementTagNameMap>(name: K): SVGElementTagNameMap[K] {
  return document.createElementNS("http://www.w3.org/2000/svg", name);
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

/** A list of terms and their values. */
export function facts(
  rows: readonly (readonly [term: string, ...value: (Node | string)[]])[],
): HTMLDListElement {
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
