// MATSim's network.xml, after network_v1.dtd and network_v2.dtd.
import { InputError, quote } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import type { Draft, Source } from "../draft/draft.js";
import { amount, amountOrInfinite, coordinate, limitLinks, scaled } from "../draft/fields.js";
import { ModeFilter } from "../draft/modes.js";
import { type Attributes, attribute, walkXml } from "../text/xml.js";
import { parseLengthUnit } from "../units/length.js";
import { TIME_UNITS } from "../units/time.js";

export function readMatsim(draft: Draft, { name, text }: Source): void {
  limitLinks(text, /<link\s/);
  const reader = new NetworkReader(draft);
  walkXml(
    text,
    (path, attributes, line) => reader.open(path, attributes, `${name}: ${line}`),
    (content) => reader.text(content),
  );
  reader.finish();
}

class NetworkReader {
  private readonly modes: ModeFilter;
  /** Whether the element that was opened last names the system of the coordinates. */
  private isAtSystem = false;

  constructor(private readonly draft: Draft) {
    this.modes = new ModeFilter(draft);
    draft.timescale.stateTransitTimes(TIME_UNITS.s);
    draft.timescale.volume = "veh";
    draft.measures = { lengthUnit: parseLengthUnit("m"), times: "speeds" };
  }

  text(content: string): void {
    // Atlantis is MATSim's name for no place on earth.
    if (this.isAtSystem && !/^\s*(atlantis)?\s*$/i.test(content)) this.draft.crs ??= content.trim();
    this.isAtSystem = false;
  }

  open(path: string, attributes: Attributes, place: string): void {
    const needed = (name: string): string => attribute(attributes, name);
    this.isAtSystem =
      path === "network/attributes/attribute" && attributes.name === "coordinateReferenceSystem";
    if (path === "network/nodes/node") {
      const [id, x, y] = [needed("id"), coordinate("x", needed("x")), coordinate("y", needed("y"))];
      this.draft.ids.add(id);
      this.draft.nodes.push({ id, x, y, place });
    } else if (path === "network/links/link") {
      this.link(needed, attributes.modes ?? "car", place);
    } else if (path === "network/links") {
      const period = seconds(attributes.capperiod ?? "01:00:00");
      this.draft.timescale.capacityPeriod = this.draft.timescale.convert(period);
      this.draft.notices.assume(`times are seconds, capacities taken per ${period.toDisplay()} s`);
    } else if (!path.startsWith("network/") && path !== "network") {
      throw new InputError(`expected a MATSim <network>, but the root element is ${quote(path)}`);
    } else if (/\/(link|node)$/.test(path)) {
      throw new InputError("a link belongs inside <links>, and a node inside <nodes>");
    }
    for (const name of ["capDivider", "capdivider", "capPeriod"]) {
      if (name in attributes) this.draft.notices.assume(`${name} ignored, as MATSim does`);
    }
  }

  finish(): void {
    this.modes.report();
    if (this.draft.edges.length === 0)
      throw new InputError("there are no usable links in this file");
  }

  private link(needed: (name: string) => string, modeList: string, place: string): void {
    const { draft } = this;
    const [id, from, to] = [needed("id"), needed("from"), needed("to")];
    const unknown = [from, to].find((node) => !draft.ids.all.has(node));
    if (unknown !== undefined) {
      throw new InputError(
        `link ${quote(id)} uses the node ${quote(unknown)}, which is not in <nodes>`,
      );
    }
    if (!this.modes.keeps(modeList.split(",").map((mode) => mode.trim()))) return;
    const perPeriod = Rational.ONE.div(draft.timescale.capacityPeriod);
    const capacity = scaled(amountOrInfinite("capacity", needed("capacity")), perPeriod);
    if (!draft.carries(capacity)) return;
    const length = amount("length", needed("length"));
    const speed = amountOrInfinite("freespeed", needed("freespeed"));
    const transitTime = draft.transitTime(draft.timescale.timeToCover(length, speed));
    if (transitTime)
      draft.edges.push({ id, from, to, capacity, transitTime, length: length.toNumber(), place });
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
