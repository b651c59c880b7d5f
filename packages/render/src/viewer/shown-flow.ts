import { type Edge, type Flow, parseFlow } from "@ideflow/network";
import type { Rational, RationalLike } from "@ideflow/rational";
import { type ShownUnits, shownUnits } from "../drawing/units.js";
import { unpack } from "../recording/packing.js";
import { type Recording, record } from "../recording/recording.js";
import { RecordedRoutes } from "../recording/routes.js";
import type { ViewerContent } from "../viewer-data.js";

/** The flow in a viewer: always in doubles for drawing, and exactly too if it is small. */
export class ShownFlow {
  readonly exact: Flow | undefined;
  readonly recording: Recording;
  readonly routes: RecordedRoutes;
  readonly units: ShownUnits;
  readonly phaseStarts: readonly RationalLike[];
  private lastAsked: { sink: string; time: Rational; edges: Edge[] } | undefined;

  constructor({ flow, phaseStarts, digest }: ViewerContent) {
    if (typeof flow === "string") {
      this.exact = parseFlow(flow);
      this.recording = record(this.exact);
    } else this.recording = unpack(flow);
    this.routes = new RecordedRoutes(this.recording, digest.equilibrium);
    this.units = shownUnits(this.recording.network);
    this.phaseStarts = this.exact?.phases.map(({ start }) => start) ?? phaseStarts;
  }

  activeEdgesAt(time: Rational, sink: string): Edge[] {
    if (this.lastAsked?.time !== time || this.lastAsked.sink !== sink) {
      const edges =
        this.exact?.activeEdgesAt(time, sink) ?? this.routes.activeEdgesAt(sink, time.toNumber());
      this.lastAsked = { sink, time, edges };
    }
    return this.lastAsked.edges;
  }
}
