import { useState } from "preact/hooks";
import { board, nameOf, readOnly } from "../../api/board";
import type { Comment } from "../../api/types";
import { batch, command, report } from "../../api/write";
import { useCommands } from "../../shell/commands";
import { toast } from "../../shell/toasts";
import { useSaved } from "../../tasks/drafts";
import { Button } from "../../ui/Button";
import { Refusal } from "../../ui/Empty";
import { Markdown } from "../../ui/Markdown";
import { Time } from "../../ui/Time";
import { Avatar } from "../../ui/task";
import { MarkdownField } from "./MarkdownField";
import type { TaskPage } from "./types";
import { useSave } from "./useSave";

/** What is being typed, under "new", "reply:ID" or "edit:ID". */
type Drafts = Record<string, string>;

/** Each comment that answers none, with the replies below it at any depth. */
function threadsOf(comments: Comment[]): Comment[][] {
  const byId = new Map(comments.map((comment) => [comment.id, comment]));
  const threads = new Map<Comment, Comment[]>();
  for (const comment of comments) {
    const chain = new Set([comment]);
    for (const link of chain) chain.add(byId.get(link.reply_to ?? "") ?? link);
    const root = [...chain].at(-1) ?? comment;
    threads.set(root, [...(threads.get(root) ?? []), comment]);
  }
  return [...threads.values()];
}

interface ComposerProps {
  page: TaskPage;
  label: string;
  action: string;
  text: string;
  takesFocus: boolean;
  /** Null ends the draft. */
  onChange: (text: string | null) => void;
  write: () => ReturnType<typeof batch>;
  canCancel?: boolean;
}

function Composer({ page, label, action, text, takesFocus, onChange, write, canCancel }: ComposerProps) {
  const { error, isSaving, save } = useSave();
  const submit = async () => {
    if (text.trim() && !(await save(`${nameOf(page.task)}: comment saved`, write))) onChange(null);
  };
  const cancel = () => {
    onChange(null);
    if (text.trim()) toast({ text: "Discarded what you typed", actions: [{ title: "Undo", run: () => onChange(text) }] });
  };
  const onLeave = () => !text.trim() && onChange(null);
  return (
    <div class="composer">
      <MarkdownField {...{ page, label, text, takesFocus, isSaving, onChange, onLeave }} onSubmit={submit} />
      <Refusal error={error} />
      <div class="dialog-actions">
        {canCancel && <Button onClick={cancel}>Cancel</Button>}
        <Button kind={text.trim() ? "primary" : "plain"} disabled={isSaving || !text.trim()} onClick={submit}>
          {action}
        </Button>
      </div>
    </div>
  );
}

export function Thread({ page }: { page: TaskPage }) {
  const { id, comments } = page.task;
  const [saved, setSaved] = useSaved<Drafts>(`${id}:comments`);
  const [opened, setOpened] = useState<string | null>(null);
  const drafts = saved ?? {};
  const setDraft = (slot: string, text: string | null) =>
    setSaved((latest) => {
      const { [slot]: _, ...others } = latest ?? {};
      return text !== null ? { ...others, [slot]: text } : Object.keys(others).length > 0 ? others : null;
    });
  const open = (slot: string, text: string) => {
    setDraft(slot, drafts[slot] ?? text);
    setOpened(slot);
  };
  const focusNew = () => document.querySelector<HTMLElement>(".thread > .composer:last-child textarea")?.focus();
  useCommands([{ title: "Comment", group: "This page", keys: ["m"], icon: "comment", writes: true, run: focusNew }]);

  const composer = (slot: string, label: string, action: string, write: (text: string) => ReturnType<typeof batch>) => {
    const text = drafts[slot] ?? "";
    const own = { page, label, action, text, takesFocus: opened === slot, canCancel: slot !== "new" };
    return <Composer key={slot} {...own} onChange={(typed) => setDraft(slot, typed)} write={() => write(text)} />;
  };
  const add = (body: string, reply_to?: string) => batch([{ op: "comment", id, body, reply_to }]);
  const remove = (comment: Comment) => report("Removed the comment", command("comment", { args: [id], remove: comment.id }));

  const drawComment = (comment: Comment) => (
    <article key={comment.id} class="comment">
      <div class="row">
        <Avatar name={comment.author} />
        <strong class="clip">{comment.author}</strong>
        <span class="dim">
          <Time at={comment.created} />
          {comment.edited && " (edited)"}
        </span>
        {!readOnly.value && (
          <span class="section-tools">
            <Button kind="quiet" icon="comment" label="Reply" onClick={() => open(`reply:${comment.id}`, "")} />
            {comment.author === board().actor && (
              <>
                <Button kind="quiet" icon="edit" label="Edit the comment" onClick={() => open(`edit:${comment.id}`, comment.body)} />
                <Button kind="quiet" icon="trash" label="Remove the comment" onClick={() => remove(comment)} />
              </>
            )}
          </span>
        )}
      </div>
      {`edit:${comment.id}` in drafts ? (
        composer(`edit:${comment.id}`, "Your comment", "Save", (text) => command("comment", { args: [id, text], edit: comment.id }))
      ) : (
        <Markdown html={page.html.comments[comment.id] ?? ""} />
      )}
      {`reply:${comment.id}` in drafts && composer(`reply:${comment.id}`, "Write a reply", "Send reply", (text) => add(text, comment.id))}
    </article>
  );

  // What was typed for a comment that has since been removed can still be sent as a new one.
  const orphans = Object.keys(drafts).filter((slot) => slot !== "new" && !comments.some((comment) => slot.endsWith(`:${comment.id}`)));
  return (
    <div class="thread">
      {threadsOf(comments).map((thread) => (
        <div key={thread[0]?.id} class="comments">
          {thread.map(drawComment)}
        </div>
      ))}
      {readOnly.value
        ? comments.length === 0 && <p class="dim">No comments.</p>
        : [...orphans, "new"].map((slot) => composer(slot, "Write a comment", "Comment", add))}
    </div>
  );
}
