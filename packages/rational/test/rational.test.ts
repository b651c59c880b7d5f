import { inspect } from "node:util";
import { Rational } from "@ideflow/rational";
import { withoutDigitLimit } from "@ideflow/rational/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const r = Rational.from;
const natural = fc
  .constantFrom(3, 30, 52, 54, 104, 300, 1500)
  .chain((bits) => fc.bigInt(1n, 1n << BigInt(bits)));
const pair = fc.tuple(fc.constantFrom(-1n, 0n, 1n, 1n), natural, natural);
const rational = pair.map(([sign, top, bottom]) => r(`${sign * top}/${bottom}`));
const parts = (value) => [value.numerator, value.denominator].map((part) => BigInt(`${part}`));

function lowestTerms(top, bottom) {
  let [a, b] = [top < 0n ? -top : top, bottom];
  while (b !== 0n) [a, b] = [b, a % b];
  return [top / a, bottom / a];
}

describe("arithmetic", () => {
  test("agrees with schoolbook fractions", () => {
    fc.assert(
      fc.property(rational, rational, (x, y) => {
        const [[a, b], [c, d]] = [parts(x), parts(y)];
        expect(parts(x.add(y))).toEqual(lowestTerms(a * d + c * b, b * d));
        expect(parts(x.sub(y))).toEqual(lowestTerms(a * d - c * b, b * d));
        expect(parts(x.mul(y))).toEqual(lowestTerms(a * c, b * d));
        expect(x.compare(y)).toBe(Math.sign(Number(a * d - c * b)));
        if (c !== 0n) expect(x.div(y).mul(y).equals(x)).toBe(true);
      }),
      { numRuns: 400 },
    );
  });

  test("obeys the laws of a field", () => {
    fc.assert(
      fc.property(rational, rational, rational, (x, y, z) => {
        expect(`${x.add(y).add(z)}`).toBe(`${x.add(y.add(z))}`);
        expect(`${x.mul(y.add(z))}`).toBe(`${x.mul(y).add(x.mul(z))}`);
        expect(`${x.add(x.neg())}`).toBe("0");
      }),
    );
  });

  test("cancels common factors of any length", () => {
    fc.assert(
      fc.property(natural, natural, natural, (a, b, factor) => {
        expect(parts(r(`${a * factor}/${b * factor}`))).toEqual(lowestTerms(a, b));
      }),
      { numRuns: 1000 },
    );
  });

  test("cancels neighbouring Fibonacci numbers and numbers next to powers of two", () => {
    let [a, b] = [1n, 1n];
    for (let i = 0; i < 5000; i++) [a, b] = [a + b, a];
    expect(parts(r(`${a * 91n}/${b * 91n}`))).toEqual([a, b]);
    for (let n = 50n; n < 220n; n += 3n) {
      for (const m of [n - 1n, n - 26n, n, n / 2n]) {
        const [top, bottom] = [(1n << n) - 1n, (1n << m) - 1n];
        expect(parts(r(`${top}/${bottom}`))).toEqual(lowestTerms(top, bottom));
      }
    }
  });

  test("orders numbers that no double tells apart", () => {
    for (const base of ["1/3", "1e400", "-1e400", "1e-400", "0"]) {
      expect(r(base).add("1e-900").compare(base)).toBe(1);
      expect(r(base).sub("1e-900").compare(base)).toBe(-1);
    }
  });

  test("rounds down and up, and picks extremes", () => {
    expect(["7/2", "-7/2", "3"].map((x) => `${r(x).floor()} ${r(x).ceil()}`)).toEqual([
      "3 4",
      "-4 -3",
      "3 3",
    ]);
    expect(`${r(2).min("3/2")} ${r(2).max("3/2")} ${r(-2).abs()}`).toBe("3/2 2 2");
  });

  test("counts bits", () => {
    for (const bits of [1, 31, 32, 33, 53, 54, 1023, 1024, 1025, 2000, 3001, 70_000]) {
      expect(r((1n << BigInt(bits)) - 1n).bitLength).toBe(bits);
      expect(r(-1).div(1n << BigInt(bits)).bitLength).toBe(bits + 1);
    }
  });

  test("refuses to divide by zero", () => {
    expect(() => r(1).div(0)).toThrow("cannot divide 1 by zero");
  });
});

describe("reading", () => {
  test.each([
    [0.1, "1/10"],
    [1e21, "1000000000000000000000"],
    [-0, "0"],
    [12n, "12"],
    ["2.5e-3", "1/400"],
    [" -14/6 ", "-7/3"],
    [".5", "1/2"],
    ["+5.", "5"],
    ["007", "7"],
    ["0.00000000000000000000E+00", "0"],
    ["0.10000000000000000001", "10000000000000000001/100000000000000000000"],
  ])("%s is %s", (input, expected) => {
    expect(r(input).toString()).toBe(expected);
  });

  test.each(["", ".", "1,5", "0x10", "1/2/3", "e5", Number.NaN, Infinity, null, {}])(
    "%s is no number",
    (input) => {
      expect(() => r(input)).toThrow("is not a number");
    },
  );

  test("names the limit that a number breaks", () => {
    expect(() => r("1e999999999")).toThrow("limit of ±10000");
    expect(() => r("1".repeat(1_000_001))).toThrow("limit of 1000000 digits");
    expect(() => r("1/0")).toThrow("divides by zero");
  });
});

describe("writing", () => {
  const double = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0);

  test("every double survives a round trip", () => {
    fc.assert(
      fc.property(double, (x) => {
        expect(r(x).toNumber()).toBe(x);
        expect(Rational.fromDouble(x).toNumber()).toBe(x);
        expect(r(`${Rational.fromDouble(x)}`).equals(Rational.fromDouble(x))).toBe(true);
        expect(Number(Rational.fromDouble(x).toDecimal())).toBe(x);
      }),
      { numRuns: 500 },
    );
  });

  test("toNumber rounds as the engine's own parser does", () => {
    fc.assert(
      fc.property(natural, fc.integer({ min: -800, max: 320 }), (digits, exponent) => {
        const text = `${digits}e${exponent}`;
        expect(r(text).toNumber()).toBe(Number(text));
      }),
      { numRuns: 500 },
    );
  });

  test("a tie goes to even, and the 900th digit breaks it", () => {
    const tie = r(2n ** 53n + 1n);
    expect(tie.toNumber()).toBe(2 ** 53);
    expect(tie.add("1e-900").toNumber()).toBe(2 ** 53 + 2);
    expect(r("0.125").toDecimal(2)).toBe("0.12");
    expect(r("0.125").add("1e-900").toDecimal(2)).toBe("0.13");
  });

  test.each([
    ["2/3", 4, "≈0.6667"],
    ["-19/2", 8, "-9.5"],
    ["9999/10", 3, "≈1000"],
    ["9.94", 2, "≈9.9"],
    ["1e-7", 3, "1e-7"],
    ["0.00012", 3, "0.00012"],
    ["1.25e400", 5, "1.25e+400"],
    ["0", 3, "0"],
  ])("%s to %i digits is %s", (input, precision, expected) => {
    expect(r(input).toDisplay(precision)).toBe(expected);
  });
});

describe("as a JavaScript value", () => {
  test("is a number where a number is wanted", () => {
    expect([r(10) > r(9), r(-10) < r(-9), r("1/3") <= 0.3]).toEqual([true, true, false]);
    expect([Number(r("13/2")), Math.max(r("1/4"), 0), r("1/2") * 3]).toEqual([6.5, 0.25, 1.5]);
  });

  test("is its fraction where text is wanted", () => {
    const half = r("13/2");
    // biome-ignore lint/style/useTemplate: the operator is what is tested.
    expect([`${half}`, String(half), "" + half, [half].join()]).toEqual(Array(4).fill("13/2"));
  });

  test("logs readably, however long it is", () => {
    expect(inspect({ time: r("13/2") })).toBe("{ time: Rational(13/2) }");
    expect(inspect(r("1/3").add("1e-99"))).toBe("Rational(≈0.33333333333333333)");
  });
});

test("the limit of digits can be lifted, for as long as a result is read", () => {
  const long = `${"0".repeat(1_000_000)}7`;
  expect(withoutDigitLimit(() => r(long))).toEqual(r(7));
  expect(() => r(long)).toThrow("limit of 1000000 digits");
});
