// If each edge averaged its outflow over a step, a peak would spread out along its route, and might
// be gone before it meets its bottleneck. This is numerical diffusion. So the flow of a step is
// carried with its first moment in time, as in van Leer's scheme III for advection (1977).
//
// Flow with the mean `rate` and the `tilt` has the rate  rate + tilt · (2x − 1)  when the share x of
// the step has passed. Rates and tilts both add up where flows meet. Queues and stored flows know
// only the means: a tilt decides how much of the flow leaves its edge in one step or in the next.

/** The tilt of a unit rate whose volume lies evenly between two shares of a step. */
export const tiltOf = (from: number, to: number): number => 3 * (from + to - 1);

/** A tilt within ±limit. With the rate as the limit, the flow is nowhere negative. */
export const limited = (tilt: number, limit: number): number =>
  Math.abs(tilt) > limit ? Math.sign(tilt) * limit : tilt;
