import { setLegend } from "../drawing/legend.js";
import type { Size } from "../drawing/marks.js";
import type { Point } from "../layout.js";
import { type Camera, centredCamera, fitCamera, wholeOf } from "../picture/camera.js";
import { drawRoads } from "../picture/draw-network.js";
import type { Picture } from "../picture/picture.js";
import { clamp, View } from "../picture/view.js";
import { button, canvas, element, paint } from "./dom.js";
import { listenForGestures } from "./gestures.js";
import { extentOf, highlighted, pick, type Selection } from "./selection.js";

const ZOOM_STEP = 1.5;
const PAN_STEPS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: 60, y: 0 },
  ArrowRight: { x: -60, y: 0 },
  ArrowUp: { x: 0, y: 60 },
  ArrowDown: { x: 0, y: -60 },
};
/** What is found is shown with short edges this many pixels long, if it then still fits well. */
const CLOSE_SPACING = 30;
/** The first view keeps clear of the menus and buttons, which take about this many pixels. */
const TOOLBAR = 34;

interface Listener {
  onChange(): void;
  onPick(selection: Selection | undefined): void;
  /** The lines of a tooltip. */
  describe(selection: Selection): string[];
}

/** A picture that can be zoomed, moved, pointed at and clicked. */
export class Stage<State> {
  readonly element: HTMLElement;
  readonly legend = canvas({ class: "legend", role: "img", "aria-label": "Legend" });
  readonly tools: HTMLElement = element("div", { class: "tools" });
  selection: Selection | undefined;

  private readonly zoomButtons: HTMLElement;
  /** What moves has a surface of its own, so that the browser need not paint the rest again. */
  private readonly layers = { under: canvas(), moving: canvas(), over: canvas() };
  private readonly tooltip = element("div", { class: "tooltip", role: "tooltip", hidden: "" });
  private readonly hint = element("div", { class: "hint" }, "Hold Ctrl or ⌘ to zoom");
  /** Undefined while the picture's focus is fitted in. */
  private camera: Camera | undefined;
  /** What is on the screen, and so what the pointer is at, even if the next drawing will change it. */
  private view: View | undefined;
  private isViewOutdated = false;
  private hovered: Selection | undefined;

  /** @param ownsPage If so, and the page has nothing to scroll, the wheel zooms. */
  constructor(
    private readonly picture: Picture<State>,
    private readonly listener: Listener,
    ownsPage: boolean,
  ) {
    const showAll = (): void => this.moveTo(fitCamera(wholeOf(picture.scene), this.size));
    this.zoomButtons = element(
      "div",
      { class: "zoom" },
      button("+", () => this.zoom(ZOOM_STEP), "Zoom in"),
      button("−", () => this.zoom(1 / ZOOM_STEP), "Zoom out"),
      button("Fit", () => this.moveTo(undefined), "Fit the first view"),
      picture.scene.isMap ? button("All", showAll, "All of the network") : "",
    );
    this.element = element(
      "div",
      { class: "stage", tabindex: "0", role: "group", "aria-label": "The network" },
      ...[...Object.values(this.layers), this.tools, this.zoomButtons, this.hint, this.tooltip],
    );
    // On a narrow screen, the picture is as high as its content needs.
    const { left, right, low, high } = picture.focus;
    this.element.style.setProperty(
      "--ideflow-shape",
      `${clamp((high - low) / (right - left) || 0, 0.4, 2)}`,
    );
    listenForGestures(this.layers.over, {
      pan: (by) => this.pan(by),
      zoom: (factor, at) => this.zoom(factor, at),
      tap: (at) => listener.onPick(this.view && pick(this.view, at)),
      hover: (at) => this.hover(at),
      takesWheel: () => ownsPage && document.documentElement.scrollHeight <= innerHeight,
      wheelPassed: () => void this.hint.animate({ opacity: [1, 1, 0] }, 1500),
    });
  }

  /** Says whether the key meant anything here. */
  press(key: string, withShift: boolean): boolean {
    const step = PAN_STEPS[key];
    if (step && withShift) this.pan(step);
    else if (key === "+" || key === "=") this.zoom(ZOOM_STEP);
    else if (key === "-") this.zoom(1 / ZOOM_STEP);
    else if (key === "0") this.moveTo(undefined);
    else return false;
    return true;
  }

  /** Zooms in on something, unless it is large enough in the first view. */
  reveal(selection: Selection): void {
    const { scene } = this.picture;
    const { size, fitted } = this;
    const extent = extentOf(scene, selection);
    const wish = Math.max(2.5 * fitted.scale, CLOSE_SPACING / scene.spacing);
    const scale = Math.min(wish, 0.6 * fitCamera(extent, size).scale);
    const isCloser = scale > 1.2 * fitted.scale;
    this.moveTo(isCloser || scene.isMap ? centredCamera(extent, size, scale) : undefined);
  }

  /** Draws everything anew, as after a change of size or of what the legend explains. */
  refresh(): void {
    this.moveTo(this.camera);
  }

  draw(state: State): void {
    const view = this.view && !this.isViewOutdated ? this.view : this.look(state);
    const marks = highlighted(this.picture.draw(view, state), view, this.selection);
    paint(this.layers.moving, marks);
    this.fillTooltip();
  }

  private look(state: State): View {
    const { picture, layers, size } = this;
    const view = new View(picture.scene, size, this.camera ?? this.fitted);
    const legend = setLegend(picture.legend(view, state), size.width, 26);
    paint(layers.under, picture.scene.isMap ? [drawRoads(view)] : []);
    paint(layers.over, picture.annotate(view, state));
    paint(this.legend, legend.marks);
    this.legend.style.height = `${legend.height}px`;
    this.view = view;
    this.isViewOutdated = false;
    return view;
  }

  private hover(at: Point | undefined): void {
    const { tooltip, size } = this;
    this.hovered = at && this.view && pick(this.view, at);
    this.layers.over.style.cursor = this.hovered ? "pointer" : "";
    this.fillTooltip();
    if (!at || !this.hovered) return;
    const beside = (place: number, own: number, room: number): number =>
      Math.max(0, place + 14 + own > room ? place - 14 - own : place + 14);
    const x = beside(at.x, tooltip.offsetWidth, size.width);
    tooltip.style.translate = `${x}px ${beside(at.y, tooltip.offsetHeight, size.height)}px`;
  }

  private fillTooltip(): void {
    const { tooltip, hovered } = this;
    tooltip.hidden = !hovered;
    if (hovered)
      tooltip.replaceChildren(
        ...this.listener.describe(hovered).map((line) => element("div", {}, line)),
      );
  }

  private get size(): Size {
    return { width: this.element.clientWidth, height: this.element.clientHeight };
  }

  private get fitted(): Camera {
    const { focus } = this.picture;
    const { size, tools, zoomButtons } = this;
    const camera = fitCamera(focus, size);
    const [left, right] = [focus.left, focus.right].map((x) => camera.scale * x + camera.x) as [
      number,
      number,
    ];
    const isUnder = ({ offsetLeft, offsetWidth, offsetTop }: HTMLElement): boolean =>
      offsetWidth > 0 &&
      offsetTop < TOOLBAR &&
      left < offsetLeft + offsetWidth &&
      offsetLeft < right;
    if (!isUnder(tools) && !isUnder(zoomButtons)) return camera;
    const lower = fitCamera(focus, { ...size, height: size.height - TOOLBAR });
    return { ...lower, y: lower.y + TOOLBAR };
  }

  private pan(by: Point): void {
    const { scale, x, y } = this.camera ?? this.fitted;
    this.moveTo({ scale, x: x + by.x, y: y + by.y });
  }

  private zoom(
    wish: number,
    at: Point = { x: this.size.width / 2, y: this.size.height / 2 },
  ): void {
    const { scale, x, y } = this.camera ?? this.fitted;
    const whole = fitCamera(wholeOf(this.picture.scene), this.size).scale;
    const factor = clamp(wish, whole / 4 / scale, (5000 * whole) / scale);
    this.moveTo({
      scale: scale * factor,
      x: at.x + (x - at.x) * factor,
      y: at.y + (y - at.y) * factor,
    });
  }

  private moveTo(camera: Camera | undefined): void {
    this.camera = camera;
    this.isViewOutdated = true;
    this.hovered = undefined;
    this.listener.onChange();
  }
}
