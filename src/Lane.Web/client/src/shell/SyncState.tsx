import { useState } from "preact/hooks";
import { board, readOnly } from "../api/board";
import { isDisconnected, sync } from "../api/events";
import type { Sync } from "../api/types";
import { command, report } from "../api/write";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Time } from "../ui/Time";

export const syncNow = () => report("Synced", command("sync"));

function describe({ state, remote, error }: Sync): [tone: string, summary: string, detail: string] {
  if (isDisconnected.value) return ["red", "Reconnecting…", "The server can't be reached. Check that lane serve is still running."];
  if (error) return ["orange", state === "pending" ? "Not synced" : "Can't sync", `${error.message} ${error.hint}`];
  if (state === "local")
    return [
      "gray",
      "Local board",
      "Changes stay on this machine. Share the board with lane sync, or if it is a board of files, by committing them.",
    ];
  if (state === "pending")
    return ["progress", "Changes to publish", `Changes are saved here, and wait to be sent to ${remote ?? "the remote"}.`];
  return ["green", "Synced", `${remote ?? "The remote"} has every change made here.`];
}

/** Whether this page is live and the board is published. It opens to say more. */
export function SyncState({ compact }: { compact?: boolean }) {
  const [anchor, setAnchor] = useState<Element | null>(null);
  const [isSyncing, setSyncing] = useState(false);
  const state = sync.value ?? board().sync;
  const [tone, summary, detail] = describe(state);
  const run = async () => {
    setSyncing(true);
    setAnchor(null);
    await syncNow();
    setSyncing(false);
  };
  return (
    <>
      <button type="button" class="sync" title={detail} onClick={(event) => setAnchor(event.currentTarget)}>
        <span class="dot" style={{ background: `var(--${tone})` }} />
        <span class={compact ? "visually-hidden" : "clip"}>{isSyncing ? "Syncing…" : summary}</span>
      </button>
      {anchor && (
        <Dialog title={summary} anchor={anchor} onClose={() => setAnchor(null)}>
          <p>{detail}</p>
          {state.last_contact && (
            <p class="dim">
              The remote last answered <Time at={state.last_contact} />.
            </p>
          )}
          {state.state !== "local" && !readOnly.value && (
            <Button icon="sync" onClick={run}>
              Sync now
            </Button>
          )}
        </Dialog>
      )}
    </>
  );
}
