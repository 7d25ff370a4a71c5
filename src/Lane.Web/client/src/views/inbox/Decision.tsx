import { useRef, useState } from "preact/hooks";
import { board, nameOf, readOnly } from "../../api/board";
import { ApiError } from "../../api/client";
import { useLive } from "../../api/live";
import { CARD_FIELDS, type Card, type Comment } from "../../api/types";
import { announce, batch } from "../../api/write";
import { keyOf, useCommands } from "../../shell/commands";
import { navigate, taskHref } from "../../shell/router";
import { useDraft } from "../../tasks/drafts";
import { Button } from "../../ui/Button";
import { Pending, Refusal } from "../../ui/Empty";
import { Icon } from "../../ui/Icon";
import { Keys } from "../../ui/Keys";
import { Markdown } from "../../ui/Markdown";
import { Time } from "../../ui/Time";
import { Avatar, Label, Marks, StatusIcon } from "../../ui/task";
import { heading, plural } from "../../ui/words";
import type { Run } from "../runs/run";

interface Shown {
  task: Card & { comments: Comment[] };
  html: { body: string; comments: Record<string, string> };
}

const LATEST_COMMENTS = 3;

/** What a person needs to judge a task, and the two answers. */
export function Decision({ name, onDecided }: { name: string; onDecided: () => void }) {
  const { data, error } = useLive<Shown>(`/api/tasks/${name}`, { fields: `${CARD_FIELDS},comments` });
  if (!data || error?.status === 404) return <Pending error={error} />;

  const { task, html } = data;
  const earlier = task.comments.length - LATEST_COMMENTS;
  return (
    <>
      <article class="inbox-task">
        <p class="row inbox-facts">
          <StatusIcon status={task.status} />
          {heading(task.status)}
          <span class="handle">{nameOf(task)}</span>
          <Marks task={task} />
          {task.labels.map((label) => (
            <Label key={label} name={label} />
          ))}
        </p>
        <h2 dir="auto">
          <a href={taskHref(task)}>{task.title}</a>
        </h2>
        {board().terminals && <LastRun task={task.id} />}
        {html.body ? <Markdown html={html.body} /> : <p class="dim">It has no description.</p>}
        {earlier > 0 && (
          <a class="dim" href={taskHref(task)}>
            {plural(earlier, "earlier comment")}
          </a>
        )}
        {task.comments.slice(-LATEST_COMMENTS).map((comment) => (
          <div key={comment.id} class="inbox-comment">
            <p class="row">
              <Avatar name={comment.author} />
              <b class="clip">{comment.author}</b>
              <span class="dim">
                <Time at={comment.created} />
              </span>
            </p>
            <Markdown html={html.comments[comment.id] ?? ""} />
          </div>
        ))}
      </article>
      <Answer task={task} onDecided={onDecided} />
    </>
  );
}

/** The way to what an agent changed, if one has worked on the task in this clone. */
function LastRun({ task }: { task: string }) {
  const run = useLive<{ runs: Run[] }>("/api/runs", { task, limit: 1 }, "runs").data?.runs.at(-1);
  return run ? (
    <a class="button inbox-run" href={`/runs/${run.id}?tab=diff`}>
      <Icon name="branch" size={14} />
      See the agent's changes
    </a>
  ) : null;
}

function Answer({ task, onDecided }: { task: Card; onDecided: () => void }) {
  const field = useRef<HTMLTextAreaElement>(null);
  const isSending = useRef(false);
  const [text, setText] = useDraft(`answer:${task.id}`);
  const [isRejecting, setRejecting] = useState(false);
  const [refusal, setRefusal] = useState<ApiError | null>(null);

  const send = async (op: "approve" | "reject") => {
    if (isSending.current) return;
    setRejecting(op === "reject");
    if (op === "reject" && !text.trim()) return field.current?.focus();
    isSending.current = true;
    try {
      const written = await batch([{ op, id: task.id, [op === "approve" ? "note" : "feedback"]: text.trim() || undefined }]);
      const status = written.tasks?.[0]?.status ?? task.status;
      announce(
        `${op === "approve" ? "Approved" : "Rejected"} ${nameOf(task)}${status === task.status ? "" : `, now in ${heading(status)}`}`,
        written,
      );
      setText("");
      onDecided();
    } catch (error) {
      setRefusal(ApiError.of(error));
    } finally {
      isSending.current = false;
    }
  };

  const [group, disabled] = ["Inbox", !task.is_awaiting];
  useCommands([
    { title: "Approve", group, keys: ["a"], icon: "check", writes: true, disabled, run: () => void send("approve") },
    { title: "Reject", group, keys: ["r"], icon: "close", writes: true, disabled, run: () => void send("reject") },
    { title: "Open the task", group, keys: ["o"], icon: "right", run: () => navigate(taskHref(task)) },
  ]);

  if (disabled || readOnly.value) {
    return (
      <p class="inbox-answer dim" role="status">
        {disabled ? `${nameOf(task)} awaits no one now.` : "This server is read-only, so it can't take an answer."}
      </p>
    );
  }

  const onKeyDown = (event: KeyboardEvent) => {
    if (keyOf(event) === "Escape") field.current?.blur();
    if (keyOf(event) === "mod+Enter") void send(isRejecting ? "reject" : "approve");
  };
  return (
    <div class="inbox-answer">
      {refusal && <Refusal error={refusal} />}
      <textarea
        ref={field}
        class="field"
        rows={2}
        aria-label="Note or feedback"
        placeholder={isRejecting ? "Say what is wrong, then reject" : "Add a note, or the reason to reject"}
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      <div class="row">
        <span class="row dim inbox-hint">
          <span class="row when-typing">
            <Keys keys="mod+Enter" /> {isRejecting ? "rejects" : "approves"}
          </span>
          <span class="row unless-typing">
            <Keys keys="a" /> approve <Keys keys="r" /> reject <Keys keys="j k" /> move
          </span>
        </span>
        <span class="grow" />
        <Button kind="danger" icon="close" onClick={() => send("reject")}>
          Reject
        </Button>
        <Button kind="primary" icon="check" onClick={() => send("approve")}>
          Approve
        </Button>
      </div>
    </div>
  );
}
