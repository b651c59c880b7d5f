// What the event-driven solver knows about each node and edge at the present instant.
import type { Edge, Network } from "@ideflow/network";
import { freeFlow, Line, Ticket, Timer } from "@ideflow/network/internal";
import type { Arithmetic } from "@ideflow/rational/internal";

export type Event<N> =
  /** The network inflow at a node takes its next value. */
  | { readonly kind: "demand"; readonly junction: Junction<N> }
  /** The next change of a link's outflow reaches its head. */
  | { readonly kind: "arrival"; readonly link: Link<N> }
  /** A link's queue runs empty. */
  | { readonly kind: "empty"; readonly link: Link<N> }
  /** An inactive link's slack reaches 0. */
  | { readonly kind: "active"; readonly link: Link<N> };

export class Junction<N> {
  readonly outgoing: Link<N>[] = [];
  readonly incoming: Link<N>[] = [];
  readonly ticket: Ticket<Junction<N>> = new Ticket(this);
  /** The label ℓ_v less the free-flow distance. */
  readonly delay: Line<N>;
  /** u_v, and its values to come, last first. */
  demand: N;
  readonly demands: N[] = [];
  /** b⁻_v. */
  inflow: N;
  /** Whether the last visit sent any flow on. */
  hasFlow = false;

  constructor(
    math: Arithmetic<N>,
    readonly id: string,
    private readonly roughDistance: number,
  ) {
    this.delay = new Line(math, math.zero);
    this.demand = math.zero;
    this.inflow = math.zero;
  }

  roughLabel(time: number): number {
    return this.roughDistance + this.delay.roughlyAt(time);
  }
}

export class Link<N> {
  /** `detour` plus the waiting time. A link is active when this is its tail's delay less its head's. */
  readonly cost: Line<N>;
  active: boolean;
  /** Whether the link is on the list of those whose slack needs another look. */
  touched = false;
  readonly slackTimer: Timer<N, Event<N>> = new Timer({ kind: "active", link: this });
  /** Made when the first flow enters: most links never carry any. */
  traffic: Traffic<N> | undefined = undefined;

  constructor(
    math: Arithmetic<N>,
    readonly edge: Edge,
    readonly tail: Junction<N>,
    readonly head: Junction<N>,
    readonly detour: N,
  ) {
    this.cost = new Line(math, detour);
    this.active = math.sign(detour) === 0;
  }
}

/** The flow on a link. */
export class Traffic<N> {
  readonly capacity: N;
  readonly transitTime: N;
  /** f⁺, which may still be revised within the instant, and its value as last reported. */
  inflow: N;
  reportedInflow: N;
  /** The rate out of the queue; its changes that are still on their way; and f⁻. */
  service: N;
  readonly underWay: N[] = [];
  outflow: N;
  /** Whether there is a queue at the present instant. */
  hasQueue = false;
  /** The waiting time q/ν is waitOffset + cost.slope·θ. */
  waitOffset: N;
  readonly emptyTimer: Timer<N, Event<N>>;

  constructor(
    math: Arithmetic<N>,
    readonly link: Link<N>,
  ) {
    this.capacity = math.from(link.edge.capacity);
    this.transitTime = math.from(link.edge.transitTime);
    this.inflow = this.reportedInflow = this.service = this.outflow = this.waitOffset = math.zero;
    this.emptyTimer = new Timer({ kind: "empty", link });
  }
}

/** The junctions by id, leaving out all that no flow can reach. */
export function buildGraph<N>(math: Arithmetic<N>, network: Network): Map<string, Junction<N>> {
  const { distances, edges } = freeFlow(math, network, network.sources.keys());
  const junctions = new Map<string, Junction<N>>();
  for (const [id, distance] of distances) {
    junctions.set(id, new Junction(math, id, math.estimate(distance)));
  }
  for (const { edge, detour } of edges) {
    const tail = junctions.get(edge.from) as Junction<N>;
    const head = junctions.get(edge.to) as Junction<N>;
    const link = new Link(math, edge, tail, head, detour);
    tail.outgoing.push(link);
    head.incoming.push(link);
  }
  return junctions;
}
