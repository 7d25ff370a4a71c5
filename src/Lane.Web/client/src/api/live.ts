import { effect, type Signal, signal } from "@preact/signals";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { ApiError, api, type Params, withParams } from "./client";
import { changes } from "./events";

export interface Live<T> {
  /** The last answer. It stays while another loads, and after a failure. */
  data: T | undefined;
  error: ApiError | null;
  /** The count of changes at which `data` was asked for. */
  asOf: number;
}

type Source = keyof typeof changes;

/** For each follower of the board, the count of changes that it has caught up with. */
const followers = new Set<Signal<number>>();

/** Resolves when every view has read the board as it is now. */
export function caughtUp(): Promise<void> {
  const [now, waited] = [changes.board.peek(), [...followers]];
  return new Promise((resolve) => {
    const stop = effect(() => {
      if (waited.some((seen) => seen.value < now)) return;
      resolve();
      queueMicrotask(() => stop());
    });
  });
}

/** While changes keep coming, a follower rests as long as its load took, so that a busy board doesn't keep the page busy too. */
const LONGEST_REST_MS = 400;

/** Loads now and after each change, one load at a time, until the returned function is called. */
export function follow<T>(
  source: Source,
  load: () => Promise<T>,
  onData: (data: T, asOf: number) => void,
  onError: (error: ApiError) => void,
) {
  let [isLoading, isStopped] = [false, false];
  const seen = signal(-1);
  if (source === "board") followers.add(seen);
  const run = async () => {
    if (isLoading) return;
    isLoading = true;
    while (!isStopped && seen.peek() !== changes[source].peek()) {
      const [asOf, began] = [changes[source].peek(), performance.now()];
      try {
        const data = await load();
        if (!isStopped) onData(data, asOf);
      } catch (error) {
        if (!isStopped) onError(ApiError.of(error));
      }
      if (!isStopped) seen.value = asOf;
      if (asOf !== changes[source].peek())
        await new Promise((resolve) => setTimeout(resolve, Math.min(performance.now() - began, LONGEST_REST_MS)));
    }
    isLoading = false;
  };
  const unsubscribe = changes[source].subscribe(() => void run());
  return () => {
    isStopped = true;
    seen.value = Infinity;
    followers.delete(seen);
    unsubscribe();
  };
}

/** The last few answers, so that going back to a view shows it at once. */
const recent = new Map<string, Live<unknown>>();
const MOST_RECENT = 8;

/** Keeps what `load` resolves to up to date. `key` says what it loads; null loads nothing. */
export function useLoader<T>(key: string | null, load: () => Promise<T>, source: Source = "board"): Live<T> {
  const [live, setLive] = useState(() => (recent.get(key ?? "") as Live<T> | undefined) ?? { data: undefined, error: null, asOf: -1 });
  const latest = useRef(load);
  latest.current = load;
  useLayoutEffect(() => {
    if (key === null) return;
    const onData = (data: T, asOf: number) => {
      const loaded = { data, error: null, asOf };
      recent.delete(key);
      recent.set(key, loaded);
      for (const old of [...recent.keys()].slice(0, -MOST_RECENT)) recent.delete(old);
      setLive(loaded);
    };
    return follow(source, latest.current, onData, (error) => {
      recent.delete(key);
      setLive((before) => ({ ...before, error }));
    });
  }, [key, source]);
  return live;
}

/** Keeps the answer to a GET up to date. */
export function useLive<T>(path: string | null, params?: Params, source: Source = "board"): Live<T> {
  const url = path && withParams(path, params);
  return useLoader(url, () => api.get<T>(url ?? ""), source);
}
