// Starts the processes that are measured: a task, the command and the peer.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { networkChunks } from "@ideflow/network";
import { type Instance, load, tntpArguments } from "./instances.js";
import type { Method, Tasks } from "./tasks.js";
import { timed, typical } from "./timing.js";

const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export function measure<Name extends keyof Tasks>(
  name: Name,
  ...args: Parameters<Tasks[Name]>
): ReturnType<Tasks[Name]> {
  const task = JSON.stringify([name, ...args]);
  return JSON.parse(
    execFileSync(process.execPath, [beside("measure.js"), task], { encoding: "utf8" }),
  );
}

export function firstSolve(instance: Instance, method: Method): ReturnType<Tasks["first"]> {
  return typical(() => measure("first", instance, method));
}

export interface CommandRun {
  /** From starting the process to its end. */
  readonly seconds: number;
  readonly peakMib: number;
  readonly output: string;
}

/** Runs `ideflow solve`, and fails unless that succeeds. */
export function timeCommand(instance: Instance, ...options: string[]): CommandRun {
  const folder = mkdtempSync(join(tmpdir(), "ideflow-"));
  try {
    const file = join(folder, "network.json");
    if (!instance.files) writeFileSync(file, [...networkChunks(load(instance))].join(""));
    const input = instance.files ? tntpArguments(instance) : [file];
    return typical(() => runCommand(["solve", ...input, ...options]));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function runCommand(args: readonly string[]): CommandRun {
  const command = ["--require", beside("../peak.cjs"), beside("../../cli/dist/ideflow.js")];
  const [{ status, output }, seconds] = timed(() =>
    spawnSync(process.execPath, [...command, ...args], {
      encoding: "utf8",
      stdio: ["ignore", "pipe", "pipe", "pipe"],
    }),
  );
  const [, stdout, stderr, peakKib] = output;
  if (status !== 0) throw new Error(`ideflow ${args.join(" ")} failed:\n${stdout}${stderr}`);
  return { seconds, peakMib: Number(peakKib) / 1024, output: stdout ?? "" };
}

export interface PeerSettings {
  /** The folder of the checkout. */
  readonly checkout: string;
  /** How often dynflows reroutes, and up to which time of the flow it runs. */
  readonly interval: number;
  readonly horizon: number;
  readonly timeLimit: number;
}

export interface PeerRun {
  readonly seconds: number;
  /** If the time limit stopped it, the time that its flow had reached. */
  readonly stoppedAt: number | undefined;
}

/** Runs dynflows with one commodity for each sink. */
export function timePeer(instance: Instance, { checkout, ...settings }: PeerSettings): PeerRun {
  const network = load(instance);
  const index = new Map(network.nodes.map(({ id }, i) => [id, i]));
  const problem = {
    ...settings,
    edges: network.edges.map((edge) => [
      index.get(edge.from),
      index.get(edge.to),
      edge.transitTime.toNumber(),
      edge.capacity.toNumber(),
    ]),
    commodities: network.sinks.map((sink) => [
      index.get(sink),
      Array.from(network.sourcesOf(sink), ([node, { steps }]) => [
        index.get(node),
        steps.map(({ time }) => time.toNumber()),
        steps.map(({ value }) => value.toNumber()),
      ]),
    ]),
  };
  const options = { input: JSON.stringify(problem), encoding: "utf8" } as const;
  const output = execFileSync("python3", ["-O", beside("../peer.py"), checkout], options);
  const { seconds, reached } = JSON.parse(output);
  return { seconds, stoppedAt: reached < settings.horizon ? reached : undefined };
}
