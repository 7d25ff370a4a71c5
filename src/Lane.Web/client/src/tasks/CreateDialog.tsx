import "./tasks.css";
import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { board, nameOf } from "../api/board";
import { ApiError } from "../api/client";
import type { TaskRef } from "../api/types";
import { announce, batch } from "../api/write";
import { keyOf } from "../shell/commands";
import { navigate, taskHref } from "../shell/router";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Refusal } from "../ui/Empty";
import { Icon } from "../ui/Icon";
import { Keys } from "../ui/Keys";
import { formatDay } from "../ui/Time";
import { PriorityIcon, StatusIcon } from "../ui/task";
import { heading } from "../ui/words";
import { useSaved } from "./drafts";
import { type Property, properties, type Values } from "./properties";
import { putCursor } from "./selection";

/** Only what was chosen is sent, so the board's defaults and its default template apply to the rest. */
interface Chosen {
  values: Partial<Values>;
  /** The parent or milestone among the values, to show. */
  owner?: TaskRef;
}

interface Draft extends Chosen {
  title: string;
  body: string;
}

const opened = signal<Chosen | null>(null);

export function openCreate(values: Partial<Values> = {}, owner?: TaskRef): void {
  opened.value = { values, owner };
}

export function CreateHost() {
  return opened.value && <CreateDialog preset={opened.value} />;
}

function CreateDialog({ preset }: { preset: Chosen }) {
  const [saved, save] = useSaved<Draft>("create");
  const [draft, setDraft] = useState<Draft>({
    title: saved?.title ?? "",
    body: saved?.body ?? "",
    values: { ...saved?.values, ...preset.values },
    owner: preset.owner ?? saved?.owner,
  });
  const [error, setError] = useState<ApiError | null>(null);
  const [isSaving, setSaving] = useState(false);
  const title = useRef<HTMLInputElement>(null);
  const values: Values = {
    status: board().initial,
    priority: board().default_priority,
    type: "task",
    labels: [],
    assignees: [],
    ...draft.values,
  };

  const update = (changes: Partial<Draft>) => {
    const next = { ...draft, ...changes };
    setDraft(next);
    save(next.title || next.body ? next : null);
  };
  const close = () => {
    if (opened.value === preset) opened.value = null;
  };

  const choose = async (property: Property, anchor: Element) => {
    const answer = await property.ask([values], anchor);
    if (!answer) return;
    const { op: _op, id: _id, add_labels = [], remove_labels = [], ...rest } = answer.operation(values);
    const labels = [...values.labels.filter((label) => !(remove_labels as string[]).includes(label)), ...(add_labels as string[])];
    update({ values: { ...draft.values, ...(property === properties.labels ? { labels } : rest) }, owner: answer.task ?? draft.owner });
  };

  const create = async (andMore: boolean) => {
    if (isSaving || !title.current?.reportValidity()) return;
    setSaving(true);
    try {
      const written = await batch([{ op: "create", title: draft.title, body: draft.body || undefined, ...draft.values }]);
      const task = written.tasks?.[0];
      update({ title: "", body: "" });
      setError(null);
      putCursor(task);
      if (task) announce(`Created ${nameOf(task)}: ${task.title}`, written, [{ title: "Open", run: () => navigate(taskHref(task)) }]);
      if (andMore) title.current?.focus();
      else close();
    } catch (thrown) {
      setError(ApiError.of(thrown));
    }
    setSaving(false);
  };

  const onKeyDown = (event: KeyboardEvent) => {
    const key = keyOf(event);
    if (event.isComposing || (key !== "mod+Enter" && key !== "mod+shift+Enter")) return;
    event.preventDefault();
    void create(event.shiftKey);
  };
  const chip = (property: Property, text: string | undefined, icon: ComponentChildren = <Icon name={property.icon} size={14} />) => (
    <Button
      class={text ? "" : "dim"}
      label={text ? `${property.title}: ${text}` : property.title}
      onClick={(event) => choose(property, event.currentTarget)}
    >
      {icon}
      <span class="clip">{text || property.title}</span>
    </Button>
  );

  return (
    <Dialog title="New task" class="create-dialog" onClose={close}>
      <form
        onKeyDown={onKeyDown}
        onSubmit={(event) => {
          event.preventDefault();
          void create(false);
        }}
      >
        <input
          ref={title}
          autofocus
          required
          aria-label="Title"
          placeholder="Title"
          autocomplete="off"
          dir="auto"
          readOnly={isSaving}
          value={draft.title}
          onInput={(event) => update({ title: event.currentTarget.value })}
        />
        <textarea
          aria-label="Description"
          placeholder="Description, in Markdown"
          dir="auto"
          readOnly={isSaving}
          value={draft.body}
          onInput={(event) => update({ body: event.currentTarget.value })}
        />
        <div class="row chips">
          {chip(properties.status, heading(values.status), <StatusIcon status={values.status} />)}
          {chip(properties.priority, heading(values.priority), <PriorityIcon priority={values.priority} />)}
          {chip(properties.assignees, values.assignees.join(", "))}
          {chip(properties.labels, values.labels.join(", "))}
          {chip(properties.type, draft.values.type && heading(values.type))}
          {chip(properties.due, values.due ? formatDay(values.due) : "")}
          {chip(properties.parent, values.parent ? (draft.owner?.id === values.parent ? draft.owner.title : values.parent) : "")}
          {values.milestone && chip(properties.milestone, draft.owner?.id === values.milestone ? draft.owner.title : values.milestone)}
        </div>
        <Refusal error={error} />
        <div class="dialog-actions">
          <span class="grow row dim wide-only">
            <Keys keys="mod+shift+Enter" /> creates it and starts another
          </span>
          <Button kind="primary" type="submit" disabled={isSaving}>
            Create task
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
