import { scaleLinear, scaleLog } from "d3-scale";

const [WIDTH, HEIGHT] = [640, 300];
const [LEFT, RIGHT, TOP, BOTTOM] = [50, WIDTH - 130, 30, HEIGHT - 40];
const STYLES = ['stroke="#0072b2"', 'stroke="#d55e00" stroke-dasharray="7 3"'];

/** An SVG plot of each method's gap against the iteration, on a logarithmic scale. */
export function convergencePlot(methods: Readonly<Record<string, readonly number[]>>): string {
  const all = Object.values(methods);
  const x = scaleLinear([0, Math.max(...all.map(({ length }) => length))], [LEFT, RIGHT]);
  const y = scaleLog([Math.min(...all.flat()), Math.max(...all.flat())], [BOTTOM, TOP]).nice();
  const text = (left: number, top: number, words: string, anchor = "start"): string =>
    `<text x="${left.toFixed(1)}" y="${top.toFixed(1)}" text-anchor="${anchor}">${words}</text>`;
  const decades = y.ticks().filter((gap) => gap.toExponential(0).startsWith("1"));
  const curves = Object.entries(methods).flatMap(([name, gaps], i) => [
    `<polyline fill="none" stroke-width="1.8" ${STYLES[i]} points="${gaps.map((gap, k) => `${x(k + 1).toFixed(1)},${y(gap).toFixed(1)}`).join(" ")}"/>`,
    text(x(gaps.length) + 6, y(gaps.at(-1) as number) + 4, name),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="Helvetica, Arial, sans-serif" font-size="12">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    text(4, 16, "relative gap"),
    ...decades.map((gap) => `<path d="M${LEFT} ${y(gap).toFixed(1)}H${RIGHT}" stroke="#e4e8ec"/>`),
    ...decades.map((gap) => text(LEFT - 6, y(gap) + 4, gap.toExponential(0), "end")),
    ...x.ticks(5).map((iteration) => text(x(iteration), BOTTOM + 16, `${iteration}`, "middle")),
    text((LEFT + RIGHT) / 2, HEIGHT - 6, "iteration", "middle"),
    ...curves,
    "</svg>\n",
  ].join("\n");
}
