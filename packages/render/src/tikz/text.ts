// Any text as LaTeX that prints it, with nothing but the fonts of the smallest installation.

function table(characters: string, names: string, write: (name: string) => string) {
  const commands = names.split(" ");
  return [...characters].map((character, i) => [character, write(commands[i] as string)] as const);
}

const command = (name: string): string => `\\${name}{}`;
const math = (name: string): string => `$${name.length > 1 ? "\\" : ""}${name}$`;

const SYMBOLS = new Map([
  // In the text font these places hold other signs; the typewriter font has all of ASCII.
  ...[...'\\{}$^_~"<>|`'].map((sign) => [sign, `\\texttt{\\char${sign.charCodeAt(0)}}`] as const),
  ...[..."#%&"].map((sign) => [sign, `\\${sign}`] as const),
  // Braces keep these from joining their like in a ligature.
  ...[..."-',"].map((sign) => [sign, `${sign}{}`] as const),
  ...table(
    "ßæÆœŒøØłŁı…–—‘’“”",
    "ss ae AE oe OE o O l L i dots textendash textemdash textquoteleft textquoteright textquotedblleft textquotedblright",
    command,
  ),
  ...table(
    "→←↔≈×·±≤≥∞ℓ−µ",
    "to gets leftrightarrow approx times cdot pm le ge infty ell - mu",
    math,
  ),
  ...table(
    "αβγδεζηθικλμνξοπρςστυφχψω",
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho " +
      "varsigma sigma tau upsilon varphi chi psi omega",
    math,
  ),
  ...table(
    "ΓΔΘΛΞΠΣΥΦΨΩ¬∧∨",
    "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega neg wedge vee",
    math,
  ),
  ...table("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "A B E Z H I K M N O P T X", (letter) => letter),
  ...table("⁰¹²³′″°", "0 1 2 3 \\prime \\prime\\prime \\circ", (sign) => `$^{${sign}}$`),
  ["ї", '\\"{\\i}'],
  ...table("₀₁₂₃₄₅₆₇₈₉", "0 1 2 3 4 5 6 7 8 9", (digit) => `$_${digit}$`),
]);

/** Combining marks, and the commands that set them. */
const ACCENTS = new Map(
  table(
    "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0328",
    "` ' ^ ~ = u . \" r H v d c ideflowogonek",
    (name) => `\\${name}`,
  ),
);

/** The Cyrillic letters at their places in the font wncyr; a dot is a place with something else. */
const CYRILLIC =
  "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁ..ЅЯюжйё..ѕя................................" +
  ".АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ...ЬЪ.абцдефгхијклмнопчрстувщшыз...ьъ";

/**
 * What the escaped text needs. An engine that knows Unicode prints a letter itself. pdfTeX takes
 * Cyrillic from wncyr, and for a letter that it has no font for prints its number.
 */
export const TEXT_MACROS = String.raw`\providecommand\ideflowogonek[1]{#1\llap{\raisebox{-1.65ex}{\char96}}}%
\ifdefined\Umathchar
  \providecommand\ideflowletter[2]{#2}%
  \providecommand\ideflowcyrillic[2]{#2}%
\else
  \providecommand\ideflowletter[2]{{\tiny[U+#1]}}%
  \providecommand\ideflowcyrillic[2]{{\font\face=wncyr10 at\csname f@size\endcsname pt\face\char#1}}%
\fi`;

/** What cannot be printed becomes a question mark, for LuaTeX refuses the replacement character. */
export function escapeTex(text: string): string {
  const printable = text
    .normalize()
    .replace(/\s/g, " ")
    .replace(/[\p{C}\uFFFD]/gu, "?");
  return [...printable].map(escapeCharacter).join("");
}

function escapeCharacter(character: string): string {
  const symbol = SYMBOLS.get(character);
  if (symbol) return symbol;
  if (/[ -~]/.test(character)) return character;
  if (CYRILLIC.includes(character))
    return `\\ideflowcyrillic{${CYRILLIC.indexOf(character)}}{${character}}`;
  const [base = "", mark = "", ...more] = character.normalize("NFD");
  const accent = more.length === 0 && ACCENTS.get(mark);
  if (accent && /[a-z]/i.test(base))
    return `${accent}{${base === "i" && mark < "\u0323" ? "\\i" : base}}`;
  const greek = mark === "\u0301" && /\p{Script=Greek}/u.test(base) && SYMBOLS.get(base);
  if (greek) return `$\\acute{${greek.replaceAll("$", "")}}$`;
  const number = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
  return `\\ideflowletter{${number}}{${character}}`;
}
