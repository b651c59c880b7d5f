import type { Picture } from "../picture/picture.js";
import { button, element } from "./dom.js";
import { listenForKeys } from "./keys.js";
import { createSearch } from "./search.js";
import { type Selection, titleOf } from "./selection.js";
import { Stage } from "./stage.js";
import { STYLES } from "./styles.js";

/** What a frame asks of the page that fills it. */
export interface Subject<State> {
  readonly picture: Picture<State>;
  /** Called before each drawing. */
  stateAt(now: number): State;
  /** A few lines for a tooltip. */
  describe(selection: Selection): string[];
  /** What the side panel shows of the selection; without one, nothing. */
  inspect(selection: Selection | undefined): Node[];
  /** Says whether the key meant anything. */
  press?(key: string): boolean;
}

interface Parts {
  /** On the picture, below it, and beside it. */
  readonly tools: readonly Node[];
  readonly controls: readonly Node[];
  readonly panels: readonly Node[];
}

/** A picture with its legend, and a side panel with a search and the selection. */
export class Frame<State> {
  private readonly stage: Stage<State>;
  private readonly details = element("div", { tabindex: "-1" });
  private request: number | undefined;

  constructor(
    private readonly subject: Subject<State>,
    ownsPage: boolean,
  ) {
    const { picture } = subject;
    const listener = {
      onChange: () => this.requestDraw(),
      onPick: (selection: Selection | undefined) => this.select(selection),
      describe: (selection: Selection) => [
        titleOf(picture.scene.network, selection),
        ...subject.describe(selection),
      ],
    };
    this.stage = new Stage(picture, listener, ownsPage);
  }

  get selection(): Selection | undefined {
    return this.stage.selection;
  }

  /** Fills a container, and returns a function that empties it again. */
  mount(container: HTMLElement, { tools, controls, panels }: Parts): () => void {
    const { stage, subject, details } = this;
    const search = createSearch(subject.picture.scene.network, (found) => this.reveal(found));
    stage.tools.append(...tools);
    const root = element(
      "div",
      { class: "ideflow" },
      element("style", {}, STYLES),
      element("div", { class: "main" }, stage.element, stage.legend, ...controls),
      element(
        "div",
        { class: "side" },
        search,
        element("div", { class: "panels" }, details, ...panels),
      ),
    );
    const stopper = new AbortController();
    const observer = new ResizeObserver(() => stage.refresh());
    container.replaceChildren(root);
    listenForKeys(root, (key, withShift) => this.press(key, withShift), stopper.signal);
    observer.observe(stage.element);
    // The first drawing gives the legend its height, and so the picture what is left.
    this.draw(performance.now());
    stage.refresh();
    this.draw(performance.now());
    return () => {
      if (this.request !== undefined) cancelAnimationFrame(this.request);
      stopper.abort();
      observer.disconnect();
      root.remove();
    };
  }

  requestDraw(): void {
    this.request ??= requestAnimationFrame((now) => {
      this.request = undefined;
      this.draw(now);
    });
  }

  /** After a change in what is shown. */
  refresh(): void {
    this.stage.refresh();
    this.select(this.selection);
  }

  select(selection: Selection | undefined): void {
    const { details, subject } = this;
    const hadFocus = details.parentElement?.parentElement?.contains(document.activeElement);
    const content = subject.inspect(selection);
    details.replaceChildren();
    if (selection) {
      const title = element("h2", {}, titleOf(subject.picture.scene.network, selection));
      const close = button("×", () => this.select(undefined), "Clear the selection");
      const header = element("header", {}, title, close);
      details.append(element("section", { class: "inspector" }, header, ...content));
    }
    details.parentElement?.scrollTo(0, 0);
    if (hadFocus) details.focus({ preventScroll: true });
    this.stage.selection = selection;
    this.requestDraw();
  }

  /** Selects something and zooms to it. */
  reveal(selection: Selection): void {
    this.select(selection);
    this.stage.reveal(selection);
  }

  private draw(now: number): void {
    this.stage.draw(this.subject.stateAt(now));
  }

  private press(key: string, withShift: boolean): boolean {
    if (key === "Escape" && this.selection) this.select(undefined);
    else return this.stage.press(key, withShift) || (this.subject.press?.(key) ?? false);
    return true;
  }
}
