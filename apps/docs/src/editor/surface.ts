// Hands the events of the drawing's SVG element to its gestures.
import type { Point } from "@ideflow/render";
import { nextTick } from "vue";
import type { Editor, Item } from "./editor.js";
import type { Gestures } from "./gestures.js";

/** Wheel pixels that zoom by a factor of e. */
const WHEEL_SCALE = 400;

export interface Surface {
  /** Puts the focus on the selection, once that is drawn, so that Tab goes on from there. */
  focus(): Promise<void>;
  disconnect(): void;
}

/** @param onEnter Called when Enter asks for the fields of the selection. */
export function connectSurface(
  svg: SVGSVGElement,
  editor: Editor,
  gestures: Gestures,
  onEnter: () => void,
): Surface {
  const pixelOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = svg.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };
  const itemOf = ({ target }: Event): Item | undefined => {
    const { kind, id } = (target as Element).closest<SVGElement>("[data-kind]")?.dataset ?? {};
    return kind && id !== undefined ? ({ kind, id } as Item) : undefined;
  };
  const focus = async (): Promise<void> => {
    await nextTick();
    (svg.querySelector<SVGElement>(".selected") ?? svg).focus({ preventScroll: true });
  };

  svg.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || !event.isPrimary) return;
    // A field that is being typed in has to take effect before the selection changes.
    svg.focus({ preventScroll: true });
    svg.setPointerCapture(event.pointerId);
    const item = itemOf(event);
    gestures.down(pixelOf(event), item?.kind === "edge" ? item.id : undefined);
  });
  // The browser would move the focus, and with it the selection, to whatever is under the pointer.
  svg.addEventListener("mousedown", (event) => event.preventDefault());
  svg.addEventListener("pointermove", (event) => event.isPrimary && gestures.move(pixelOf(event)));
  svg.addEventListener("pointerup", (event) => {
    gestures.up(pixelOf(event));
    void focus();
  });
  svg.addEventListener("pointercancel", () => gestures.abandon());
  svg.addEventListener("dblclick", (event) => gestures.doubleClick(pixelOf(event)));
  svg.addEventListener("focusin", (event) => {
    const item = itemOf(event);
    if (item) editor.select(item);
  });
  svg.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (gestures.key(event.key)) void focus();
    else if (event.key === "Enter") onEnter();
    else return;
    event.preventDefault();
  });
  svg.addEventListener("keyup", () => {
    gestures.isByKeys = true;
  });
  // Without Ctrl, which a pinch on a touchpad also sets, the wheel scrolls the page.
  svg.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    editor.camera = editor.camera.zoomed(Math.exp(-event.deltaY / WHEEL_SCALE), pixelOf(event));
  });

  const fit = (): void => editor.fit({ width: svg.clientWidth, height: svg.clientHeight });
  const observer = new ResizeObserver(fit);
  observer.observe(svg);
  return { focus, disconnect: () => observer.disconnect() };
}
