// JSON.parse will not do: it rounds numbers to doubles and needs the whole file as one string.
import { InputError, quote } from "../errors.js";
import { MAX_EDGES } from "../model/network.js";

/** A whole text, or its pieces in order. */
export type Text = string | Iterable<string>;

/** A JSON number that a double would not print in the same way. */
export class NumberLiteral {
  constructor(readonly text: string) {}
}

const MAX_NESTING = 100;
const MAX_TOKEN_LENGTH = 10_000_000;

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const WORD = /[\w.+-]*/y;
const PLAIN = /[^"\\\n\r]*/y;
const CONSTANTS: Record<string, boolean | null> = { true: true, false: false, null: null };

const HINTS: Record<string, string> = {
  "/": "; JSON has no comments, and a fraction needs quotes",
  "'": '; JSON needs straight double quotes (")',
  "“": '; JSON needs straight double quotes (")',
};

/** Gives what to keep of a key's value, as soon as that is read. The file's own keys have depth 1. */
type Reviver = (key: string, value: unknown, depth: number) => unknown;

/** @throws InputError with the line and column. */
export function parseJson(text: Text, revive: Reviver = (_, value) => value): unknown {
  const parser = new Parser(typeof text === "string" ? [text] : text, revive);
  const value = parser.value(0);
  if (parser.peek() !== "") throw parser.unexpected("the end of the file");
  return value;
}

class Parser {
  private readonly chunks: Iterator<string>;
  private chunk = "";
  private position = 0;
  private line = 1;
  /** Where the present line starts, relative to the chunk. */
  private lineStart = 0;
  private afterReturn = false;
  private allowance = 0;

  constructor(
    chunks: Iterable<string>,
    private readonly revive: Reviver,
  ) {
    this.chunks = chunks[Symbol.iterator]();
  }

  value(depth: number, key?: string): unknown {
    const next = this.peek();
    if (next === '"') return this.string();
    if (next !== "{" && next !== "[") return this.word();
    // A flow file holds its network one level down, and must open if the network did.
    if (depth === 1) this.allowance = key === "network" ? 1 : 0;
    if (depth >= MAX_NESTING + this.allowance)
      throw this.error(`nested deeper than the limit of ${MAX_NESTING}`);
    this.position++;
    return next === "{" ? this.object(depth + 1) : this.array(depth + 1, key);
  }

  /** The next character that is not white space, or "" at the end. */
  peek(): string {
    for (let skipped = 0; this.fill(); this.position++) {
      if (++skipped > MAX_TOKEN_LENGTH)
        throw this.error(`more blanks than the limit of ${MAX_TOKEN_LENGTH}`);
      const next = this.chunk[this.position] as string;
      if (next === "\r" || next === "\n") {
        if (next === "\r" || !this.afterReturn) this.line++;
        this.lineStart = this.position + 1;
      }
      this.afterReturn = next === "\r";
      if (next > " " ? next !== "\uFEFF" && next !== "\u00A0" : !" \t\r\n".includes(next))
        return next;
    }
    return "";
  }

  unexpected(expected: string): InputError {
    const next = this.peek();
    if (next === "") return this.error(`expected ${expected}, but the file ends; is it cut short?`);
    return this.error(`expected ${expected}, but found ${quote(next)}${HINTS[next] ?? ""}`);
  }

  private object(depth: number): Record<string, unknown> {
    const object: Record<string, unknown> = {};
    if (this.skip("}")) return object;
    do {
      if (this.peek() !== '"') throw this.unexpected("a key in double quotes");
      const key = this.string();
      if (Object.hasOwn(object, key)) throw this.error(`the key ${quote(key)} appears twice`);
      if (!this.skip(":")) throw this.unexpected('":"');
      const value = this.revive(key, this.value(depth, key), depth);
      if (key === "__proto__") Object.defineProperty(object, key, { value, enumerable: true });
      else object[key] = value;
    } while (this.continues("}"));
    return object;
  }

  private array(depth: number, key?: string): unknown[] {
    const array: unknown[] = [];
    if (this.skip("]")) return array;
    const limit = key === "edges" ? MAX_EDGES : Infinity;
    do {
      if (array.length >= limit) throw this.error(`more edges than the limit of ${MAX_EDGES}`);
      array.push(this.value(depth));
    } while (this.continues("]"));
    return array;
  }

  /** Reads what follows an item: a comma, or the closing bracket. */
  private continues(closer: string): boolean {
    if (this.skip(closer)) return false;
    if (!this.skip(",")) throw this.unexpected(`"," or "${closer}"`);
    if (this.peek() === closer) throw this.error(`remove the comma before this "${closer}"`);
    return true;
  }

  private string(): string {
    this.position++;
    let body = this.run(PLAIN, "");
    const hasEscapes = this.chunk[this.position] === "\\";
    while (this.chunk[this.position] === "\\") {
      this.position++;
      body = this.run(PLAIN, `${body}\\${this.fill() ? this.chunk[this.position++] : ""}`);
    }
    if (this.chunk[this.position] !== '"') throw this.error("this text has no closing quote");
    this.position++;
    try {
      return hasEscapes ? JSON.parse(`"${body}"`) : body;
    } catch {
      throw this.error(`${quote(body)} has a bad escape; write a backslash as \\\\`);
    }
  }

  private word(): unknown {
    const word = this.run(WORD, "");
    if (word === "") throw this.unexpected("a value");
    if (NUMBER.test(word))
      return String(Number(word)) === word ? Number(word) : new NumberLiteral(word);
    if (Object.hasOwn(CONSTANTS, word)) return CONSTANTS[word];
    throw this.error(`${quote(word)} is not a JSON value; put it in double quotes`);
  }

  /** Appends to `start` the longest match of a character class, across chunks. */
  private run(pattern: RegExp, start: string): string {
    let text = start;
    while (this.fill()) {
      pattern.lastIndex = this.position;
      pattern.test(this.chunk);
      text += this.chunk.slice(this.position, pattern.lastIndex);
      this.position = pattern.lastIndex;
      if (text.length > MAX_TOKEN_LENGTH) {
        throw this.error(`a value is longer than the limit of ${MAX_TOKEN_LENGTH} characters`);
      }
      if (this.position < this.chunk.length) break;
    }
    return text;
  }

  private skip(character: string): boolean {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }

  /** Makes sure that `position` is at a character, unless the text has ended. */
  private fill(): boolean {
    while (this.position >= this.chunk.length) {
      const next = this.chunks.next();
      if (next.done) return false;
      this.lineStart -= this.chunk.length;
      this.position = 0;
      this.chunk = next.value;
    }
    return true;
  }

  private error(cause: string): InputError {
    const column = this.position - this.lineStart + 1;
    return new InputError(`line ${this.line}, column ${column}: ${cause}`);
  }
}
