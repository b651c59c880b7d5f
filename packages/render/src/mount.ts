import type { Flow } from "@ideflow/network";
import type { About } from "./about.js";
import { layout } from "./layout.js";
import { thinForDisplay } from "./thin.js";
import { createViewer } from "./viewer/viewer.js";

export interface ViewerOptions {
  readonly about?: About | undefined;
}

/**
 * Shows a flow in a web page, in the viewer of the HTML report. It follows the page's
 * `color-scheme`.
 *
 * @returns A function that removes the viewer.
 */
export function mountViewer(
  container: HTMLElement,
  flow: Flow,
  options: ViewerOptions = {},
): () => void {
  const shown = thinForDisplay(flow);
  return createViewer(container, shown, layout(flow.network), shown !== flow, options.about);
}
