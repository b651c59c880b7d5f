import type { Point } from "../layout.js";
import { distance } from "../picture/curve.js";

/** A press that moves less than this many pixels is a tap. */
const TAP_SLACK = 4;

interface Gestures {
  pan(by: Point): void;
  zoom(factor: number, at: Point): void;
  tap(at: Point): void;
  /** Without a place, the pointer has left or is busy. */
  hover(at?: Point): void;
  /** Whether the wheel zooms by itself. With Ctrl or ⌘, as in a touchpad's pinch, it always does. */
  takesWheel(): boolean;
  wheelPassed(): void;
}

/** Turns dragging, pinching, the wheel and clicks into gestures, in the surface's own pixels. */
export function listenForGestures(surface: SVGElement, gestures: Gestures): void {
  const pointers = new Map<number, Point>();
  let travelled = 0;
  const placeOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = surface.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };

  surface.addEventListener("pointerdown", (event) => {
    surface.setPointerCapture(event.pointerId);
    travelled = pointers.size === 0 ? 0 : Infinity;
    pointers.set(event.pointerId, placeOf(event));
  });
  surface.addEventListener("pointermove", (event) => {
    const [from, to] = [pointers.get(event.pointerId), placeOf(event)];
    gestures.hover(from ? undefined : to);
    if (!from) return;
    const other = [...pointers.values()].find((point) => point !== from);
    pointers.set(event.pointerId, to);
    travelled += distance(from, to);
    if (other) gestures.zoom(distance(to, other) / distance(from, other) || 1, other);
    else if (travelled >= TAP_SLACK) gestures.pan({ x: to.x - from.x, y: to.y - from.y });
  });
  surface.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && travelled < TAP_SLACK) gestures.tap(placeOf(event));
  });
  surface.addEventListener("pointerleave", () => gestures.hover());
  surface.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  surface.addEventListener(
    "wheel",
    (event) => {
      if (!event.ctrlKey && !event.metaKey && !gestures.takesWheel()) return gestures.wheelPassed();
      event.preventDefault();
      gestures.zoom(Math.exp(-event.deltaY / 400), placeOf(event));
    },
    { passive: false },
  );
}
