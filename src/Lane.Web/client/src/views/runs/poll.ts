import { useEffect, useState } from "preact/hooks";
import { ApiError, api } from "../../api/client";
import { isRunning, type Run } from "./run";

const SHORTEST_WAIT_MS = 1500;

/** A run's log or diff, read again while the run goes on. No event announces these, and a long one is read less often. */
export function useRunText(run: Run, part: "log" | "diff"): { text?: string; error?: ApiError } {
  const [state, setState] = useState<{ text?: string; error?: ApiError }>({});
  const isLive = isRunning(run);
  useEffect(() => {
    let isShown = true;
    let timer: number | undefined;
    const read = async () => {
      const began = performance.now();
      try {
        const answer = isLive && document.hidden ? null : await api.get<Record<string, string>>(`/api/runs/${run.id}/${part}`);
        if (isShown && answer) setState({ text: answer[part] ?? "" });
      } catch (error) {
        if (isShown) setState((before) => ({ ...before, error: ApiError.of(error) }));
      }
      if (isShown && isLive) timer = setTimeout(read, Math.max(SHORTEST_WAIT_MS, 10 * (performance.now() - began)));
    };
    void read();
    return () => {
      isShown = false;
      clearTimeout(timer);
    };
  }, [run.id, part, isLive]);
  return state;
}
