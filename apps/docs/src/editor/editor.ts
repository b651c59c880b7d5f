import { InputError } from "@ideflow/network";
import type { Point } from "@ideflow/render";
import { Camera, type Size } from "./camera.js";
import { type Draft, draftText, EMPTY_DRAFT, readDraft } from "./draft.js";
import * as edits from "./edits.js";
import { type Positions, pinned, positionsOf } from "./positions.js";
import { nodeRadius } from "./shapes.js";

export interface Item {
  readonly kind: "node" | "edge";
  readonly id: string;
}

/** Beyond these, a drawing by hand is no help and each change would be slow. */
const MOST_EDGES = 400;
const MOST_ITEMS = 1000;
const LONGEST_TEXT = 200_000;

/**
 * The drawing of a network file. The text is the truth: an edit hands a new text to `write`, and the
 * draft is what that text reads as.
 */
export class Editor {
  draft = EMPTY_DRAFT;
  positions: Positions = new Map();
  /** Why the text cannot be drawn, if it cannot. */
  obstacle = "";
  /** Why the last edit was not made, if it was not. */
  refusal = "";
  selection: Item | undefined = undefined;
  camera = new Camera({ width: 480, height: 320 });
  private text: string | undefined = undefined;

  /** @param write Changes with the same `gesture` in a row are undone together. */
  constructor(private readonly write: (text: string, gesture?: string) => void) {}

  /** Takes in a text that was changed elsewhere. Without one, the drawing is empty. */
  show(text: string = draftText(EMPTY_DRAFT)): void {
    if (text === this.text) return;
    const before = this.positions;
    this.read(text);
    const isSameScene =
      [...before.keys()].filter((id) => this.positions.has(id)).length > before.size / 2 &&
      [...this.positions.values()].every((point) => this.camera.shows(point));
    if (!isSameScene) this.fit();
  }

  fit(size: Size = this.camera.size): void {
    this.camera = Camera.fitting(size, [...this.positions.values()]);
  }

  select(item: Item | undefined): void {
    this.selection = item;
    this.refusal = "";
  }

  pixelOf(node: string): Point {
    return this.camera.toScreen(this.positions.get(node) as Point);
  }

  get nodeRadius(): number {
    return nodeRadius(this.draft, (node) => this.pixelOf(node));
  }

  /** Makes an edit, or says why not. */
  edit(change: (draft: Draft) => Draft, gesture?: string): boolean {
    try {
      const text = draftText(change(this.draft));
      this.read(text);
      this.write(text, gesture);
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.refusal = error.message;
      return false;
    }
  }

  /**
   * @param from A node to draw an edge from, to the new one.
   * @returns The new node's id.
   */
  addNode(pixel: Point, from?: string): string {
    const added = edits.addNode(pinned(this.draft, this.positions), this.camera.snap(pixel));
    const id = added.nodes.at(-1)?.id as string;
    this.edit(() => (from === undefined ? added : edits.addEdge(added, from, id)));
    this.select({ kind: "node", id });
    return id;
  }

  addEdge(from: string, to: string): void {
    const added = edits.addEdge(pinned(this.draft, this.positions), from, to);
    this.edit(() => added);
    this.select({ kind: "edge", id: added.edges.at(-1)?.id as string });
  }

  moveNode(id: string, pixel: Point, gesture?: string): void {
    const to = this.camera.snap(pixel);
    this.edit((draft) => edits.moveNode(pinned(draft, this.positions), id, to), gesture);
  }

  rename({ kind, id }: Item, name: string): void {
    const rename = kind === "node" ? edits.renameNode : edits.renameEdge;
    if (this.edit((draft) => rename(draft, id, name))) this.select({ kind, id: name });
  }

  remove({ kind, id }: Item): void {
    const remove = kind === "node" ? edits.removeNode : edits.removeEdge;
    this.edit((draft) => remove(pinned(draft, this.positions), id));
  }

  private read(text: string): void {
    this.text = text;
    this.obstacle = this.refusal = "";
    try {
      this.draft = drawable(text);
      this.positions = positionsOf(this.draft);
    } catch (error) {
      this.draft = EMPTY_DRAFT;
      this.positions = new Map();
      this.obstacle = (error as Error).message;
    }
    const { kind, id } = this.selection ?? {};
    const items = kind === "node" ? this.draft.nodes : this.draft.edges;
    if (!items.some((item) => item.id === id)) this.selection = undefined;
  }
}

function drawable(text: string): Draft {
  if (text.length <= LONGEST_TEXT) {
    const draft = readDraft(text);
    const { nodes, edges, inflows } = draft;
    if (edges.length <= MOST_EDGES && nodes.length + inflows.length <= MOST_ITEMS) return draft;
  }
  throw new InputError("this network is too large to edit as a drawing");
}
