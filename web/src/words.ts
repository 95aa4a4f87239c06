// `toLocaleString` would build one of these for each number.
const NUMBERS = new Intl.NumberFormat("en");

/** "1 line", "2 lines". */
export function count(amount: number, noun: string): string {
  return `${NUMBERS.format(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

export function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A message's words and its code by turns. Code is between backticks, and may hold a label that is too. */
export function splitAtCode(message: string): string[] {
  return message.split(/`((?:(?<=\(|, )`[^`]*`(?==[^`=> ])|[^`])+)`/);
}

/** A message without its backticks, for a title or a screen reader. */
export function plain(message: string): string {
  return splitAtCode(message).join("");
}
