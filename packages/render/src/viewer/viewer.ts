import type { Edge, Flow, Network } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import type { About } from "../about.js";
import type { Point } from "../layout.js";
import { buildScene } from "../picture/scene.js";
import { tellingTime } from "../telling-time.js";
import { THINNED_NOTE } from "../thin.js";
import { Clock } from "./clock.js";
import { element, field } from "./dom.js";
import { Inspector, type Selection } from "./inspector.js";
import { Stage } from "./stage.js";
import { STYLES } from "./styles.js";
import { createSummary } from "./summary.js";

const HELP =
  "Click an edge or a node for its plots. Space plays, ← and → step by phase, " +
  "+ and − zoom, Shift and the arrows move, 0 fits.";

/** Fills `container` with the viewer, and returns a function that removes it again. */
export function createViewer(
  container: HTMLElement,
  flow: Flow,
  positions: ReadonlyMap<string, Point>,
  isThinned: boolean,
  about: About = {},
): () => void {
  let frame: number | undefined;
  let inspector: Inspector | undefined;
  let active: { time: Rational; edges: Edge[] } | undefined;

  const requestDraw = (): void => {
    frame ??= requestAnimationFrame(draw);
  };
  const draw = (now: number): void => {
    frame = undefined;
    clock.tick(now);
    const { time } = clock;
    if (active?.time !== time)
      active = { time, edges: flow.activeEdgesAt(time, flow.network.sinks[0]) };
    stage.draw(time.toNumber(), active.edges);
    inspector?.update(time, active.edges);
    if (clock.isPlaying) requestDraw();
  };
  const select = (selection: Selection | undefined): void => {
    const hadFocus = details.contains(document.activeElement);
    inspector = selection && new Inspector(flow, selection, select);
    details.replaceChildren(inspector?.element ?? "");
    if (hadFocus) details.focus({ preventScroll: true });
    stage.select(selection);
    requestDraw();
  };

  const clock = new Clock(flow, tellingTime(flow), requestDraw);
  const stage = new Stage(buildScene(flow, positions), requestDraw, select);
  const details = element("div", { tabindex: "-1" });
  const search = field("Find a node or an edge", (text) => select(find(flow.network, text)));
  search.placeholder = "Find: an id, “node 10” or “edge 10”";
  const summary = createSummary(flow, ({ edge, time }) => {
    clock.seek(time);
    select({ kind: "edge", edge });
  });
  const note = isThinned ? element("p", { role: "note" }, THINNED_NOTE) : "";
  const { question, answer, solver, settings = {}, verdict, notices = [] } = about;
  const said = [
    question,
    answer,
    solver,
    ...Object.entries(settings).map((pair) => pair.join(" ")),
    verdict,
    ...notices,
  ].flatMap((line) => (line ? element("p", {}, line) : []));
  const root = element(
    "div",
    { class: "ideflow" },
    element("style", {}, STYLES),
    element(
      "div",
      { class: "main" },
      note,
      stage.element,
      clock.element,
      stage.legend,
      element("p", {}, HELP),
    ),
    element("div", { class: "side" }, summary, search, details, ...said),
  );

  const onKey = (event: KeyboardEvent): void => {
    const { key, shiftKey, target } = event;
    const isOurs = target === document.body || root.contains(target as Node);
    const usesKey =
      target instanceof Element &&
      target.matches(key === " " ? "button, summary, select, [type=text]" : "input, select");
    if (!isOurs || usesKey || event.ctrlKey || event.metaKey || event.altKey) return;
    if (stage.press(key, shiftKey) || clock.press(key)) event.preventDefault();
  };
  const observer = new ResizeObserver(() => stage.resize());
  container.replaceChildren(root);
  document.addEventListener("keydown", onKey);
  observer.observe(stage.element);
  draw(performance.now());

  return () => {
    if (frame !== undefined) cancelAnimationFrame(frame);
    document.removeEventListener("keydown", onKey);
    observer.disconnect();
    root.remove();
  };
}

/** A node comes before an edge of the same id, unless the text says which is meant. */
function find(network: Network, text: string): Selection {
  const [, kind, id = text] = /^(node|edge) (.+)$/i.exec(text) ?? [];
  const isEdge = kind
    ? kind.toLowerCase() === "edge"
    : !network.nodes.some((node) => node.id === id) && network.edges.some((edge) => edge.id === id);
  return isEdge
    ? { kind: "edge", edge: network.edge(id) }
    : { kind: "node", node: network.node(id).id };
}
