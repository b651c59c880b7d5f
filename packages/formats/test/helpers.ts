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
