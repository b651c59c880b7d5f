/** A field of the form. Its value is a string, and empty by default. */
export interface Control {
  readonly label: string;
  /** What an empty text field stands for, or an example. */
  readonly hint?: string;
  /** The words for each value, if there is a menu instead of a text field. */
  readonly choices?: Readonly<Record<string, string>>;
}
