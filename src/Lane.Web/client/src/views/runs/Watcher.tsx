import { readOnly } from "../../api/board";
import { changes } from "../../api/events";
import type { Failure, TaskRef } from "../../api/types";
import { command, report } from "../../api/write";
import { useCommands } from "../../shell/commands";
import { Button } from "../../ui/Button";
import { TaskChip } from "../../ui/task";

export interface Watch {
  watching: boolean;
  paused: boolean;
  reason: string | null;
  queue: (TaskRef & { waits?: string | null })[];
  problems: Failure[];
}

const MOST_QUEUED = 20;

export function WatchButton({ watch }: { watch: Watch }) {
  const [verb, done, icon] = watch.paused ? (["Resume", "Resumed", "play"] as const) : (["Pause", "Paused", "pause"] as const);
  const toggle = async () => {
    await report(`${done} the watcher`, command("watch", { args: [verb.toLowerCase()] }));
    changes.runs.value++;
  };
  const isOffered = watch.watching || watch.paused;
  useCommands([{ title: `${verb} the watcher`, group: "Runs", keys: ["p"], icon, writes: true, disabled: !isOffered, run: toggle }]);

  const [state, tone] = watch.paused ? ["Paused", "yellow"] : watch.watching ? ["Watching", "green"] : ["No watcher", "line-strong"];
  return (
    <>
      <span class="row dim watch-state" role="status" title={watch.watching ? undefined : "lane watch starts agents as tasks arrive"}>
        <span class="dot" style={{ background: `var(--${tone})` }} />
        {state}
      </span>
      {isOffered && !readOnly.value && (
        <Button icon={icon} onClick={toggle}>
          {verb}
        </Button>
      )}
    </>
  );
}

/** Why the watcher starts nothing, and what waits for it. */
export function WatchNotes({ watch }: { watch: Watch }) {
  return (
    <>
      {watch.paused && (
        <p class="notice">
          <strong>The watcher is paused{watch.reason ? `: ${watch.reason}` : ""}.</strong> It starts nothing, and runs under way go on.
        </p>
      )}
      {watch.problems.map((problem) => (
        <p key={problem.message} class="notice bad">
          <strong>{problem.message}</strong> {problem.hint}
        </p>
      ))}
      {watch.queue.length > 0 && (
        <details class="watch-queue">
          <summary class="dim">{watch.queue.length.toLocaleString()} in the watcher's queue</summary>
          {watch.queue.slice(0, MOST_QUEUED).map((task) => (
            <p key={task.id} class="row">
              <TaskChip task={task} />
              <span class="dim clip">{task.waits}</span>
            </p>
          ))}
        </details>
      )}
    </>
  );
}
