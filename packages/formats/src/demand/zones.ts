import { InputError, positive, quote } from "@ideflow/network";
import { type Draft, NO_TIME, type Site } from "../draft/draft.js";
import { LOOSELY_MATCHED, normalForm } from "../draft/ids.js";
import { examples } from "../draft/wording.js";

/** If this many zones, and this share of all, hold the node of their own number, it is no chance. */
const NUMBERED = { count: 10, share: 0.9 };

/** Finds the node at which a zone's trips start and end, from the zones in the file of nodes. */
export class Zones {
  private readonly members = new Map<string, Site[]>();
  private readonly nodes = new Map<string, string>();
  private readonly unnamed: string[] = [];
  private readonly areNumberedLikeNodes: boolean;

  constructor(private readonly draft: Draft) {
    const listed = new Set(draft.zoneSites.map(({ zone = "" }) => normalForm(zone)));
    const others = [...draft.sites.values()].filter(
      ({ zone = "", isCentroid }) => isCentroid || !listed.has(normalForm(zone)),
    );
    const isNew = (site: Site): boolean =>
      !(site.isCentroid && draft.siteOf(site.id)?.zone === site.zone);
    for (const site of [...others, ...draft.zoneSites.filter(isNew)]) {
      if (!site.zone || !draft.ids.has(site.id)) continue;
      const members = this.members.get(normalForm(site.zone)) ?? [];
      this.members.set(normalForm(site.zone), members);
      members.push(site);
    }
    const numbered = [...this.members].filter(([zone, sites]) =>
      sites.some(({ id }) => normalForm(id) === zone),
    ).length;
    this.areNumberedLikeNodes =
      numbered >= Math.max(NUMBERED.count, NUMBERED.share * this.members.size);
  }

  has(zone: string): boolean {
    return this.members.has(normalForm(zone));
  }

  /** The nodes that stand for a zone all by themselves, whether or not it has trips. */
  get centroids(): string[] {
    const { markedCentroids, ids } = this.draft;
    const alone = [...this.members].flatMap(([zone, members]) =>
      members.filter(
        ({ id, isCentroid }) =>
          isCentroid ||
          members.length === 1 ||
          (this.areNumberedLikeNodes && normalForm(id) === zone),
      ),
    );
    return [...alone.map(({ id }) => ids.knownAs(id)), ...markedCentroids, ...this.connectorEnds];
  }

  /** The nodes that have connectors and no roads. TNTP marks connectors too vaguely for that. */
  private get connectorEnds(): Set<string> {
    const { edges, format } = this.draft;
    const connectors = format === "tntp" ? [] : edges.filter(({ isConnector }) => isConnector);
    const nodes = new Set(connectors.flatMap(({ from, to }) => [from, to]));
    for (const { from, to, isConnector } of nodes.size > 0 ? edges : []) {
      if (!isConnector) for (const node of [from, to]) nodes.delete(node);
    }
    return nodes;
  }

  nodeOf(zone: string): string {
    const node = this.nodes.get(zone) ?? this.draft.ids.knownAs(this.choose(zone));
    this.nodes.set(zone, node);
    return node;
  }

  /** @param sinks The destinations that the user has picked, which may mean zones or nodes. */
  report(sinks: readonly string[]): void {
    for (const sink of sinks.filter((id) => this.draft.ids.has(id))) {
      const node = this.nodes.get(sink) ?? sink;
      if (node === sink) continue;
      this.draft.notices.doubt(
        `--sink ${quote(sink)} taken as the zone, whose trips end at the node ${quote(node)}`,
      );
    }
    if (this.unnamed.length === 0 || this.members.size === 0) return;
    this.draft.notices.warn(
      `no node lies in ${this.unnamed.length} zone(s) of the trips, so the nodes with the same ids ` +
        `stand for them: ${examples(this.unnamed)}`,
    );
  }

  private choose(zone: string): string {
    const { ids, notices } = this.draft;
    const members = this.members.get(normalForm(zone)) ?? [];
    const [first] = members;
    if (!first) {
      if (ids.has(zone)) this.unnamed.push(zone);
      return zone;
    }
    if (first.zone !== zone) {
      notices.count(`zone id(s) ${LOOSELY_MATCHED}`);
    }
    const [centroid, rival] = members.filter(({ isCentroid }) => isCentroid);
    if (centroid && !rival) return centroid.id;
    if (this.areNumberedLikeNodes && ids.has(zone)) {
      if (members.length > 1)
        notices.count("zone(s) of several nodes served by the node with the same id");
      return zone;
    }
    return members.length === 1 ? first.id : this.connect(first.zone as string, members);
  }

  /** Adds a node for a zone. Its trips may then start and end at whichever member suits them. */
  private connect(zone: string, members: readonly Site[]): string {
    const { ids, edges, nodes, closed, notices, options, timescale } = this.draft;
    const id = `zone ${zone}`;
    if (closed.has(id)) return id;
    if (ids.has(id)) throw new InputError(`the node ${quote(id)} has the name that its zone needs`);
    const place = (members[0] as Site).place;
    const points = members.flatMap(({ point }) => (point ? [point] : []));
    const mean = (axis: 0 | 1): number | undefined =>
      points.length > 0
        ? points.reduce((sum, point) => sum + point[axis], 0) / points.length
        : undefined;
    ids.add(id);
    closed.add(id);
    nodes.push({ id, x: mean(0), y: mean(1), place });
    const transitTime = positive(
      "--zero-time",
      timescale.read("--zero-time", options.zeroTime ?? NO_TIME),
    );
    for (const member of members.map((site) => ids.knownAs(site.id))) {
      for (const [from, to] of [
        [id, member],
        [member, id],
      ] as const) {
        edges.push({ id: `${from} to ${to}`, from, to, capacity: "inf", transitTime, place });
      }
    }
    notices.count(
      `zone(s) of several nodes given a node "zone ID", joined to each in a time of ${transitTime.toDisplay()}`,
    );
    return id;
  }
}
