import { useEffect, useReducer } from "preact/hooks";
import { board } from "../api/board";
import { load, store } from "../shell/stored";

/** Drafts that the browser would not store. While there are any, leaving the page asks first. */
const unstored = new Set<string>();
addEventListener("beforeunload", (event) => unstored.size > 0 && event.preventDefault());

/** This tab's own drafts, which another tab on the same task can't replace. */
const held = new Map<string, unknown>();
const watchers = new Set<(key: string) => void>();

function read<T>(key: string): T | null {
  if (!held.has(key)) held.set(key, load(key));
  return held.get(key) as T | null;
}

function write(key: string, value: unknown): void {
  const isOwn = JSON.stringify(load(key)) === JSON.stringify(read(key));
  held.set(key, value);
  // What another tab has stored since is not this one's to remove.
  if ((value === null && !isOwn) || store(key, value)) unstored.delete(key);
  else unstored.add(key);
  for (const watcher of watchers) watcher(key);
}

/** Unsaved work, kept through reloads until it is set to null. The setter takes a value, or a function of the latest one. */
export function useSaved<T extends object | string>(
  name: string,
): [T | null, (value: T | null | ((latest: T | null) => T | null)) => void] {
  const key = `draft:${board().id}:${name}`;
  const [, redraw] = useReducer((count: number, _: null) => count + 1, 0);
  useEffect(() => {
    const watcher = (changed: string) => changed === key && redraw(null);
    watchers.add(watcher);
    return () => void watchers.delete(watcher);
  }, [key]);
  return [
    read<T>(key),
    (value) => {
      write(key, typeof value === "function" ? value(read<T>(key)) : value);
      redraw(null);
    },
  ];
}

/** Typed text, kept through reloads until it is set to "". */
export function useDraft(name: string): [string, (text: string) => void] {
  const [text, set] = useSaved<string>(name);
  return [text ?? "", (value) => set(value === "" ? null : value)];
}
