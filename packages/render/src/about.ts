/** What a report says about where its flow comes from. All of it is shown as plain text. */
export interface About {
  /** What the import assumed or left out. */
  readonly notices?: readonly string[] | undefined;
  /** What is probably wrong with the input. These stand out above all else. */
  readonly warnings?: readonly string[] | undefined;
  readonly solver?: string | undefined;
  /** The solver's settings, such as `{ "tie-break": "first" }`. */
  readonly settings?: Readonly<Record<string, string>> | undefined;
  /** What the verifier found. Without it, the report says that it holds no verdict. */
  readonly verdict?: string | undefined;
  /** For a reduction: what is asked of the network, and what this flow says to that. */
  readonly question?: string | undefined;
  readonly answer?: string | undefined;
}
