import { useEffect, useState } from "preact/hooks";
import { readOnly } from "../../api/board";
import { changes } from "../../api/events";
import { useLive } from "../../api/live";
import { command, report } from "../../api/write";
import { useCommands } from "../../shell/commands";
import { param, setParams, taskHref } from "../../shell/router";
import { Button, Segments } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { Pending } from "../../ui/Empty";
import { Icon, type IconName } from "../../ui/Icon";
import { formatDuration } from "../charts/scale";
import { Changes } from "./Changes";
import { Log } from "./Log";
import { isRunning, Outcome, type Run, titleOf } from "./run";
import { Terminal } from "./Terminal";

const TABS: [string, string][] = [
  ["", "Terminal"],
  ["log", "Log"],
  ["diff", "Diff"],
];

export function RunDetail({ id }: { id: string }) {
  const { data, error } = useLive<{ run: Run }>(`/api/runs/${id}`, {}, "runs");
  return data && error?.status !== 404 ? <Detail key={data.run.id} run={data.run} /> : <Pending error={error} />;
}

function Detail({ run }: { run: Run }) {
  const [isAsking, setAsking] = useState(false);
  const tab = param("tab");
  const show = (value: string) => setParams({ tab: value }, { replace: true });
  const group = "Runs";
  useCommands([
    ...TABS.map(([value, name], i) => ({ title: `Show the ${name.toLowerCase()}`, group, keys: [`${i + 1}`], run: () => show(value) })),
    { title: "Stop the run", group, keys: ["s"], icon: "stop", writes: true, disabled: !isRunning(run), run: () => setAsking(true) },
  ]);
  const stop = async () => {
    setAsking(false);
    await report(`Stopped the run of ${run.name ?? run.id}`, command("runs", { args: ["stop", run.id] }));
    changes.runs.value++;
  };

  return (
    <>
      <header class="run-head">
        <h2 class="row">
          {run.task ? (
            <a class="chip" href={taskHref({ id: run.task })}>
              <span class="handle">{run.name}</span>
              <bdi class="clip">{titleOf(run)}</bdi>
            </a>
          ) : (
            <bdi class="clip">{titleOf(run)}</bdi>
          )}
          <Outcome run={run} />
        </h2>
        <Facts run={run} />
        {run.reason && <p class="run-reason">{run.reason}</p>}
        <div class="row">
          <Segments label="What to show" value={tab} options={TABS} onChange={show} />
          <span class="grow" />
          {isRunning(run) && !readOnly.value && (
            <Button kind="danger" icon="stop" onClick={() => setAsking(true)}>
              Stop
            </Button>
          )}
        </div>
      </header>
      {tab === "diff" ? (
        <Changes run={run} />
      ) : tab === "log" ? (
        <Log run={run} />
      ) : (
        <Terminal id={run.id} takesKeys={isRunning(run) && !readOnly.value} />
      )}
      {isAsking && (
        <Dialog title={`Stop the run of ${run.name ?? run.id}?`} onClose={() => setAsking(false)}>
          <p class="dim">The agent and all that it started are ended, and its task is freed. What it has changed stays.</p>
          <div class="dialog-actions">
            <Button onClick={() => setAsking(false)}>Cancel</Button>
            <Button kind="primary" autofocus onClick={stop}>
              Stop the run
            </Button>
          </div>
        </Dialog>
      )}
    </>
  );
}

const compact = new Intl.NumberFormat(undefined, { notation: "compact" });

function Facts({ run }: { run: Run }) {
  const [now, setNow] = useState(Date.now);
  const isLive = isRunning(run);
  useEffect(() => {
    const timer = isLive ? setInterval(() => setNow(Date.now()), 1000) : undefined;
    return () => clearInterval(timer);
  }, [isLive]);

  const end = run.ended ? Date.parse(run.ended) : isLive ? now : null;
  const facts: [IconName, string | null | false][] = [
    ["terminal", run.agent],
    ["person", run.actor],
    ["clock", end !== null && formatDuration((end - Date.parse(run.started)) / 1000)],
    ["branch", run.branch && `${run.branch}${run.merged ? ", merged" : ""}`],
    ["bolt", run.tokens && `${compact.format(run.tokens.input)} tokens in, ${compact.format(run.tokens.output)} out`],
    ["chart", run.cost !== null && `$${run.cost.toFixed(2)}`],
  ];
  return (
    <p class="run-facts dim">
      {facts.map(
        ([icon, text]) =>
          text && (
            <span key={icon} class="row">
              <Icon name={icon} size={13} />
              <span class="clip">{text}</span>
            </span>
          ),
      )}
    </p>
  );
}
