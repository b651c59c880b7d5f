import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Network } from "@ideflow/network";
import type { Measurement, Task } from "./measure.js";

const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export function measure(task: Task): Measurement {
  console.error(`${task.kind}: ${"instance" in task ? task.instance.name : task.clauses}`);
  const output = execFileSync(process.execPath, [beside("measure.js"), JSON.stringify(task)], {
    encoding: "utf8",
  });
  return JSON.parse(output);
}

/** The seconds that dynflows takes up to `horizon`, or `null` if it runs out of time. */
export function timePeer(
  checkout: string,
  network: Network,
  horizon: number,
  timeLimit: number,
): number | null {
  console.error("  the peer");
  const index = new Map(network.nodes.map(({ id }, i) => [id, i]));
  const problem = {
    horizon,
    sink: index.get(network.sink),
    edges: network.edges.map((edge) => [
      index.get(edge.from),
      index.get(edge.to),
      edge.transitTime.toNumber(),
      edge.capacity.toNumber(),
    ]),
    sources: Array.from(network.sources, ([node, { steps }]) => [
      index.get(node),
      steps.map(({ time }) => time.toNumber()),
      steps.map(({ value }) => value.toNumber()),
    ]),
  };
  const options = {
    input: JSON.stringify(problem),
    encoding: "utf8",
    timeout: 1000 * timeLimit,
  } as const;
  const { status, stdout, stderr, error } = spawnSync(
    "python3",
    ["-O", beside("../peer.py"), checkout],
    options,
  );
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ETIMEDOUT") return null;
  if (status !== 0) throw new Error(`the peer failed: ${stderr || error?.message}`);
  return Number(stdout);
}
