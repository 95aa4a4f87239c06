// A browser may clear a site's storage when its disk fills up, and Safari does after a week unused,
// unless it has agreed to keep it. Only secure pages can ask.

/** Whether the browser has agreed. */
export async function isPersistent(): Promise<boolean> {
  return (await navigator.storage?.persisted?.().catch(() => false)) ?? false;
}

let answer: Promise<boolean> | undefined;

/** Asks once in a visit. Firefox puts the question to the user, so wait until there is something to keep. */
export function keepStorage(): Promise<boolean> {
  answer ??= navigator.storage?.persist?.().catch(() => false) ?? Promise.resolve(false);
  return answer;
}
