/** The little that the main path needs of a browser. Keys and clicks are real, so they count as a user's. */
export interface Browser {
  visit(url: string): Promise<void>;
  /** Runs a function in the page. It cannot use the variables around it. */
  evaluate<T>(script: (...args: string[]) => T, ...args: string[]): Promise<T>;
  click(x: number, y: number): Promise<void>;
  type(text: string): Promise<void>;
  pressWithControl(letter: "a" | "v"): Promise<void>;
  close(): Promise<void>;
}

export const WINDOW = { width: 1366, height: 768 };
/** Generous, so that a busy machine fails no test. */
export const START_MS = 120_000;
