import type { Edge } from "@ideflow/network";
import type { Loading } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { type Curve, compose, isEmpty, type Line, type Part, valueAt } from "./curve.js";

const { ZERO, ONE } = Rational;

/**
 * In an equilibrium, a route often reaches an edge just as that closes. In a rounded flow it must not
 * slip through, so there a wait jumps when this share of the time of the jump has passed.
 */
const JUST_BEFORE = Rational.fromDouble(1 - 2 ** -46);

/** T_e, the time at which the flow that enters an edge leaves it. */
export class ExitTimes {
  private readonly curves = new Map<Edge, Curve>();

  /**
   * @param until Later entries all leave after it, and it does not matter when.
   * @param isRounded Whether the loading takes nearby times for one instant.
   */
  constructor(
    private readonly loading: Loading<Rational>,
    readonly until: Rational | null,
    private readonly isRounded: boolean,
  ) {}

  of(edge: Edge): Curve {
    const curve = this.curves.get(edge) ?? this.follow(edge);
    this.curves.set(edge, curve);
    return curve;
  }

  /** θ ↦ f(T_e(θ)), for a function f in sorted parts. */
  before(edge: Edge, parts: readonly Part[]): Part[] {
    const exit = this.of(edge);
    if (exit.length > 1 || !exit[0]!.slope.equals(ONE)) return compose(parts, exit);
    const { value: time } = exit[0]!;
    return parts
      .map(({ start, end, curve, shift }) => ({
        start: start.le(time) ? ZERO : start.sub(time),
        end: end?.sub(time) ?? null,
        curve,
        shift: shift.add(time),
      }))
      .filter((part) => !isEmpty(part));
  }

  private follow(edge: Edge): Curve {
    const { loading, until } = this;
    const lines: Line[] = [{ start: ZERO, value: edge.transitTime, slope: ONE }];
    let isFree = true;
    for (const piece of loading.queue(edge)) {
      const { time: start, wait } = piece;
      if (until?.le(start)) break;
      if (isFree && !wait) continue;
      isFree = !wait;
      let value = start.add(edge.transitTime).add(loading.wait(piece, start));
      if (this.isRounded) value = value.max(valueAt(lines.at(-1)!, start));
      const from = this.isRounded && piece.closure ? start.mul(JUST_BEFORE) : start;
      while (lines.at(-1)?.start.ge(from)) lines.pop();
      if (from.lt(start)) lines.push({ start: from, value, slope: ZERO });
      lines.push({ start, value, slope: ONE.add(wait?.slope ?? ZERO) });
    }
    if (until && !isFree)
      lines.push({ start: until, value: valueAt(lines.at(-1)!, until), slope: ONE });
    return lines;
  }
}
