import { readdirSync, readFileSync, statSync } from "node:fs";
import { importNetwork } from "@ideflow/formats";

export const read = (name, content, options) => importNetwork({ name, content }, options);

export const edgesOf = ({ network }) =>
  network.edges.map(({ id, from, to, capacity, transitTime }) =>
    [id, from, to, capacity, transitTime].join(" "),
  );

export const inflowsOf = ({ network }) =>
  network.inflows.map(({ node, start, end, rate }) => [node, start, end ?? "-", rate].join(" "));

/** Each inflow as `origin>sink start end rate`. */
export const tripsOf = ({ network }) =>
  network.inflows.map(
    ({ node, sink = network.sink, start, end, rate }) =>
      `${node}>${sink} ${start} ${end ?? "-"} ${rate}`,
  );

export const noticesOf = ({ notices }) => notices.join("\n");

export const file = (name, content) => ({ name, content });

/** Each inflow as `origin>sink start-end trips`. */
export const volumesOf = ({ network }) =>
  network.inflows.map(
    ({ node, sink = network.sink, start, end, rate }) =>
      `${node}>${sink} ${start}-${end} ${rate.mul(end.sub(start))}`,
  );

/** A file of `fixtures`, or the list of a folder's files. */
export function fixture(path) {
  const url = new URL(`fixtures/${path}`, import.meta.url);
  if (!statSync(url).isDirectory()) return file(path, readFileSync(url));
  return readdirSync(url).map((name) => fixture(`${path}/${name}`));
}

/** Four nodes in a row, joined both ways by roads of 1,800 vehicles an hour and 5 minutes. */
export const onRoads = (name, content, options) =>
  importNetwork(fixture("reading/roads.csv"), { trips: file(name, content), ...options });
