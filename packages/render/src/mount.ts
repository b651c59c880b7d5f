import type { Flow } from "@ideflow/network";
import type { About } from "./about.js";
import { Viewer } from "./viewer/viewer.js";
import { contentOf, type ViewerData } from "./viewer-data.js";

export interface ViewerOptions {
  readonly about?: About | undefined;
  /**
   * Goes on from the last viewer in the same container, with its time, selection and sink. That
   * suits a network that has been edited.
   */
  readonly resume?: boolean | undefined;
}

const lastViewers = new WeakMap<HTMLElement, { viewer: Viewer; remove: () => void }>();

/**
 * Shows a flow in a web page, in the viewer of the HTML report, in place of any that the container
 * has. It follows the page's `color-scheme`, and is as high as the CSS variable `--ideflow-height`.
 *
 * @returns A function that removes the viewer.
 */
export function mountViewer(
  container: HTMLElement,
  flow: Flow | ViewerData,
  options: ViewerOptions = {},
): () => void {
  const viewer = new Viewer(contentOf(flow), false);
  const last = lastViewers.get(container);
  if (last && options.resume) viewer.resume(last.viewer.bookmark);
  last?.remove();
  const remove = viewer.mount(container, options.about);
  lastViewers.set(container, { viewer, remove });
  return remove;
}
