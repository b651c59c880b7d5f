import type { Point } from "@ideflow/render";
import type { Editor, Item } from "./editor.js";
import { distance } from "./lines.js";

export const TOOLS = {
  select: { label: "Move", help: "ν capacity · τ transit time · ● source · ■ sink" },
  node: { label: "Add node", help: "Click where a node is to be." },
  edge: { label: "Add edge", help: "Drag from the tail to the head. Empty spots become nodes." },
};

export type Tool = keyof typeof TOOLS;

/** A press that moves less than this many pixels is a click. */
const CLICK_SLACK = 4;
/** Between a node and the one that the keyboard adds beside it. */
const SPACING = 80;

const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** What the pointer and the keys do to a drawing. All points are in its pixels. */
export class Gestures {
  tool: Tool = "select";
  /** The tail of an edge that still needs its head. */
  tail: string | undefined = undefined;
  pointer: Point | undefined = undefined;
  /** Whether the keyboard was used last, and not the pointer. */
  isByKeys = false;
  private press: { at: Point; node: string | undefined; hasMoved: boolean } | undefined = undefined;

  constructor(private readonly editor: Editor) {}

  choose(tool: Tool): void {
    this.tool = tool;
    this.isByKeys = false;
    this.tail = undefined;
  }

  get help(): string {
    const hasTail = this.tail !== undefined;
    if (!this.isByKeys) return hasTail ? "Now choose the edge's head." : TOOLS[this.tool].help;
    return hasTail
      ? "Tab to the edge's head, then Enter · N for a new node · Esc"
      : "Tab picks · N node · E edge · arrows move · Enter edits · Delete";
  }

  /** The ends of the edge under way: it leads to the pointer, or to the node that has the focus. */
  get openEdge(): [Point, Point] | undefined {
    const { editor, tail } = this;
    const { selection } = editor;
    if (tail === undefined || !editor.positions.has(tail)) return undefined;
    const from = editor.pixelOf(tail);
    const picked = selection?.kind === "node" ? editor.pixelOf(selection.id) : undefined;
    const to = (this.isByKeys ? picked : this.pointer) ?? from;
    return distance(from, to) > this.reach ? [from, to] : undefined;
  }

  /** Where a node is drawn: one that is dragged follows the pointer until it is dropped. */
  pixelOf(node: string): Point {
    const { editor, press } = this;
    return this.tool !== "edge" && press?.hasMoved && press.node === node && this.pointer
      ? editor.camera.toScreen(editor.camera.snap(this.pointer))
      : editor.pixelOf(node);
  }

  /** @param edge The edge under the pointer, if there is one. */
  down(at: Point, edge?: string): void {
    const node = this.nodeAt(at);
    this.pointer = at;
    this.isByKeys = false;
    if (this.tail !== undefined) this.endEdge(this.tail, node, at);
    else if (node === undefined && edge !== undefined && this.tool !== "node") {
      this.editor.select({ kind: "edge", id: edge });
    } else this.hold(at, node);
  }

  move(to: Point): void {
    const { editor, press, pointer = to } = this;
    this.pointer = to;
    if (!press || (!press.hasMoved && distance(press.at, to) < CLICK_SLACK)) return;
    this.press = { ...press, hasMoved: true };
    if (press.node === undefined) {
      editor.camera = editor.camera.panned({ x: to.x - pointer.x, y: to.y - pointer.y });
    }
  }

  up(at: Point): void {
    const { editor, press, tool } = this;
    this.press = undefined;
    if (!press) return;
    if (press.node === undefined) {
      if (press.hasMoved) return;
      if (tool === "select") editor.select(undefined);
      else editor.addNode(at);
    } else if (press.hasMoved) {
      const head = this.nodeAt(at);
      if (tool !== "edge") editor.moveNode(press.node, at);
      else if (head !== press.node) this.endEdge(press.node, head, at);
    }
  }

  doubleClick(at: Point): void {
    const isOnNothing = this.tool === "select" && !this.editor.selection;
    if (isOnNothing) this.editor.addNode(at);
  }

  abandon(): void {
    this.press = this.tail = this.pointer = undefined;
  }

  /** Says whether the key meant something. */
  key(key: string): boolean {
    const { editor, tail } = this;
    const { selection } = editor;
    const node = selection?.kind === "node" ? selection.id : undefined;
    const arrow = ARROWS[key];
    if (arrow && selection?.kind === "node") this.nudge(selection, arrow);
    else if (/^n$/i.test(key)) this.addBeside(node);
    else if (/^e$/i.test(key) && node !== undefined) this.tail = node;
    else if (key === "Enter" && tail !== undefined && node !== undefined) this.endEdge(tail, node);
    else if ((key === "Delete" || key === "Backspace") && selection) {
      this.abandon();
      editor.remove(selection);
    } else if (key === "Escape") {
      if (tail === undefined) editor.select(undefined);
      this.abandon();
      this.choose("select");
    } else return false;
    return true;
  }

  /** An edge that is begun on an empty spot gets a new node as its tail. */
  private hold(at: Point, found: string | undefined): void {
    const { editor, tool } = this;
    const node = found ?? (tool === "edge" ? editor.addNode(at) : undefined);
    this.press = { at, node, hasMoved: false };
    if (node !== undefined) editor.select({ kind: "node", id: node });
    if (tool === "edge") this.tail = node;
  }

  /** At a node, or else at a new one. Ending it at its own tail takes it back. */
  private endEdge(tail: string, head: string | undefined, at?: Point): void {
    this.tail = undefined;
    if (head === tail || !this.editor.positions.has(tail)) return;
    if (head !== undefined) this.editor.addEdge(tail, head);
    else if (at) this.editor.addNode(at, tail);
  }

  private nudge({ id }: Item, direction: Point): void {
    const { editor } = this;
    const [{ x, y }, step] = [editor.pixelOf(id), editor.camera.gridPixels];
    editor.moveNode(id, { x: x + direction.x * step, y: y + direction.y * step }, `nudge ${id}`);
    this.keepInView(id);
  }

  /** On the first free spot to the right of a node, or of the middle. It ends an edge under way. */
  private addBeside(node: string | undefined): void {
    const { editor, tail } = this;
    const { width, height } = editor.camera.size;
    let at = node === undefined ? { x: width / 4, y: height / 2 } : editor.pixelOf(node);
    while (this.nodeAt(at) !== undefined) at = { x: at.x + SPACING, y: at.y };
    if (tail === undefined) editor.addNode(at);
    else this.endEdge(tail, undefined, at);
    this.keepInView(editor.selection?.id as string);
  }

  private keepInView(node: string): void {
    const position = this.editor.positions.get(node);
    if (position && !this.editor.camera.shows(position)) this.editor.fit();
  }

  /** How near a pointer has to be to a node to mean it. */
  private get reach(): number {
    return 2 * this.editor.nodeRadius;
  }

  private nodeAt(pixel: Point): string | undefined {
    const { editor } = this;
    const away = (node: string): number => distance(editor.pixelOf(node), pixel);
    const { reach } = this;
    const near = [...editor.positions.keys()].filter((node) => away(node) <= reach);
    return near.sort((a, b) => away(a) - away(b))[0];
  }
}
