import "@xterm/xterm/css/xterm.css";
import { useEffect, useRef, useState } from "preact/hooks";
import { ApiError } from "../../api/client";
import { useCommands } from "../../shell/commands";
import { Pending } from "../../ui/Empty";
import { Keys } from "../../ui/Keys";
import type { Screen, State } from "./screen";

const NOTES: Record<State, string> = {
  connecting: "Connecting…",
  live: "Live",
  lost: "The connection was lost. Reconnecting…",
  ended: "The run has ended.",
};

/** A run's terminal. The emulator is large, so it is fetched when the first is shown. */
export function Terminal({ id, takesKeys }: { id: string; takesKeys: boolean }) {
  const host = useRef<HTMLDivElement>(null);
  const screen = useRef<Screen>();
  const mayType = useRef(takesKeys);
  mayType.current = takesKeys;
  const [state, setState] = useState<State>("connecting");
  const [error, setError] = useState<ApiError>();

  useEffect(() => {
    let isShown = true;
    import("./screen").then(
      ({ openScreen }) => {
        if (isShown && host.current) screen.current = openScreen(host.current, id, () => mayType.current, setState);
      },
      () => setError(new ApiError(0, "client", "The terminal could not be loaded.", "Reload the page.")),
    );
    return () => {
      isShown = false;
      screen.current?.close();
    };
  }, [id]);
  useCommands([
    { title: "Type in the terminal", group: "Runs", keys: ["i"], writes: true, disabled: !takesKeys, run: () => screen.current?.focus() },
  ]);

  if (error) return <Pending error={error} />;
  return (
    <div class="run-terminal">
      <div ref={host} class="run-screen" data-own-keys />
      <p class="row dim">
        <span class="grow" role="status">
          {NOTES[state]}
        </span>
        {takesKeys && (
          <span class="row run-hint">
            <Keys keys="i" /> type <kbd>Ctrl ]</kbd> leave
          </span>
        )}
      </p>
    </div>
  );
}
