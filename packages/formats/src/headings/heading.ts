// A column's heading is a name, and perhaps a unit.

export interface Heading {
  /** As the file has it. */
  readonly text: string;
  /** In lower case, without punctuation or unit: `freeflowtime`. */
  readonly name: string;
  /** The words at the end or in brackets, in lower case and with spaces between: `veh h`. */
  readonly unit: string;
}

const LONGEST = 100;

const UNIT_WORD = new RegExp(
  "^(in|per|hourly|daily|lane|ln|veh\\w*|pc[ue]\\w*|(v|pc)p[hd](pl)?|" +
    "\\d*(ms|s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|days?)|" +
    "m|met(er|re)s?|km|mi|miles?|ft|feet|kmh|km?ph|mph|mps)$",
);

/** Takes `Free-flow time (min)`, `free_flow_time_min` and `freeFlowTimeMin` apart alike. */
export function parseHeading(text: string): Heading {
  const [bare = "", ...brackets] = text.slice(0, LONGEST).split(/[([]/);
  const words = wordsOf(
    bare
      .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
      .replace(/of[\s_-]day/i, "ofday")
      .replace(/^\s*%\s*$/, "percent")
      .replace(/^(hour|dai)ly[\s_-](.+)/i, "$2 $1ly"),
  );
  const cut = Math.max(1, words.findLastIndex((word) => !UNIT_WORD.test(word)) + 1);
  const unit = [...words.slice(cut), ...wordsOf(brackets.join(" "))].join(" ");
  return { text, name: words.slice(0, cut).join(""), unit };
}

/** A number such as 0.01 or 1/100 is one word. */
export function wordsOf(text: string): string[] {
  return (
    text
      .normalize("NFKC")
      .toLowerCase()
      .match(/\d+[./]\d+|[\p{L}\p{N}]+/gu) ?? []
  );
}

export function isUnitOnly(text: string): boolean {
  return wordsOf(text).every((word) => UNIT_WORD.test(word) || /^(hh|mm|ss|trips)$/.test(word));
}

export function isPerLane({ name, unit }: Heading): boolean {
  return /\b(lane|ln)\b|p[hd]pl\b/.test(unit) || name.startsWith("lane");
}
