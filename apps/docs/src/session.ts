import { bringsAnotherNetwork, withFiles } from "./form/files.js";
import type { Form, Source } from "./form/form.js";
import { History } from "./form/history.js";
import { fragmentFor, readFragment } from "./form/link.js";
import type { Settings } from "./form/settings.js";
import { NO_FILES, type Start, sourceFor } from "./form/starts.js";
import type { Engine } from "./worker/engine.js";
import type { Outcome } from "./worker/protocol.js";

/** How long typing has to pause before it is acted on. */
export const PAUSE_MILLISECONDS = 300;

/**
 * The form, and what has become of it. Each job gets the whole form, and each change of the form
 * drops the outcome and the job under way, so that nothing on the page is about another network.
 */
export class Session {
  history = new History<Form>({ source: sourceFor("rush-hour"), settings: {} });
  outcome: Outcome = {};
  /** Empty unless a job is waiting or under way. */
  progress = "";
  private pause: ReturnType<typeof setTimeout> | undefined = undefined;
  /** Unpacking takes time, so an earlier link can be ready after a later one. */
  private latestLink = "";

  constructor(private readonly engine: Engine) {}

  get form(): Form {
    return this.history.present;
  }

  /** The network file that the form stands for, if it is known and short enough to show. */
  get networkText(): string | undefined {
    const { source } = this.form;
    return source.kind === "text" ? source.text : this.outcome.networkText;
  }

  /** Settings that suit one network can be wrong for the next, so they start afresh too. */
  startFrom(start: Start): void {
    this.change({ source: sourceFor(start), settings: {} });
  }

  /** @param gesture Changes with the same one in a row are undone together, and wait for a pause. */
  setSource(source: Source, gesture?: string): void {
    this.change({ ...this.form, source }, gesture);
  }

  setSettings(settings: Settings, gesture?: string): void {
    this.change({ ...this.form, settings: { ...this.form.settings, ...settings } }, gesture);
  }

  addFiles(added: readonly File[]): void {
    if (added.length === 0) return;
    const { source } = this.form;
    const joins = source.kind === "files" && !bringsAnotherNetwork(source.files, added);
    const earlier = joins ? source : NO_FILES;
    this.setSource({ ...earlier, files: withFiles(earlier.files, added) });
  }

  undo(): void {
    this.travel(this.history.undone());
  }

  redo(): void {
    this.travel(this.history.redone());
  }

  /** A bad link leaves a blank page, where nothing can be taken for what was sent. */
  async openLink(fragment: string): Promise<void> {
    this.latestLink = fragment;
    const shared = await readFragment(fragment).catch((error: Error) => error);
    if (fragment !== this.latestLink) return;
    if (shared instanceof Error) {
      this.startFrom("blank");
      this.halt();
      this.outcome = { error: shared.message };
    } else {
      this.change({ source: { kind: "text", text: shared.network }, settings: shared.settings });
    }
  }

  /** @returns `undefined` if there is no network, or it is too large for a link. */
  async fragment(): Promise<string | undefined> {
    const { networkText: network, form } = this;
    return network === undefined ? network : fragmentFor({ network, settings: form.settings });
  }

  /** @param isAsked Whether the user asked for it; otherwise only small networks are solved. */
  solve(isAsked: boolean): void {
    this.halt();
    this.outcome = { networkText: this.outcome.networkText };
    this.progress = "Working";
    this.engine.start({ form: this.form, isAsked }, ({ progress, isLast, ...news }) => {
      this.progress = isLast ? "" : (progress ?? this.progress);
      this.outcome = { ...this.outcome, ...news };
    });
  }

  cancel(): void {
    if (this.pause !== undefined) this.solve(false);
    this.engine.cancel();
  }

  dispose(): void {
    this.halt();
    this.engine.dispose();
  }

  private change(form: Form, gesture?: string): void {
    this.travel(this.history.with(form, gesture), gesture !== undefined);
  }

  private travel(history: History<Form>, waits = false): void {
    if (history === this.history) return;
    const isSameSource = history.present.source === this.form.source;
    this.halt();
    this.history = history;
    this.outcome = isSameSource ? { networkText: this.outcome.networkText } : {};
    this.progress = "Working";
    if (waits) this.pause = setTimeout(() => this.solve(false), PAUSE_MILLISECONDS);
    else this.solve(false);
  }

  private halt(): void {
    clearTimeout(this.pause);
    this.pause = undefined;
    this.engine.abandon();
    this.progress = "";
  }
}
