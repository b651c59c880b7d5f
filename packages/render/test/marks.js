// Reads back what an SVG picture shows.

/** The markup of each group of a class. */
export function groups(svg, name) {
  return Array.from(svg.matchAll(new RegExp(`<g class="${name}"`, "g")), ({ index }) => {
    let depth = 0;
    for (const tag of svg.slice(index).matchAll(/<(\/?)g\b/g)) {
      depth += tag[1] ? -1 : 1;
      if (depth === 0) return svg.slice(index, index + tag.index);
    }
    throw new Error(`the group ${name} has no end`);
  });
}

/** Each line that is not filled, with its points as [x, y]. */
export function strokes(svg, name) {
  const pattern = /<path d="([^"]*)" fill="none" stroke="([^"]*)" stroke-width="([^"]*)"/g;
  return [...groups(svg, name).join("").matchAll(pattern)].flatMap(([, d, colour, width]) =>
    d
      .split("M")
      .slice(1)
      .map((line) => ({
        colour,
        width: Number(width),
        points: line.match(/\S+ \S+/g).map((pair) => pair.split(" ").map(Number)),
      })),
  );
}

export const texts = (svg) => Array.from(svg.matchAll(/<text[^>]*>([^<]*)/g), ([, text]) => text);
