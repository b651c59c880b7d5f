import { type Flow, InputError, type Phase } from "@ideflow/network";
import { lastBegun, nonNegative } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { button, element, field } from "./dom.js";

/** At normal speed the whole flow plays in this many milliseconds. */
const PLAY_TIME = 20_000;
const SLIDER_STEPS = 1000;

/** The time that is shown, and the controls that change it. */
export class Clock {
  readonly element: HTMLElement;
  isPlaying = false;

  private readonly phases: readonly Phase[];
  private readonly end: Rational;
  private readonly playButton = button("Play", () => this.toggle());
  private readonly slider = element("input", {
    type: "range",
    min: "0",
    max: `${SLIDER_STEPS}`,
    "aria-label": "Time",
  });
  private readonly entry = field("Go to a time, such as 7/2", (text) => this.enter(text));
  private readonly speed = element(
    "select",
    { "aria-label": "Speed" },
    ...["0.1", "0.3", "1", "3"].map((value) => element("option", { value }, `${value}×`)),
  );
  private readonly position = element("span", { class: "phase" });
  /** While playing: the share of the flow that has been shown, and when that was. */
  private share = 0;
  private lastTick = 0;

  constructor(
    flow: Flow,
    public time: Rational,
    private readonly onChange: () => void,
  ) {
    this.phases = flow.phases;
    this.end = flow.horizon;
    this.speed.value = "1";
    this.playButton.classList.add("play");
    this.slider.addEventListener("input", () =>
      this.seek(this.timeAt(this.slider.valueAsNumber / SLIDER_STEPS)),
    );
    const previous = button("‹", () => this.step(-1), "Previous phase");
    const next = button("›", () => this.step(1), "Next phase");
    this.element = element(
      "div",
      { class: "controls" },
      this.playButton,
      previous,
      next,
      this.slider,
      this.entry,
      this.speed,
      this.position,
    );
  }

  /** Says whether the key meant anything here. */
  press(key: string): boolean {
    if (key === " ") this.toggle();
    else if (key === "ArrowLeft" || key === "ArrowRight") this.step(key === "ArrowLeft" ? -1 : 1);
    else if (key === "Home" || key === "End") this.seek(key === "Home" ? Rational.ZERO : this.end);
    else return false;
    return true;
  }

  /** Stops at a time. */
  seek(time: Rational): void {
    this.isPlaying = false;
    this.time = time;
    this.onChange();
  }

  /** Lets the time run on if it is playing, and brings the controls up to date. */
  tick(now: number): void {
    if (this.isPlaying) {
      this.share += (Math.max(0, now - this.lastTick) * Number(this.speed.value)) / PLAY_TIME;
      this.time = this.timeAt(this.share);
      this.isPlaying = this.share < 1;
      this.lastTick = now;
    }
    const { time, phases } = this;
    const current = lastBegun(phases, ({ start }) => start.le(time));
    this.playButton.textContent = this.isPlaying ? "Pause" : "Play";
    this.slider.valueAsNumber = Math.round(this.shareOf(time) * SLIDER_STEPS);
    this.slider.setAttribute("aria-valuetext", time.toDisplay());
    this.entry.value = time.toDisplay();
    this.position.textContent = time.ge(this.end)
      ? "the end"
      : `phase ${current + 1} of ${phases.length}`;
  }

  private toggle(): void {
    this.isPlaying = !this.isPlaying;
    this.share = this.time.ge(this.end) ? 0 : this.shareOf(this.time);
    this.lastTick = performance.now();
    this.onChange();
  }

  private step(direction: 1 | -1): void {
    const { phases, time } = this;
    if (direction < 0)
      this.seek(phases[lastBegun(phases, ({ start }) => start.lt(time))]?.start ?? Rational.ZERO);
    else this.seek(phases[lastBegun(phases, ({ start }) => start.le(time)) + 1]?.start ?? this.end);
  }

  private enter(text: string): void {
    const time = nonNegative("the time", text.replace("≈", ""));
    if (time.gt(this.end))
      throw new InputError(`the flow is shown up to time ${this.end.toDisplay()}`);
    this.seek(time);
  }

  private shareOf(time: Rational): number {
    return time.estimate / this.end.estimate || 0;
  }

  /** A short decimal, so that the exact values at that time stay short too. */
  private timeAt(share: number): Rational {
    return share >= 1
      ? this.end
      : Rational.from((share * this.end.estimate).toPrecision(5)).min(this.end);
  }
}
