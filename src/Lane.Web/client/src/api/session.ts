import { signal } from "@preact/signals";
import { load, store } from "../shell/stored";

/** The server's token, or null until someone signs in. It is kept in the browser's storage, which other ports can't read. */
export const token = signal(load<string>("token"));

/** Whether the last token was turned down, as it is after a restart of the server. */
export const wasRefused = signal(false);

export function signIn(value: string): void {
  store("token", value);
  wasRefused.value = false;
  token.value = value;
}

export function signOut(why: "refused" | "asked"): void {
  // Another tab may have stored a newer one.
  if (load("token") === token.peek()) store("token", null);
  wasRefused.value = why === "refused";
  token.value = null;
}

/** The token in a link that `lane serve` printed, if it is one. */
export function tokenIn(link: string): string | null {
  const found = /#token=([^&\s]+)/.exec(link)?.[1];
  try {
    return found ? decodeURIComponent(found) : null;
  } catch {
    return found ?? null;
  }
}

/** Takes a token from the address, now and whenever one is pasted there, and from any other tab that signs in. */
export function startSession(): void {
  const take = () => {
    const found = tokenIn(location.hash);
    if (!found) return;
    history.replaceState(null, "", location.pathname + location.search);
    signIn(found);
  };
  take();
  addEventListener("hashchange", take);
  addEventListener("storage", () => {
    const stored = load<string>("token");
    if (stored && stored !== token.peek()) signIn(stored);
  });
}
