/** An expected type that is only a shape, in everyday words. */
export function glossOfExpected(type: string): string | undefined {
  if (type === "?") return "any type will do";
  if (type === "? -> ?") return "has to be a function";
  if (type === "[?]") return "has to be a list";
  if (type === "(?, ?)") return "has to be a pair";
  return /^\(\?(, \?)+\)$/.test(type) ? `has to be a tuple of ${type.split(",").length}` : undefined;
}
