import { InputError, nonNegative, parseTime, timeOfDay } from "@ideflow/network";
import { lastBegun } from "@ideflow/network/internal";
import { Rational, type RationalLike } from "@ideflow/rational";
import { decimal, momentUnit } from "../drawing/wording.js";
import { digitsWithin } from "../text/moments.js";
import type { Digest } from "../viewer-data.js";
import { button, choice, element, field, reserve, write } from "./dom.js";
import type { ShownFlow } from "./shown-flow.js";
import { Timeline } from "./timeline.js";

/** At normal speed the whole flow plays in this many milliseconds. */
const PLAY_TIME = 20_000;
const SLIDER_STEPS = 1000;
const SPEEDS = ["0.1", "0.3", "1", "3"].map((speed) => [speed, `${speed}×`] as const);

/** The time that is shown, and the controls that change it. */
export class Clock {
  readonly elements: readonly HTMLElement[];
  time: Rational;
  isPlaying = false;

  private readonly end: Rational;
  /** The times to step through: the phases, or if those are too many the slider's. */
  private readonly stops: readonly RationalLike[];
  private readonly timeline: Timeline;
  private readonly playButton = button("Play", () => this.toggle());
  private readonly slider = element("input", {
    type: "range",
    min: "0",
    max: `${SLIDER_STEPS}`,
    "aria-label": "Time",
  });
  private readonly entry = field("Go to a time, such as 7/2 or 7:30", (text) => this.enter(text));
  private readonly position = element("span", { class: "phase" });
  private speed = 1;
  private shownTime: Rational | undefined;
  /** While playing: the share of the flow that has been shown, and when that was. */
  private share = 0;
  private lastTick = 0;

  constructor(
    private readonly shown: ShownFlow,
    private readonly digest: Digest,
    private readonly onChange: () => void,
  ) {
    this.end = Rational.from(digest.horizon);
    this.time = Rational.from(digest.opening).min(this.end);
    this.stops =
      shown.phaseStarts.length > 0
        ? shown.phaseStarts
        : Array.from({ length: SLIDER_STEPS }, (_, i) => this.timeAt(i / SLIDER_STEPS));
    this.timeline = new Timeline(shown, digest.volumes);
    reserve(this.position, this.phaseText(this.end));
    if (shown.recording.start > 0)
      reserve(this.entry, "0".repeat(digitsWithin(shown.recording, 6) + 6));
    this.playButton.classList.add("play");
    this.slider.addEventListener("input", () =>
      this.seek(this.timeAt(this.slider.valueAsNumber / SLIDER_STEPS)),
    );
    const controls = element(
      "div",
      { class: "controls" },
      this.playButton,
      button("‹", () => this.step(-1), `Previous ${this.noun}`),
      button("›", () => this.step(1), `Next ${this.noun}`),
      choice("Speed", SPEEDS, "1", (speed) => {
        this.speed = Number(speed);
      }),
      element("span", {}, this.entry, ` ${momentUnit(shown.recording.network)}`),
      this.position,
      this.timeline.readout,
    );
    this.elements = [
      controls,
      element("div", { class: "timeline" }, this.timeline.plot, this.slider),
    ];
  }

  /** Says whether the key meant anything here. */
  press(key: string): boolean {
    if (key === " ") this.toggle();
    else if (key === "ArrowLeft" || key === "ArrowRight") this.step(key === "ArrowLeft" ? -1 : 1);
    else if (key === "Home" || key === "End") this.seek(this.timeAt(key === "Home" ? 0 : 1));
    else return false;
    return true;
  }

  /** Stops at a time, or at the end if that comes first. */
  seek(time: Rational): void {
    this.isPlaying = false;
    this.time = time.min(this.end);
    this.shownTime = undefined;
    this.onChange();
  }

  toggle(): void {
    this.isPlaying = !this.isPlaying;
    this.share = this.time.ge(this.end) ? 0 : this.shareOf(this.time);
    this.lastTick = performance.now();
    this.onChange();
  }

  /** Lets the time run on if it is playing, and brings the controls up to date. */
  tick(now: number): void {
    if (this.isPlaying) {
      this.share += (Math.max(0, now - this.lastTick) * this.speed) / PLAY_TIME;
      this.time = this.timeAt(this.share);
      this.isPlaying = this.share < 1;
      this.lastTick = now;
      this.onChange();
    }
    const { time } = this;
    write(this.playButton, this.isPlaying ? "Pause" : "Play");
    if (time === this.shownTime) return;
    this.shownTime = time;
    this.slider.valueAsNumber = Math.round(this.shareOf(time) * SLIDER_STEPS);
    this.slider.setAttribute("aria-valuetext", this.timeText(time, 6));
    this.entry.value = this.timeText(time, 6);
    this.timeline.update(time.toNumber());
    write(this.position, time.ge(this.end) ? "the end" : this.phaseText(time));
  }

  private get noun(): string {
    return this.digest.step ? "step" : "phase";
  }

  private phaseText(time: Rational): string {
    const { phaseStarts } = this.shown;
    const current = lastBegun(phaseStarts, (start) => time.ge(start));
    return current < 0
      ? ""
      : `${this.noun} ${decimal(current + 1)} of ${decimal(phaseStarts.length)}`;
  }

  private step(direction: 1 | -1): void {
    const { stops, time } = this;
    const stop =
      direction < 0
        ? (stops[lastBegun(stops, (start) => time.gt(start))] ?? 0)
        : (stops[lastBegun(stops, (start) => time.ge(start)) + 1] ?? this.end);
    this.seek(Rational.from(stop));
  }

  private enter(text: string): void {
    const time = nonNegative(
      "the time",
      parseTime(this.shown.recording.network, text.replace("≈", "")),
    );
    if (time.gt(this.end))
      throw new InputError(`the flow is shown up to time ${this.timeText(this.end, 8)}`);
    this.seek(time);
  }

  private timeText(time: Rational, digits: number): string {
    const { recording } = this.shown;
    return timeOfDay(recording.network, time) ?? time.toDisplay(digitsWithin(recording, digits));
  }

  private shareOf(time: Rational): number {
    const { start } = this.shown.recording;
    return Math.max(0, (time.estimate - start) / (this.end.estimate - start) || 0);
  }

  /** A short decimal, so that the exact values at that time stay short too. */
  private timeAt(share: number): Rational {
    if (share >= 1) return this.end;
    const { recording } = this.shown;
    const time = recording.start + share * (this.end.estimate - recording.start);
    return Rational.from(time.toPrecision(digitsWithin(recording, 4))).min(this.end);
  }
}
