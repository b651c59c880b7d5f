// How far condition (8) is off.
import type { Edge, Flow } from "@ideflow/network";
import { EDGE_LENGTHS, LabelSweep, type Loading, numbered } from "@ideflow/network/internal";
import type { Arithmetic } from "@ideflow/rational/internal";
import { detour, forSink } from "../violations.js";
import { DRIFT, MISPLACEMENT, MOST_EXCUSED } from "./allowance.js";
import { type LargestError, shareOf } from "./largest-error.js";

/**
 * Reads the slack of each edge while it takes one sink's flow, as a share of the shortest route from
 * its tail. Both are linear between the instants of a sweep, so the largest share lies on one.
 */
export class DetourMeter<N> {
  /** The steepest slope of any label, and the longest distance from the tail of an edge with flow. */
  steepest = 0;
  longest = 0;
  readonly sweep: LabelSweep<N>;

  private readonly math: Arithmetic<N>;
  /** The steepest that a node's label, or one that it follows, has been since it last met no queue. */
  private readonly labelSteepness: Float64Array;
  /** Since when a label has met no queue; Infinity if it meets one. */
  private readonly freeSince: Float64Array;
  /** The steepest that the routes from a link's tail have been while it has had both flow and slack. */
  private readonly linkSteepness: Float64Array;
  private isReported = false;

  /** @param settled When the last rate of the flow changes; for a partial flow, its end. */
  constructor(
    private readonly flow: Flow,
    private readonly sink: string,
    edges: readonly Edge[],
    loading: Loading<N>,
    private readonly settled: N,
    private readonly errors: LargestError,
  ) {
    // The only edge out of a node has no slack, so that node's label matters only to those before.
    const { tail, outgoing } = numbered(flow.network).topology;
    const origins = edges
      .filter(({ index }) => outgoing.start[tail[index]! + 1]! - outgoing.start[tail[index]!]! > 1)
      .flatMap(({ from, to }) => [from, to]);
    this.math = loading.math;
    this.sweep = new LabelSweep(flow.network, loading, origins, sink);
    const { ids, edges: links } = this.sweep.graph;
    this.labelSteepness = new Float64Array(ids.length);
    this.freeSince = new Float64Array(ids.length);
    this.linkSteepness = new Float64Array(links.length);
  }

  measure(): void {
    const { math, sweep, flow } = this;
    const until = flow.until ? math.from(flow.until) : undefined;
    const observer = {
      bend: (node: number, link: number) => this.bend(node, link),
      beforeJump: () => {
        for (const link of this.linksInUse()) this.read(link, sweep.now);
      },
      use: (link: number, isActive: boolean) => this.use(link, isActive),
    };
    while (sweep.advance(until, observer));
    for (const link of this.linksInUse()) {
      if (until === undefined) this.readLimit(link);
      else this.read(link, until);
    }
  }

  private linksInUse(): number[] {
    const { graph, inflow } = this.sweep;
    return [...graph.edges.keys()].filter((link) => this.math.sign(inflow[link]!) > 0);
  }

  private bend(node: number, link: number): void {
    const { math, sweep, labelSteepness, freeSince } = this;
    const slope = Math.abs(math.estimate(sweep.lines.labelSlope[node]!));
    labelSteepness[node] = Math.max(
      slope,
      this.steepnessOf(node),
      this.steepnessOf(sweep.graph.topology.head[link]!),
    );
    const distance = math.estimate(sweep.graph.distance[node]!);
    const isFree = slope === 0 && sweep.lines.roughLabel(node, 0) <= distance;
    freeSince[node] = isFree ? math.estimate(sweep.now) : Infinity;
    this.steepest = Math.max(this.steepest, slope);
  }

  private steepnessOf(node: number): number {
    return this.freeSince[node]! < this.math.estimate(this.sweep.now)
      ? 0
      : this.labelSteepness[node]!;
  }

  private use(link: number, isActive: boolean): void {
    const { math, sweep, linkSteepness } = this;
    const { tail, head } = sweep.graph.topology;
    linkSteepness[link] = Math.max(
      isActive ? 0 : linkSteepness[link]!,
      this.steepnessOf(tail[link]!),
      this.steepnessOf(head[link]!),
      Math.abs(math.estimate(sweep.lines.waitSlope[link]!)),
    );
    this.longest = Math.max(this.longest, math.estimate(sweep.graph.distance[tail[link]!]!));
    if (!isActive) this.read(link, sweep.now);
    if (math.sign(sweep.inflow[link]!) <= 0) linkSteepness[link] = 0;
  }

  private read(link: number, time: N): void {
    const { math } = this;
    const { lines, graph } = this.sweep;
    const slack = lines.slack(link, time);
    if (math.sign(slack) <= 0) return;
    const [tail, head] = [graph.topology.tail[link]!, graph.topology.head[link]!];
    const delay = math.estimate(lines.delayAt(tail, time));
    const wait = math.estimate(lines.wait(link, time));
    const span = Math.min(
      math.estimate(graph.distance[tail]!) + delay,
      EDGE_LENGTHS * (graph.edges[link]!.transitTime.estimate + wait),
    );

    // A misplaced breakpoint changes a wait by as much as the wait changes in that time.
    const slopes = 1 + this.linkSteepness[link]!;
    const waits = delay + wait + math.estimate(lines.delayAt(head, time));
    const misplaced = MISPLACEMENT * math.estimate(time) * slopes;
    let excused = Math.max(0, Math.min(misplaced, waits, MOST_EXCUSED * span));
    if (math.less(this.settled, time))
      excused += this.drift(link) * math.estimate(math.sub(time, this.settled));
    const reading = shareOf(Math.max(0, math.estimate(slack) - excused), span);
    if (this.errors.exceeds(reading)) this.report(link, time, slack);
  }

  /** In a last phase without end, the share tends to that of the slopes. */
  private readLimit(link: number): void {
    const { math } = this;
    const { lines, graph, now } = this.sweep;
    const own = lines.labelSlope[graph.topology.tail[link]!]!;
    const growth = math.estimate(math.sub(lines.slopeOver(link), own)) - this.drift(link);
    if (growth <= 0) return;
    const span = Math.min(math.estimate(own), EDGE_LENGTHS * math.estimate(lines.waitSlope[link]!));
    if (this.errors.exceeds(shareOf(growth, span))) this.report(link, now, math.zero);
  }

  private drift(link: number): number {
    return DRIFT * (1 + Math.abs(this.math.estimate(this.sweep.lines.slopeOver(link))));
  }

  private report(link: number, time: N, slack: N): void {
    if (this.isReported) return;
    this.isReported = true;
    const { math, flow, sink } = this;
    const { id } = this.sweep.graph.edges[link]!;
    const place = { edge: id, ...forSink(flow.network, sink), time: math.toRational(time) };
    this.errors.report(detour(place, math.toRational(slack), "instantaneous"));
  }
}
