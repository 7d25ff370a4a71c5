import "./roadmap.css";
import { isClosed, nameOf, same } from "../../api/board";
import { withParams } from "../../api/client";
import { useLive } from "../../api/live";
import type { Category, Progress, TaskRef } from "../../api/types";
import { useCommands } from "../../shell/commands";
import { Page } from "../../shell/Page";
import { param, setParams, taskHref } from "../../shell/router";
import { Segments } from "../../ui/Button";
import { Empty, Pending } from "../../ui/Empty";
import { Icon } from "../../ui/Icon";
import { formatDay } from "../../ui/Time";
import { Badge } from "../../ui/task";
import { heading } from "../../ui/words";
import { stepCommands, stepFocus } from "../shared/steps";
import { type Timeline, timelineOf, timeOf } from "./timeline";

interface Item {
  task: TaskRef & { type: string; category: Category; start: string | null; due: string | null; created: string; closed: string | null };
  progress: Progress;
}

const FIELDS = "id,number,title,status,type,category,start,due,created,closed";
const MOST_SHOWN = 300;
const TONES: Record<string, string> = { "on-track": "green", "at-risk": "yellow", "off-track": "red" };

const startOf = ({ task }: Item) => timeOf(task.start ?? task.created);

/** When it is due, or else when it was closed. */
function endOf({ task }: Item): number | null {
  const end = task.due ?? (isClosed(task.category) ? task.closed : null);
  return end === null ? null : timeOf(end);
}

export function RoadmapView() {
  const [q, all] = [param("q"), param("all") === "true"];
  const { data, error } = useLive<{ roadmap: Item[]; total: number }>("/api/roadmap", { q, all, fields: FIELDS });
  useCommands(stepCommands("Roadmap", "epic or milestone", (by) => stepFocus(".roadmap-name", by)));

  const actions = (
    <Segments
      label="Which to show"
      value={all ? "true" : ""}
      options={[
        ["", "Open"],
        ["true", "All"],
      ]}
      onChange={(value) => setParams({ all: value })}
    />
  );
  return (
    <Page title="Roadmap" query error={data && error} actions={actions}>
      {!data ? (
        <Pending error={error} />
      ) : data.total === 0 ? (
        <Empty
          icon="roadmap"
          title={q ? "No epic or milestone matches" : `No ${all ? "" : "open "}epics or milestones`}
          command="lane create Beta --type milestone"
        >
          Each is shown on a timeline, with the progress and health of the tasks under it.
        </Empty>
      ) : (
        <Chart items={data.roadmap.slice(0, MOST_SHOWN)} total={data.total} />
      )}
    </Page>
  );
}

function Chart({ items, total }: { items: Item[]; total: number }) {
  const now = Date.now();
  const timeline = timelineOf(
    items.flatMap((item) => [startOf(item), endOf(item) ?? now]),
    now,
  );
  const at = (time: number) => ({ left: `${timeline.place(time)}%` });
  return (
    <div class="roadmap">
      <div class="roadmap-grid" aria-hidden="true">
        {timeline.marks.map((mark) => (
          <i key={mark.time} style={at(mark.time)} />
        ))}
        <i class="today" style={at(now)} />
      </div>
      <div class="roadmap-head dim" aria-hidden="true">
        <span>Soonest due first</span>
        <div class="roadmap-track">
          {timeline.marks.map((mark) => (
            <span key={mark.time} style={at(mark.time)}>
              {mark.text}
            </span>
          ))}
          <b style={at(now)}>Today</b>
        </div>
      </div>
      <ul>
        {items.map((item) => (
          <Row key={item.task.id} item={item} timeline={timeline} now={now} />
        ))}
      </ul>
      {total > items.length && <p class="roadmap-more dim">and {(total - items.length).toLocaleString()} more. Filter to see them.</p>}
    </div>
  );
}

function Row({ item, timeline, now }: { item: Item; timeline: Timeline; now: number }) {
  const { task, progress } = item;
  const [start, end] = [startOf(item), endOf(item)];
  const right = end === null ? Math.min(100, timeline.place(Math.max(now, start)) + 8) : timeline.place(end);
  const left = Math.min(timeline.place(start), right);
  const tone = TONES[progress.health ?? ""] ?? (task.category === "done" ? "accent" : "gray");
  const isMilestone = same(task.type, "milestone");
  const facts = [
    progress.total > 0 ? `${progress.done} of ${progress.total} done` : "No tasks",
    task.closed ? `closed ${formatDay(task.closed)}` : task.due ? `due ${formatDay(task.due)}` : "no due date",
    progress.reason !== "stated" && progress.reason,
    progress.blocked > 0 && `${progress.blocked} blocked`,
  ].filter(Boolean);

  return (
    <li class="roadmap-row" style={{ "--tint": `var(--${tone})` }}>
      <div class="roadmap-about">
        <div class="row">
          <a class="roadmap-name chip" href={taskHref(task)} title={task.title}>
            <Icon name={isMilestone ? "milestone" : "epic"} size={14} />
            <span class="visually-hidden">{task.type}</span>
            <span class="handle">{nameOf(task)}</span>
            <bdi class="clip">{task.title}</bdi>
          </a>
          <Badge tone={tone}>{heading(progress.health ?? task.status)}</Badge>
        </div>
        <div class="row dim">
          <span class="clip grow" title={facts.join(" · ")}>
            {facts.join(" · ")}
          </span>
          {progress.done < progress.total && (
            <a
              class="roadmap-graph"
              href={withParams("/graph", { task: task.number ?? task.id })}
              aria-label={`Graph of ${nameOf(task)}`}
              title="Graph"
            >
              <Icon name="graph" size={14} />
            </a>
          )}
        </div>
      </div>
      <div class="roadmap-track">
        <div
          class={`roadmap-bar ${end === null ? "endless" : ""}`}
          style={{ left: `${left}%`, width: `${right - left}%` }}
          role="progressbar"
          aria-label={`Progress of ${nameOf(task)}`}
          aria-valuenow={progress.percent}
        >
          <i style={{ width: `${progress.percent}%` }} />
          <span>{progress.percent}%</span>
        </div>
        {isMilestone && task.due && <i class="roadmap-due" style={{ left: `${right}%` }} />}
      </div>
    </li>
  );
}
