import { signal } from "@preact/signals";
import { type Params, withParams } from "../api/client";

const here = () => ({ path: location.pathname, params: Object.fromEntries(new URLSearchParams(location.search)) });

/** The address bar. Everything that chooses what a view shows belongs in it. */
export const route = signal<{ path: string; params: Record<string, string | undefined> }>(here());

/** The last address that was not a task's page, to go back to from one. */
export const lastList = signal("/board");
route.subscribe(({ path }) => {
  if (!path.startsWith("/task/")) lastList.value = path + location.search;
});

export function navigate(url: string, options: { replace?: boolean } = {}): void {
  const isSame = url === location.pathname + location.search;
  history[options.replace || isSame ? "replaceState" : "pushState"](null, "", url);
  route.value = here();
}

/** A parameter of the address, or "". A component that reads it is drawn again when it changes. */
export const param = (name: string): string => route.value.params[name] ?? "";

/** The present address with these parameters changed. An empty one is removed. */
export const hrefWith = (changes: Params): string => withParams(route.value.path, { ...route.value.params, ...changes });

export function setParams(changes: Params, options: { replace?: boolean } = {}): void {
  navigate(hrefWith(changes), options);
}

export const taskHref = (task: { id: string; number?: number | null }): string => `/task/${task.number ?? task.id}`;

/** Follows the browser's buttons, and makes every plain link within the app change the view without loading a page. */
export function startRouter(): void {
  addEventListener("popstate", () => {
    route.value = here();
  });
  addEventListener("click", (event) => {
    const link = event.target instanceof Element ? event.target.closest("a[href]") : null;
    if (!link || event.defaultPrevented || event.button !== 0 || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    const href = link.getAttribute("href") ?? "";
    if (!/^\/(?![/\\]|api\/|assets\/)/.test(href) || link.hasAttribute("target") || link.hasAttribute("download")) return;
    event.preventDefault();
    navigate(href);
  });
}
