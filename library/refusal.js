/** An error that the caller can tell from a crash, as the module's own are. */
export function refusal(message, cause) {
  return Object.assign(new Error(message, cause && { cause }), { name: "WhytypeError" });
}
