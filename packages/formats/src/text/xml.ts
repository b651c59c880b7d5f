import { InputError, within } from "@ideflow/network";
import { SaxesParser } from "saxes";

const MAX_NESTING = 100;

export type Attributes = Readonly<Record<string, string>>;

/**
 * Calls `onElement` with each element's path, such as `network/links/link`, and names the line in
 * its errors. The parser reads no DTD and expands no entities beyond the five of XML itself.
 */
export function walkXml(
  text: string,
  onElement: (path: string, attributes: Attributes, line: string) => void,
  onText?: (content: string) => void,
): void {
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
  if (onText) parser.on("text", onText);
  parser.on("closetag", () => path.pop());
  parser.on("opentag", (tag) => {
    path.push(tag.name.replace(/^.*:/, ""));
    within(line(), () => {
      if (path.length > MAX_NESTING)
        throw new InputError(`nested deeper than the limit of ${MAX_NESTING}`);
      onElement(path.join("/"), tag.attributes as Attributes, line());
    });
  });
  parser.write(text.slice(blankStart.length)).close();
}

export function attribute(attributes: Attributes, name: string): string {
  const value = attributes[name];
  if (value === undefined) throw new InputError(`the attribute ${name} is missing`);
  return value;
}
