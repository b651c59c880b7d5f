import type { Edge } from "@ideflow/network";
import type { Point } from "../layout.js";
import { tag } from "../markup.js";
import { SCREEN } from "../palette.js";
import { drawEdges, drawFlow, drawNodes, drawQueues } from "../picture/draw.js";
import { drawLegend } from "../picture/legend.js";
import { drawNames } from "../picture/names.js";
import type { Scene } from "../picture/scene.js";
import { type Camera, fitCamera, View } from "../picture/view.js";
import { button, element, svgElement } from "./dom.js";
import { listenForGestures } from "./gestures.js";
import type { Selection } from "./inspector.js";

const ZOOM_STEP = 1.5;
const PICK_DISTANCE = 12;

/** The picture of the network, which can be zoomed, moved and clicked. */
export class Stage {
  readonly element: HTMLElement;
  readonly legend = svgElement("svg");

  /** What moves has a surface of its own, so that the browser need not paint the rest again. */
  private readonly layers = {
    flow: svgElement("svg"),
    edges: svgElement("svg"),
    queues: svgElement("svg"),
    nodes: svgElement("svg"),
  };
  /** Undefined while the whole network is fitted in. */
  private camera: Camera | undefined;
  private view: View | undefined;
  private drawnEdges: readonly Edge[] | undefined;
  private selection: Selection | undefined;

  constructor(
    private readonly scene: Scene,
    private readonly onChange: () => void,
    onPick: (selection: Selection | undefined) => void,
  ) {
    const zoom = element(
      "div",
      { class: "zoom" },
      button("+", () => this.zoom(ZOOM_STEP), "Zoom in"),
      button("−", () => this.zoom(1 / ZOOM_STEP), "Zoom out"),
      button("Fit", () => this.moveTo(undefined), "Fit the whole network"),
    );
    const attributes = {
      class: "stage",
      tabindex: "0",
      role: "group",
      "aria-label": "The network",
    };
    this.element = element("div", attributes, ...Object.values(this.layers), zoom);
    this.legend.classList.add("legend");
    for (const layer of Object.values(this.layers)) layer.style.willChange = "transform";
    listenForGestures(this.layers.nodes, {
      pan: (by) => this.pan(by),
      zoom: (factor, at) => this.zoom(factor, at),
      tap: (at) => onPick(this.pick(at)),
    });
  }

  /** Says whether the key meant anything here. */
  press(key: string, withShift: boolean): boolean {
    const step = {
      ArrowLeft: [60, 0],
      ArrowRight: [-60, 0],
      ArrowUp: [0, 60],
      ArrowDown: [0, -60],
    }[key];
    if (step && withShift) this.pan({ x: step[0] ?? 0, y: step[1] ?? 0 });
    else if (key === "+" || key === "=") this.zoom(ZOOM_STEP);
    else if (key === "-") this.zoom(1 / ZOOM_STEP);
    else if (key === "0") this.moveTo(undefined);
    else return false;
    return true;
  }

  select(selection: Selection | undefined): void {
    this.selection = selection;
  }

  resize(): void {
    this.moveTo(this.camera);
  }

  draw(time: number, activeEdges: readonly Edge[]): void {
    const { layers, drawnEdges } = this;
    const isNewView = !this.view;
    const view = this.view ?? this.look();
    if (
      isNewView ||
      drawnEdges?.length !== activeEdges.length ||
      drawnEdges.some((edge, i) => edge !== activeEdges[i])
    ) {
      layers.edges.innerHTML = drawEdges(view, activeEdges, SCREEN);
      this.drawnEdges = activeEdges;
    }
    layers.flow.innerHTML = this.highlight(view) + drawFlow(view, time, SCREEN);
    layers.queues.innerHTML = drawQueues(view, time, SCREEN);
  }

  private look(): View {
    const { clientWidth: width, clientHeight: height } = this.element;
    const view = new View(this.scene, width, height, this.camera);
    const legend = drawLegend(view, width, SCREEN);
    this.layers.nodes.innerHTML = drawNodes(view, SCREEN) + drawNames(view, SCREEN);
    this.legend.innerHTML = legend.markup;
    this.legend.style.height = `${legend.height}px`;
    this.view = view;
    return view;
  }

  private highlight(view: View): string {
    const { selection } = this;
    if (selection?.kind === "edge") {
      const d = view.curves[selection.edge.index]?.path();
      return tag("path", {
        d,
        fill: "none",
        stroke: SCREEN.selected,
        "stroke-width": view.flowWidth + 8,
        "stroke-linecap": "round",
      });
    }
    const node = view.nodes.find(({ id }) => id === selection?.node);
    return node
      ? tag("circle", { cx: node.x, cy: node.y, r: view.nodeRadius + 9, fill: SCREEN.selected })
      : "";
  }

  private pick(at: Point): Selection | undefined {
    const { view } = this;
    if (!view) return undefined;
    let best: Selection | undefined;
    let nearest = PICK_DISTANCE;
    for (const { edge } of this.scene.edges) {
      const distance = view.curves[edge.index]?.distanceTo(at) ?? Infinity;
      if (distance < nearest) [best, nearest] = [{ kind: "edge", edge }, distance];
    }
    // Edges end at nodes, so a node gets a head start.
    for (const { id, x, y } of view.nodes) {
      const distance = Math.hypot(x - at.x, y - at.y) - view.nodeRadius - 2;
      if (distance < nearest) [best, nearest] = [{ kind: "node", node: id }, distance];
    }
    return best;
  }

  private get fitted(): Camera {
    return fitCamera(this.scene, this.element.clientWidth, this.element.clientHeight);
  }

  private pan(by: Point): void {
    const { scale, x, y } = this.camera ?? this.fitted;
    this.moveTo({ scale, x: x + by.x, y: y + by.y });
  }

  private zoom(
    wish: number,
    at: Point = { x: this.element.clientWidth / 2, y: this.element.clientHeight / 2 },
  ): void {
    const { scale, x, y } = this.camera ?? this.fitted;
    const factor = Math.min(
      Math.max(wish, this.fitted.scale / 4 / scale),
      (5000 * this.fitted.scale) / scale,
    );
    this.moveTo({
      scale: scale * factor,
      x: at.x + (x - at.x) * factor,
      y: at.y + (y - at.y) * factor,
    });
  }

  private moveTo(camera: Camera | undefined): void {
    this.camera = camera;
    this.view = undefined;
    this.onChange();
  }
}
