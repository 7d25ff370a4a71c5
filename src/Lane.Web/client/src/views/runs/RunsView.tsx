import "./runs.css";
import { useEffect } from "preact/hooks";
import { board } from "../../api/board";
import { changes, isDisconnected } from "../../api/events";
import { useLive } from "../../api/live";
import { Page } from "../../shell/Page";
import { Empty, Pending } from "../../ui/Empty";
import { Time } from "../../ui/Time";
import { Split } from "../shared/Split";
import { RunDetail } from "./RunDetail";
import { isRunning, Outcome, OutcomeIcon, type Run, titleOf } from "./run";
import { type Watch, WatchButton, WatchNotes } from "./Watcher";

const MOST_LISTED = 200;

/** No event says that a watcher has started or died, that its queue has changed, or that a run has gone quiet. */
const LOOK_AGAIN_MS = 3000;

export function RunsView({ rest }: { rest: string }) {
  return board().terminals ? (
    <Runs chosen={rest} />
  ) : (
    <Page title="Runs">
      <Empty icon="lock" title="Runs are shown only on the server's own machine">
        A terminal can start commands, so it is for a browser on the loopback address.
      </Empty>
    </Page>
  );
}

function Runs({ chosen }: { chosen: string }) {
  const { data, error } = useLive<{ runs: Run[]; total: number }>("/api/runs", { limit: MOST_LISTED }, "runs");
  const { data: watch } = useLive<Watch>("/api/watch", {}, "runs");
  useEffect(() => {
    const timer = setInterval(() => document.hidden || isDisconnected.peek() || changes.runs.value++, LOOK_AGAIN_MS);
    return () => clearInterval(timer);
  }, []);

  const runs = data?.runs.toSorted((a, b) => Number(isRunning(b)) - Number(isRunning(a)) || b.started.localeCompare(a.started)) ?? [];
  return (
    <Page title="Runs" error={data && error} actions={watch && <WatchButton watch={watch} />}>
      {watch && <WatchNotes watch={watch} />}
      {!data ? (
        <Pending error={error} />
      ) : runs.length === 0 ? (
        <Empty icon="terminal" title="No agent has run here" command="lane run --agent claude-code --worktree">
          Each run that this clone starts is listed here, with its live terminal and its changes.
        </Empty>
      ) : (
        <Split title="Runs" path="/runs" noun="run" items={runs} keyOf={(run) => run.id} chosen={chosen} total={data.total} row={row}>
          <RunDetail key={chosen} id={chosen} />
        </Split>
      )}
    </Page>
  );
}

function row(run: Run) {
  return (
    <>
      <span class="row">
        <OutcomeIcon run={run} />
        <bdi class="clip grow">{titleOf(run)}</bdi>
        <Outcome run={run} />
      </span>
      <span class="row dim">
        {run.task && <span class="handle">{run.name}</span>}
        <span class="clip grow">{run.agent}</span>
        <Time at={run.started} />
      </span>
    </>
  );
}
