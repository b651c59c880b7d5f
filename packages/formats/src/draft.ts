import {
  type EdgeSpec,
  type InflowSpec,
  InputError,
  type JsonObject,
  type NodeSpec,
} from "@ideflow/network";
import { nonNegative, positive, quote, within } from "@ideflow/network/internal";
import { Rational, type RationalLike } from "@ideflow/rational";
import type { ImportOptions, InputFile } from "./options.js";
import { decodeText, joinLines } from "./text/decode.js";

/** An item, and the file and line that it came from. */
type Placed<T> = T & { readonly place: string };

export const INFINITE = /^\+?(inf|infinity|∞)$/i;

/** A network that is being imported, and the account of what was done to it. */
export class Draft {
  /** The destinations that were picked. None means all. */
  readonly picked: ReadonlySet<string>;
  /** The destination of inflows that name none. */
  sink: string | undefined;
  /** The nodes that are closed to through traffic. */
  readonly zones = new Set<string>();
  meta: JsonObject = {};
  nodes: Placed<NodeSpec>[] = [];
  edges: Placed<EdgeSpec>[] = [];
  inflows: Placed<InflowSpec>[] = [];
  /** All nodes that the network file mentions, even if only in links that were dropped. */
  readonly nodeIds = new Set<string>();
  readonly assumptions: string[] = [];
  readonly warnings: string[] = [];
  private readonly spellings = new Map<string, string>();
  private readonly changes = new Map<string, number>();

  constructor(readonly options: ImportOptions) {
    this.picked = new Set([options.sink ?? []].flat().map(String));
    if (this.picked.size === 1) [this.sink] = this.picked;
  }

  wants(destination: string): boolean {
    return this.picked.size === 0 || this.picked.has(destination);
  }

  /**
   * Notes a node of the network. Returns its id as first spelt: `ü` can be one character or two.
   */
  noteNode(id: string): string {
    const known = this.knownAs(id);
    if (this.nodeIds.has(known)) return known;
    this.nodeIds.add(id);
    this.spellings.set(id.normalize(), id);
    return id;
  }

  /** The id by which the network knows a node. */
  knownAs(id: string): string {
    return this.nodeIds.has(id) ? id : (this.spellings.get(id.normalize()) ?? id);
  }

  /** Counts more changes of a kind. In `what`, `(s)` marks a plural. */
  count(what: string, more = 1): void {
    this.changes.set(what, (this.changes.get(what) ?? 0) + more);
  }

  get notices(): string[] {
    const changes = Array.from(
      this.changes,
      ([what, count]) =>
        `${Number(count.toPrecision(9))} ${what.replaceAll("(s)", count === 1 ? "" : "s")}`,
    );
    const account = [...this.assumptions, ...changes].join("; ");
    return [...(account ? [account] : []), ...this.warnings];
  }

  chunks({ name, content }: InputFile): Iterable<string> {
    if (typeof content === "string") return [content];
    const onNotice = (notice: string): number => this.warnings.push(`${name}: ${notice}`);
    return decodeText(content, { encoding: this.options.encoding, onNotice });
  }

  /** Runs a reader on a file's text, and names the file in its errors. */
  read<T>(file: InputFile, reader: (text: string) => T): T {
    return within(file.name, () => reader(joinLines(this.chunks(file))));
  }

  /** The transit time to use for one that was read, or `undefined` if the link is to be dropped. */
  transitTime(time: Rational | "inf", defaultForZero?: string): Rational | undefined {
    const { infiniteTime, zeroTime = defaultForZero } = this.options;
    if (time === "inf") {
      if (infiniteTime === undefined) {
        throw new InputError(
          "the free-flow time is inf, which may mark a zone connector or a closed link; " +
            "replace it with --infinite-time 0.01 or another time, or pass --infinite-time drop",
        );
      }
      if (infiniteTime !== "drop") return this.replace("inf", "--infinite-time", infiniteTime);
      this.count("link(s) with an infinite time dropped");
      return undefined;
    }
    if (time.sign > 0) return time;
    if (zeroTime !== undefined) return this.replace("0", "--zero-time", zeroTime);
    throw new InputError("the transit time is 0, but must be positive; --zero-time replaces it");
  }

  private replace(what: string, option: string, value: RationalLike): Rational {
    const time = positive(option, value);
    this.count(`time(s) of ${what} replaced by ${time.toDisplay()}`);
    return time;
  }
}

/** A number from a file that must not be negative. */
export function amount(name: string, text: string | undefined): Rational {
  if (text === undefined || text === "") throw new InputError(`the ${name} is missing`);
  if (INFINITE.test(text))
    throw new InputError(`the ${name} is ${quote(text)}, but must be finite`);
  return nonNegative(`the ${name}`, text);
}

export function coordinate(name: string, text: string | undefined): number {
  if (text === undefined || text === "") throw new InputError(`${name} is missing`);
  return within(name, () => Rational.from(text).toNumber());
}
