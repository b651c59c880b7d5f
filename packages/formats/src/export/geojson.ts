import { type Edge, edgeName, type Flow, InputError, type Network } from "@ideflow/network";
import { coordinateSystemOf, edgeGeometry, type Polyline } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { placement } from "./coordinates.js";
import { withClockColumns } from "./tables/clock-columns.js";
import { totalRows } from "./tables/totals.js";

export interface GeoJsonOptions {
  /** Count only this sink's flow. The queues are everybody's. */
  readonly sink?: string | undefined;
  /** The system of the coordinates, in place of `meta.crs`: an EPSG code, a PROJ string or WKT. */
  readonly crs?: string | undefined;
  /** Hears of coordinates that are missing, or may not be longitude and latitude. */
  readonly onNotice?: ((text: string) => void) | undefined;
}

/**
 * Writes each edge as a line, with the figures of the `"totals"` table, for a GIS.
 *
 * @throws InputError if no edge has coordinates.
 */
export function* geoJsonChunks(flow: Flow, options: GeoJsonOptions = {}): Generator<string> {
  const { network } = flow;
  const { sink, crs = coordinateSystemOf(network), onNotice } = options;
  const lines = network.edges.map((edge) => lineOf(network, edge));
  const missing = lines.filter((line) => !line).length;
  if (missing > 0 && missing === lines.length) {
    throw new InputError(
      "the network has no coordinates; solve it with --nodes, or give its nodes x and y",
    );
  }
  const table = totalRows(flow, { sink, interval: undefined, exact: false });
  const [heading = [], ...rows] = withClockColumns(network, table);
  const { status, code, notice, place } = placement(
    lines.flatMap((line) => line ?? []),
    crs,
  );
  if (notice) onNotice?.(notice);
  if (missing > 0) {
    onNotice?.(`for lack of coordinates, ${missing} of the ${lines.length} edges have no geometry`);
  }

  const equilibrium = flow.equilibrium === "dynamic" ? flow.equilibrium : undefined;
  const about = {
    type: "FeatureCollection",
    // The current standard has dropped this member, but GIS programs still use it.
    crs: code && { type: "name", properties: { name: `urn:ogc:def:crs:EPSG::${code}` } },
    ideflow: { coordinates: status, notice, sink, equilibrium },
  };
  yield `${JSON.stringify(about).slice(0, -1)},"features":[`;
  for (const [i, row] of rows.entries()) {
    const figures = row.map((cell, column) => [
      heading[column],
      cell instanceof Rational ? cell.toNumber() : cell,
    ]);
    const totals = Object.fromEntries(figures);
    const line = lines[i];
    const feature = {
      type: "Feature",
      geometry: line ? { type: "LineString", coordinates: line.map(place) } : null,
      properties: {
        ...totals,
        mean_wait: totals.volume > 0 ? totals.total_wait / totals.volume : null,
        name: edgeName(network, network.edges[i] as Edge) ?? null,
      },
    };
    yield `${i > 0 ? "," : ""}\n${JSON.stringify(feature)}`;
  }
  yield "\n]}\n";
}

function lineOf(network: Network, edge: Edge): Polyline | undefined {
  const ends = [edge.from, edge.to].flatMap((id) => {
    const { x, y } = network.node(id);
    return x === undefined || y === undefined ? [] : [[x, y] as const];
  });
  return edgeGeometry(network, edge) ?? (ends.length === 2 ? ends : undefined);
}
