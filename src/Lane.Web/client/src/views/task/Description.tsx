import { useEffect, useState } from "preact/hooks";
import { nameOf, readOnly } from "../../api/board";
import { api } from "../../api/client";
import { batch } from "../../api/write";
import { useCommands } from "../../shell/commands";
import { toast } from "../../shell/toasts";
import { applyTo } from "../../tasks/actions";
import { useSaved } from "../../tasks/drafts";
import { edit } from "../../tasks/properties";
import { Button } from "../../ui/Button";
import { Refusal } from "../../ui/Empty";
import { Keys } from "../../ui/Keys";
import { Markdown } from "../../ui/Markdown";
import { pick } from "../../ui/Picker";
import { TextDiff } from "../../ui/TextDiff";
import { MarkdownField } from "./MarkdownField";
import type { Detail, TaskPage } from "./types";
import { useSave } from "./useSave";

interface Draft {
  text: string;
  /** The description that the editor began with. The server merges from it. */
  base: string;
  /** The server could not merge, so the other version is shown and saving replaces it. */
  isInConflict?: boolean;
}

const PREVIEW_DELAY_MS = 120;

function usePreview(text: string, task: string, initial: string): string {
  const [html, setHtml] = useState(initial);
  useEffect(() => {
    let isCurrent = true;
    const timer = setTimeout(async () => {
      // A preview that fails leaves the last one in sight. Saving says what is wrong.
      const answer = await api.post<{ html: string }>("/api/markdown", { text, task }).catch(() => null);
      if (answer && isCurrent) setHtml(answer.html);
    }, PREVIEW_DELAY_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [text, task]);
  return html;
}

function Editor({ page, draft, setDraft }: { page: TaskPage; draft: Draft; setDraft: (draft: Draft | null) => void }) {
  const { task } = page;
  const { error, isSaving, save, clearError } = useSave();
  const preview = usePreview(draft.text, task.id, draft.text === task.body ? page.html.body : "");
  const isChanged = draft.text !== draft.base;
  const isOvertaken = task.body !== draft.base && task.body !== draft.text && !isSaving;

  const submit = async (base: string) => {
    if (!isChanged) return setDraft(null);
    const write = () => batch([{ op: "edit", id: task.id, body: draft.text, base_body: base }]);
    const failure = await save(
      `${nameOf(task)}: description saved${isOvertaken && base === draft.base ? ", merged with the other change" : ""}`,
      write,
    );
    if (!failure) setDraft(null);
    if (failure?.code !== "body_conflict") return;
    setDraft({ ...draft, isInConflict: true });
    clearError();
  };
  const discard = () => {
    setDraft(null);
    if (isChanged) toast({ text: "Discarded your changes to the description", actions: [{ title: "Undo", run: () => setDraft(draft) }] });
  };

  return (
    <section class="editor" aria-label="Description">
      {isOvertaken && (
        <div class={`notice boxed ${draft.isInConflict ? "bad" : ""}`} role={draft.isInConflict ? "alert" : "status"}>
          <p>
            {draft.isInConflict
              ? "Someone changed the same lines as you, so nothing was saved. Take what you want of their change into your text, then replace theirs."
              : "Someone changed the description while you were editing. Saving merges their change with yours."}
          </p>
          <TextDiff before={draft.base} after={task.body} />
        </div>
      )}
      <div class="split">
        <MarkdownField
          page={page}
          label="Description, in Markdown"
          text={draft.text}
          takesFocus
          isSaving={isSaving}
          onChange={(text) => setDraft({ ...draft, text })}
          onSubmit={() => submit(draft.base)}
          onLeave={() => !isChanged && setDraft(null)}
        />
        <section class="preview" aria-label="Preview">
          {preview ? <Markdown html={preview} /> : <p class="dim">The preview appears here.</p>}
        </section>
      </div>
      <Refusal error={error} />
      <div class="dialog-actions">
        <span class="grow row dim wide-only">
          <Keys keys="mod+Enter" /> saves. Drop or paste a file to attach it.
        </span>
        <Button onClick={discard}>{isChanged ? "Discard" : "Cancel"}</Button>
        {draft.isInConflict && isOvertaken && (
          <Button kind="danger" disabled={isSaving} onClick={() => submit(task.body)}>
            Replace theirs
          </Button>
        )}
        <Button kind="primary" disabled={isSaving} onClick={() => submit(draft.base)}>
          Save
        </Button>
      </div>
    </section>
  );
}

/** Names an item by its text where that is certain, so that a line added meanwhile can't shift the tick to another. */
function itemName({ checklist }: Detail, position: number): string | number {
  const text = checklist.find((item) => item.position === position)?.text ?? "";
  const isUnique = checklist.filter((item) => item.text.toLowerCase().includes(text.toLowerCase())).length === 1;
  return isUnique && /\p{L}/u.test(text) ? text : position;
}

export function Description({ page }: { page: TaskPage }) {
  const { task } = page;
  const [draft, setDraft] = useSaved<Draft>(`${task.id}:body`);
  const begin = () =>
    draft ? document.querySelector<HTMLElement>(".editor textarea")?.focus() : setDraft({ text: task.body, base: task.body });
  const check = (position: number, isDone: boolean) =>
    applyTo([task], edit(isDone ? "item ticked" : "item unticked", { [isDone ? "check" : "uncheck"]: [itemName(task, position)] }));
  const addItem = async (anchor?: Element) => {
    const other = (text: string) => ({ value: edit("item added", { checklist: [text] }), title: `Add “${text}”` });
    await applyTo([task], await pick({ title: "New checklist item", anchor, choices: [], other }));
  };
  useCommands([
    { title: "Edit the description", group: "This page", keys: ["e"], icon: "edit", writes: true, run: begin },
    { title: "Add a checklist item…", group: "This page", keys: ["n"], icon: "checklist", writes: true, run: () => addItem() },
  ]);

  // An editor with nothing typed in it doesn't wait for one's return.
  useEffect(() => () => setDraft((latest) => (latest?.text === latest?.base ? null : latest)), []);

  if (draft) return <Editor page={page} draft={draft} setDraft={setDraft} />;
  return (
    <section class="description" aria-label="Description">
      {task.body.trim() ? (
        <Markdown html={page.html.body} onCheck={readOnly.value ? undefined : check} />
      ) : (
        <p class="dim">No description.</p>
      )}
      <div class="row tools">
        {!readOnly.value && (
          <>
            <Button kind="quiet" icon="edit" onClick={begin}>
              Edit description
            </Button>
            <Button kind="quiet" icon="checklist" onClick={(event) => addItem(event.currentTarget)}>
              Add item
            </Button>
          </>
        )}
        {task.checklist_total > 0 && (
          <span class="row dim tally">
            <progress max={task.checklist_total} value={task.checklist_done} aria-label="Checklist" />
            {task.checklist_done} of {task.checklist_total}
          </span>
        )}
      </div>
    </section>
  );
}
