// Road signs on the edges whose capacity is not the usual one.
import type { Edge, Network } from "@ideflow/network";
import { joined, type Key, wordKey } from "../drawing/legend.js";
import { discs, group, lines, type Mark, segment } from "../drawing/marks.js";
import type { Point } from "../layout.js";
import { capacityOf } from "../recording/capacity.js";
import type { View } from "./view.js";

const MEANINGS = { closed: "closed", reduced: "reduced capacity", raised: "raised capacity" };

type Sign = keyof typeof MEANINGS;

const RADIUS = 8;

function signFor({ capacity: usual }: Edge, capacity: number): Sign | undefined {
  if (capacity === usual.toNumber()) return undefined;
  return capacity === 0 ? "closed" : capacity < usual.toNumber() ? "reduced" : "raised";
}

/** The signs that an edge has at some time, the gravest first. */
function signsOf(edge: Edge): Sign[] {
  const signs = edge.changes?.map(({ capacity }) => signFor(edge, capacity.toNumber()));
  return signs ? (Object.keys(MEANINGS) as Sign[]).filter((sign) => signs.includes(sign)) : [];
}

/** A no-entry sign, or a triangle that points down or up. */
function drawSign(sign: Sign, { x, y }: Point): Mark {
  const outline = { stroke: "paper", width: 1.5 } as const;
  if (sign === "closed") {
    return group({ name: sign }, [
      discs([{ x, y, r: RADIUS }], { ...outline, fill: "warning" }),
      lines([segment(x - 5, y, 10, 0)], { stroke: "paper", width: 3 }),
    ]);
  }
  const down = sign === "reduced" ? RADIUS : -RADIUS;
  const corners = [{ x, y: y + down }, ...segment(x - RADIUS, y - 0.7 * down, 2 * RADIUS, 0)];
  return group({ name: sign }, [
    lines([corners], { ...outline, fill: down > 0 ? "warning" : "link" }),
  ]);
}

/** @param time Without one, each edge gets the gravest sign that it ever has. */
export function drawIncidents({ scene: { network }, curves }: View, time?: number): Mark[] {
  if (!network.hasCapacityChanges) return [];
  const signs = network.edges.flatMap((edge) => {
    const curve = edge.changes && curves[edge.index];
    if (!curve) return [];
    const sign = time === undefined ? signsOf(edge)[0] : signFor(edge, capacityOf(edge).at(time));
    return sign ? drawSign(sign, curve.at(0.62)) : [];
  });
  return [group({ name: "incidents" }, signs)];
}

/** @param when What follows each meaning, such as " for a time". */
export function incidentKeys({ edges }: Network, when = ""): Key[] {
  return Array.from(new Set(edges.flatMap(signsOf)), (sign) => {
    const symbol = { marks: [drawSign(sign, { x: RADIUS, y: 0 })], width: 2 * RADIUS };
    return joined([symbol, wordKey(MEANINGS[sign] + when)]);
  });
}
