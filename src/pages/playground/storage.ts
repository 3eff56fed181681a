// The browser's local storage, which may be forbidden or full.

/** Pages from files may share one storage, so each has its own keys. */
const PREFIX = `lalrus ${location.pathname} `;

export function read<T>(key: string): T | undefined {
  return attempt(() => JSON.parse(localStorage.getItem(PREFIX + key)!)) ?? undefined;
}

/** Tells whether it worked. */
export function write(key: string, value: unknown): boolean {
  const done = attempt(() => {
    if (value === undefined) localStorage.removeItem(PREFIX + key);
    else localStorage.setItem(PREFIX + key, JSON.stringify(value));
    return true;
  });
  return done ?? false;
}

/** The rest of each key that begins so. */
export function keysAfter(beginning: string): string[] {
  const prefix = PREFIX + beginning;
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  return keys.flatMap((key) => (key.startsWith(prefix) ? [key.slice(prefix.length)] : [])).sort();
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
