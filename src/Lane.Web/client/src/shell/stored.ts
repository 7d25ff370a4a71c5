/** The browser's storage, which can be turned off or full. A value then lasts as long as the page. */
const fallback = new Map<string, string>();

export function load<T>(key: string): T | null {
  try {
    return JSON.parse(fallback.get(key) ?? localStorage.getItem(`lane:${key}`) ?? "null") as T | null;
  } catch {
    return null;
  }
}

/** Null removes the value. Returns whether it will outlive the page. */
export function store(key: string, value: unknown): boolean {
  try {
    if (value === null) localStorage.removeItem(`lane:${key}`);
    else localStorage.setItem(`lane:${key}`, JSON.stringify(value));
    fallback.delete(key);
    return true;
  } catch {
    fallback.set(key, JSON.stringify(value));
    return value === null;
  }
}
