import { importNetwork } from "@ideflow/formats";

export const read = (name, content, options) => importNetwork({ name, content }, options);

export const edgesOf = ({ network }) =>
  network.edges.map(({ id, from, to, capacity, transitTime }) =>
    [id, from, to, capacity, transitTime].join(" "),
  );

export const inflowsOf = ({ network }) =>
  network.inflows.map(({ node, start, end, rate }) => [node, start, end ?? "-", rate].join(" "));
