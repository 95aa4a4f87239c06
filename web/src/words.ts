/** "1 line", "2 lines". */
export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;
}

export function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
