import { useLayoutEffect, useRef } from "preact/hooks";
import { nameOf, readOnly } from "../../api/board";
import { batch } from "../../api/write";
import { useCommands } from "../../shell/commands";
import { useSaved } from "../../tasks/drafts";
import { Button } from "../../ui/Button";
import { Refusal } from "../../ui/Empty";
import type { Detail } from "./types";
import { useSave } from "./useSave";

/** The title, edited in place. Enter or leaving the field saves it, unless someone else has changed it meanwhile. */
export function Title({ task }: { task: Detail }) {
  const [draft, setDraft] = useSaved<{ text: string; base: string }>(`${task.id}:title`);
  const { error, isSaving, save, clearError } = useSave();
  const field = useRef<HTMLTextAreaElement>(null);
  const isDiscarding = useRef(false);
  const text = draft?.text ?? task.title;
  const isRenamed = draft !== null && draft.base !== task.title && draft.text.trim() !== task.title;

  const discard = () => {
    setDraft(null);
    clearError();
  };
  const submit = async () => {
    if (text.trim() === task.title) return discard();
    const write = () => batch([{ op: "edit", id: task.id, title: text.trim(), rev: task.rev }]);
    if (!(await save(`${nameOf(task)}: renamed`, write))) setDraft(null);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
    event.preventDefault();
    isDiscarding.current = event.key === "Escape";
    field.current?.blur();
  };
  const onBlur = () => {
    if (isDiscarding.current) discard();
    else if (draft && !isRenamed) void submit();
    isDiscarding.current = false;
  };

  useCommands([
    {
      title: "Rename",
      group: "This page",
      keys: ["r"],
      icon: "edit",
      writes: true,
      run: () => [field.current?.focus(), field.current?.select()],
    },
  ]);
  useLayoutEffect(() => {
    if (!field.current || CSS.supports("field-sizing", "content")) return;
    field.current.style.height = "0";
    field.current.style.height = `${field.current.scrollHeight}px`;
  });

  return (
    <>
      <textarea
        ref={field}
        class="task-title"
        aria-label="Title"
        rows={1}
        dir="auto"
        readOnly={readOnly.value || isSaving}
        value={text}
        onInput={(event) => setDraft({ text: event.currentTarget.value.replaceAll("\n", " "), base: draft?.base ?? task.title })}
        onKeyDown={onKeyDown}
        onBlur={onBlur}
      />
      {!isRenamed && <Refusal error={error} />}
      {draft && !isSaving && (isRenamed || error || document.activeElement !== field.current) && (
        <div class="notice boxed row" role="status">
          <span class="grow">{isRenamed ? `Meanwhile someone changed the title to “${task.title}”.` : "This title is not saved."}</span>
          <Button onClick={submit}>Save mine</Button>
          <Button onClick={discard}>Discard mine</Button>
        </div>
      )}
    </>
  );
}
