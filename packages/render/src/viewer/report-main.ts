// What runs inside an HTML report.

import type { PageContent } from "../report.js";
import { ComparisonViewer } from "./comparison-viewer.js";
import { Viewer } from "./viewer.js";

const main = document.querySelector("main") as HTMLElement;

try {
  const page: PageContent = JSON.parse(document.getElementById("content")?.textContent ?? "");
  if ("comparison" in page) new ComparisonViewer(page.comparison).mount(main);
  else new Viewer(page.content, true).mount(main, page.about);
} catch (error) {
  main.textContent = `The flow cannot be shown: ${error instanceof Error ? error.message : error}`;
}
