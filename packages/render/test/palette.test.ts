import { describe, expect, test } from "vitest";
import { COLOURS, DELAY_CLASSES } from "../src/drawing/palette.js";

const channels = (colour) => [1, 3, 5].map((at) => Number(`0x${colour.substr(at, 2)}`) / 255);

/** CIE L*, from 0 for black to 100 for white. */
function lightness(colour) {
  const [r, g, b] = channels(colour).map((c) =>
    c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4,
  );
  return 116 * Math.cbrt(0.2126 * r + 0.7152 * g + 0.0722 * b) - 16;
}

function hue(colour) {
  const [r, g, b] = channels(colour);
  return (Math.atan2(Math.sqrt(3) * (g - b), 2 * r - g - b) * 180) / Math.PI;
}

const classes = Array.from({ length: DELAY_CLASSES }, (_, i) => COLOURS.get(`delay${i}`));

test("each class of delay has the same hue on light and on dark paper", () => {
  for (const [light, dark] of classes) expect(Math.abs(hue(light) - hue(dark))).toBeLessThan(10);
});

describe.each([
  ["light", 0],
  ["dark", 1],
])("in greyscale on %s paper", (_, side) => {
  const [free, ...delays] = classes.map((pair) => lightness(pair[side]));
  const paper = lightness(COLOURS.get("paper")[side]);

  test("every delay stands out more than free flow", () => {
    for (const delay of delays)
      expect(Math.abs(delay - paper) - Math.abs(free - paper)).toBeGreaterThan(10);
  });

  test("a longer delay is darker", () => {
    for (let i = 1; i < delays.length; i++) expect(delays[i - 1] - delays[i]).toBeGreaterThan(5);
  });
});
