declare module "#jsfive" {
  export interface Dataset {
    readonly shape: readonly number[];
    /** As in NumPy, such as `<f4`. It is a list for text of variable length. */
    readonly dtype: unknown;
    readonly attrs: Readonly<Record<string, unknown>>;
    readonly fillvalue: unknown;
    /** By rows, with holes where nothing was written. */
    readonly value: readonly unknown[];
  }
  export interface Group<Member> {
    readonly keys: string[];
    get(name: string): Member;
  }
  export const File: new (buffer: ArrayBuffer) => Group<Group<Dataset>>;
}
