// MATSim's network.xml, after network_v1.dtd and network_v2.dtd.
import { InputError } from "@ideflow/network";
import { nonNegative, quote, within } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { SaxesParser } from "saxes";
import { amount, coordinate, type Draft, INFINITE } from "./draft.js";

const MAX_NESTING = 100;

type Attributes = Readonly<Record<string, string>>;

/** The parser reads no DTD and expands no entities beyond the five of XML itself. */
export function readMatsim(draft: Draft, name: string, text: string): void {
  const reader = new NetworkReader(draft);
  const parser = new SaxesParser();
  const path: string[] = [];
  const blankStart = /^\s*/.exec(text)?.[0] ?? "";
  const linesSkipped = blankStart.split("\n").length - 1;
  const line = (): string => `line ${parser.line + linesSkipped}`;
  parser.on("error", ({ message }) => {
    const cause = message
      .replace(/^[\d:]+ /, "")
      .replace(/\.$/, "")
      .slice(0, 200);
    const remedy = cause.includes("entity")
      ? "; entities are never expanded, and & is written &amp;"
      : "";
    throw new InputError(`${line()}: this is not well-formed XML: ${cause}${remedy}`);
  });
  parser.on("closetag", () => path.pop());
  parser.on("opentag", (tag) => {
    path.push(tag.name.replace(/^.*:/, ""));
    within(line(), () => {
      if (path.length > MAX_NESTING)
        throw new InputError(`nested deeper than the limit of ${MAX_NESTING}`);
      reader.open(path.join("/"), tag.attributes as Attributes, `${name}: ${line()}`);
    });
  });
  parser.write(text.slice(blankStart.length)).close();
  reader.finish();
}

class NetworkReader {
  private readonly modes: readonly string[];
  private readonly precision: Rational;
  private readonly modesSeen = new Set<string>();
  private period = Rational.ONE;

  constructor(private readonly draft: Draft) {
    this.modes = draft.options.modes ?? ["car"];
    this.precision = nonNegative("--time-precision", draft.options.timePrecision ?? "1/100");
  }

  open(path: string, attributes: Attributes, place: string): void {
    const needed = (name: string): string => {
      const value = attributes[name];
      if (value === undefined) throw new InputError(`the attribute ${name} is missing`);
      return value;
    };
    if (path === "network/nodes/node") {
      const [id, x, y] = [needed("id"), coordinate("x", needed("x")), coordinate("y", needed("y"))];
      this.draft.nodeIds.add(id);
      this.draft.nodes.push({ id, x, y, place });
    } else if (path === "network/links/link") {
      this.link(needed, attributes.modes ?? "car", place);
    } else if (path === "network/links") {
      this.period = seconds(attributes.capperiod ?? "01:00:00");
      this.draft.assumptions.push(
        `times are seconds, capacities taken per ${this.period.toDisplay()} s`,
      );
    } else if (!path.startsWith("network/") && path !== "network") {
      throw new InputError(`expected a MATSim <network>, but the root element is ${quote(path)}`);
    } else if (/\/(link|node)$/.test(path)) {
      throw new InputError("a link belongs inside <links>, and a node inside <nodes>");
    }
    for (const name of ["capDivider", "capdivider", "capPeriod"]) {
      if (name in attributes) this.draft.assumptions.push(`${name} ignored, as MATSim does`);
    }
  }

  finish(): void {
    if (this.draft.edges.length > 0) return;
    if (this.modesSeen.size === 0) throw new InputError("there are no links in this file");
    throw new InputError(
      `no usable link allows ${this.modes.join(" or ")}; choose with --modes from ` +
        [...this.modesSeen].slice(0, 30).map(quote).join(", "),
    );
  }

  private link(needed: (name: string) => string, modeList: string, place: string): void {
    const { draft } = this;
    const [id, from, to] = [needed("id"), needed("from"), needed("to")];
    const unknown = [from, to].find((node) => !draft.nodeIds.has(node));
    if (unknown !== undefined) {
      throw new InputError(
        `link ${quote(id)} uses the node ${quote(unknown)}, which is not in <nodes>`,
      );
    }
    const modes = modeList.split(",").map((mode) => mode.trim());
    for (const mode of modes) this.modesSeen.add(mode);
    if (!modes.some((mode) => this.modes.includes(mode))) {
      draft.count(`link(s) closed to ${this.modes.join(" and ")} dropped`);
      return;
    }
    const capacity = amount("capacity", needed("capacity")).div(this.period);
    if (capacity.sign === 0) {
      draft.count("link(s) of capacity 0 dropped");
      return;
    }
    const transitTime = draft.transitTime(
      this.time(needed("length"), needed("freespeed")),
      "1/100",
    );
    if (transitTime) draft.edges.push({ id, from, to, capacity, transitTime, place });
  }

  /** length/freespeed, rounded: a speed like 8.333333333333334 would make every number long. */
  private time(lengthText: string, speedText: string): Rational | "inf" {
    const { precision } = this;
    const length = amount("length", lengthText);
    if (INFINITE.test(speedText.trim())) return Rational.ZERO;
    const speed = amount("freespeed", speedText);
    if (speed.sign === 0) return "inf";
    const exact = length.div(speed);
    if (precision.sign === 0 || exact.sign === 0) return exact;
    const rounded = exact.div(precision).add("1/2").floor().max(1).mul(precision);
    if (!rounded.equals(exact)) {
      this.draft.count(
        `time(s) rounded to a multiple of ${precision.toDisplay()} s (--time-precision)`,
      );
    }
    return rounded;
  }
}

/** `hh:mm:ss`, `hh:mm`, or plain seconds. */
function seconds(text: string): Rational {
  const parts = text.split(":");
  const units = parts.length === 1 ? [1] : [3600, 60, 1];
  const total = parts.reduce(
    (sum, part, i) => sum.add(amount("capperiod", part).mul(units[i] ?? 0)),
    Rational.ZERO,
  );
  if (parts.length <= 3 && total.sign > 0) return total;
  throw new InputError(`the capperiod ${quote(text)} is not a positive duration hh:mm:ss`);
}
