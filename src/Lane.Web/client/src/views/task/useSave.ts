import { useRef, useState } from "preact/hooks";
import { ApiError } from "../../api/client";
import { caughtUp } from "../../api/live";
import type { Written } from "../../api/types";
import { announce } from "../../api/write";

/** The state of saving typed text. `save` resolves to null when it is saved, and otherwise to why not. */
export function useSave() {
  const [error, setError] = useState<ApiError | null>(null);
  const [isSaving, setSaving] = useState(false);
  const running = useRef<Promise<ApiError | null> | null>(null);

  const run = async (done: string, write: () => Promise<Written>) => {
    setSaving(true);
    const failure = await write().then((written) => void announce(done, written), ApiError.of);
    // Otherwise the old text would show for a moment.
    if (!failure) await caughtUp();
    setError(failure ?? null);
    setSaving(false);
    running.current = null;
    return failure ?? null;
  };
  const save = (done: string, write: () => Promise<Written>) => (running.current ??= run(done, write));
  return { error, isSaving, save, clearError: () => setError(null) };
}
