// A second construction of the dynamic equilibrium, which shares no logic with the solver. Its
// clocks run forward from the sources, and Lemke's algorithm finds each thin flow from scratch.
import { Rational } from "@ideflow/rational";
import { Affine } from "../../solver-thin-flow/src/affine.js";
import { solveComplementarity } from "../../solver-thin-flow/src/complementarity.js";

const { ZERO, ONE } = Rational;

const changeAt = (edge, time) =>
  edge.changes?.find(({ start, end }) => start.le(time) && !end?.le(time));
const capacityAt = (edge, time) => changeAt(edge, time)?.capacity ?? edge.capacity;
const reopening = (edge, time) =>
  capacityAt(edge, time).sign > 0 ? time : reopening(edge, changeAt(edge, time).end);

/**
 * Yields the middle of each phase: the time at the sink, and for each node that has flow, its clock
 * and the speed of that. Precondition: the demand ends.
 */
export function* thinFlowsByLemke(network) {
  const { sink } = network;
  const roads = network.edges.filter(
    ({ from, to }) =>
      from !== sink &&
      from !== to &&
      network.reachesSink(to) &&
      (to === sink || network.node(to).through !== false),
  );
  const clocks = new Map(network.nodes.map(({ id }) => [id, ZERO]));
  for (;;) {
    const nodes = moveIdleClocks(network, roads, clocks);
    if (!nodes.includes(sink)) return;
    const links = roads
      .filter(({ from }) => nodes.includes(from))
      .map((edge) => {
        const served = clocks.get(edge.to).sub(edge.transitTime);
        const wait = served.sub(clocks.get(edge.from));
        return { ...edge, served, wait, capacity: capacityAt(edge, served) };
      });
    const demand = (node) => network.sources.get(node)?.at(clocks.get(node)) ?? ZERO;
    const { speeds, busy } = thinFlow(nodes, sink, links, demand);

    const limits = [];
    const reach = (gap, speed) => gap.sign * speed.sign > 0 && limits.push(gap.div(speed));
    for (const { from, to, wait, served, changes = [] } of links) {
      reach(wait, speeds.get(from).sub(speeds.get(to)));
      for (const time of changes.flatMap(({ start, end }) => (end ? [start, end] : start))) {
        reach(time.sub(served), speeds.get(to));
      }
    }
    for (const node of nodes) {
      for (const { time } of network.sources.get(node)?.steps ?? []) {
        reach(time.sub(clocks.get(node)), speeds.get(node));
      }
    }
    const length = limits.reduce((a, b) => a.min(b));
    const after = (node, time) => clocks.get(node).add(speeds.get(node).mul(time));
    yield {
      arrival: after(sink, length.div(2)),
      nodes: busy.map((id) => ({ id, clock: after(id, length.div(2)), speed: speeds.get(id) })),
    };
    for (const node of nodes) clocks.set(node, after(node, length));
  }
}

/** Dijkstra's algorithm from the sources that will still send. Returns the nodes, earliest first. */
function moveIdleClocks(network, roads, clocks) {
  const offers = [];
  for (const [node, rate] of network.sources) {
    const times = [clocks.get(node), ...rate.steps.map(({ time }) => time)];
    const time = times.find((time) => time.ge(clocks.get(node)) && rate.at(time).sign > 0);
    if (time) offers.push({ node, time });
  }
  const reached = [];
  while (offers.length > 0) {
    const { node, time } = offers.sort((a, b) => b.time.compare(a.time)).pop();
    if (reached.includes(node)) continue;
    reached.push(node);
    clocks.set(node, time);
    for (const edge of roads.filter(({ from }) => from === node)) {
      const served = reopening(edge, time.max(clocks.get(edge.to).sub(edge.transitTime)));
      offers.push({ node: edge.to, time: served.add(edge.transitTime) });
    }
  }
  return reached;
}

/** The thin flow as a linear complementarity problem. */
function thinFlow(nodes, sink, links, demand) {
  const inner = nodes.filter((node) => node !== sink);
  const used = links.filter(({ wait, capacity }) => wait.sign >= 0 && capacity.sign > 0);
  const tight = used.filter(({ wait }) => wait.sign === 0);
  const speed = (node) => (node === sink ? new Affine(ONE) : Affine.variable(inner.indexOf(node)));
  const most = (link) => speed(link.to).times(link.capacity);
  const flow = (link) =>
    link.wait.sign > 0 ? most(link) : Affine.variable(inner.length + 2 * tight.indexOf(link));
  const total = (list) => list.reduce((sum, link) => sum.plus(flow(link)), new Affine(ZERO));
  const outflow = (node) => total(used.filter(({ from }) => from === node));
  const slacks = [
    ...inner.map((node) =>
      total(used.filter(({ to }) => to === node))
        .plus(speed(node).times(demand(node)))
        .minus(outflow(node)),
    ),
    // The second variable of a tight link is the slope of its wait.
    ...tight.flatMap((link, i) => [
      speed(link.from)
        .minus(speed(link.to))
        .plus(Affine.variable(inner.length + 2 * i + 1)),
      most(link).minus(flow(link)),
    ]),
  ];
  const pivots = solveComplementarity(slacks.map((slack) => ({ slack, isCovered: true })));
  let pivot = pivots.next();
  while (!pivot.done) pivot = pivots.next();
  const values = pivot.value;

  const busy = inner.filter((node) => outflow(node).at(values).sign > 0);
  const speeds = new Map();
  for (const node of nodes) {
    const offers = used
      .filter(({ to }) => to === node)
      .map(({ from, wait }) => (wait.sign > 0 ? ZERO : speeds.get(from)));
    if (node === sink || busy.includes(node)) speeds.set(node, speed(node).at(values));
    else speeds.set(node, demand(node).sign > 0 ? ZERO : offers.reduce((a, b) => a.min(b)));
  }
  return { speeds, busy };
}
