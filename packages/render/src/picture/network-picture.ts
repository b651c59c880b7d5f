import type { Network } from "@ideflow/network";
import type { Key } from "../drawing/legend.js";
import type { Mark } from "../drawing/marks.js";
import { type Bounds, positionsOf } from "../layout.js";
import { wholeOf } from "./camera.js";
import { drawEdges, terminalKeys } from "./draw-network.js";
import { drawIncidents, incidentKeys } from "./incidents.js";
import { figureKeys } from "./names.js";
import { drawAnnotations, type Picture } from "./picture.js";
import { buildScene, type Scene } from "./scene.js";
import type { View } from "./view.js";

/** A network without any flow. */
export class NetworkPicture implements Picture<void> {
  readonly scene: Scene;
  readonly focus: Bounds;

  constructor(private readonly network: Network) {
    const { sinks, sources } = network;
    this.scene = buildScene(network, positionsOf(network), { sinks, sources: sources.keys() });
    this.focus = wholeOf(this.scene);
  }

  draw(view: View): Mark[] {
    const roads = this.scene.edges.filter(({ isConnector }) => !isConnector);
    return drawEdges(
      view,
      roads.map(({ edge }) => edge),
    );
  }

  annotate(view: View): Mark[] {
    return [...drawIncidents(view), ...drawAnnotations(view, [])];
  }

  legend(view: View): Key[] {
    return [
      ...incidentKeys(this.network, " for a time"),
      ...terminalKeys(view, this.network.sinks),
      ...figureKeys(view),
    ];
  }
}
