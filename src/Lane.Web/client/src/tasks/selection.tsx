import { signal } from "@preact/signals";
import type { RefObject } from "preact";
import { useCallback, useLayoutEffect, useMemo, useState } from "preact/hooks";
import { readOnly } from "../api/board";
import type { Card } from "../api/types";
import { useCommands } from "../shell/commands";
import { openTaskMenu } from "../shell/palette";
import { navigate, taskHref } from "../shell/router";
import { Button } from "../ui/Button";
import { setProperty, taskCommands } from "./actions";
import { properties } from "./properties";

/** The task that keys act on. It outlives a view, so coming back from a task finds one's place. Setting it anew scrolls to it. */
export const cursor = signal<{ key: string; lane?: string } | null>(null);

export function putCursor(task: { id: string } | undefined, lane?: string): void {
  if (task) cursor.value = { key: task.id, lane };
}

/** Gives the cursor's link the focus, unless someone is typing. Returns the handlers by which the link takes the cursor. */
export function useCursorLink(link: RefObject<HTMLElement>, task: Card, isCursor: boolean, lane?: string) {
  useLayoutEffect(() => {
    const isFree = document.activeElement === document.body || document.activeElement?.matches("[data-task]");
    if (isCursor && isFree) link.current?.focus({ preventScroll: true });
  });
  return {
    onFocus: () => !isCursor && link.current?.matches(":focus-visible, :not(:hover)") && putCursor(task, lane),
    onClick: () => putCursor(task, lane),
  };
}

export interface Selection {
  ids: ReadonlySet<string>;
  /** Those of the selected tasks that are listed. One that a filter hides is never changed. */
  tasks: Card[];
  set: (tasks: Card[], isOn: boolean) => void;
  clear: () => void;
}

/** A selection among the listed tasks, and the commands that act on it, or else on the task under the cursor. */
export function useSelection(listed: Card[], current: Card | undefined): Selection {
  const [ids, setIds] = useState<ReadonlySet<string>>(new Set());
  const tasks = useMemo(() => (ids.size === 0 ? [] : listed.filter((task) => ids.has(task.id))), [listed, ids]);
  const clear = () => setIds(new Set());
  const set = useCallback(
    (some: Card[], isOn: boolean) =>
      setIds((before) => {
        const after = new Set(before);
        for (const { id } of some) after[isOn ? "add" : "delete"](id);
        return after;
      }),
    [],
  );
  const dismiss = () => {
    if (tasks.length === 0) cursor.value = null;
    if (document.activeElement instanceof HTMLElement && tasks.length === 0) document.activeElement.blur();
    clear();
  };

  const list = { group: "List", keyOnly: true };
  useCommands([
    { ...list, title: "Open the task", keys: ["Enter", "o"], disabled: !current, run: () => current && navigate(taskHref(current)) },
    {
      ...list,
      title: "Select",
      keys: ["x", "Space"],
      writes: true,
      disabled: !current,
      run: () => current && set([current], !ids.has(current.id)),
    },
    { ...list, title: "Select all", keys: ["mod+a"], writes: true, run: () => set(listed, true) },
    { ...list, title: "Clear the selection", keys: ["Escape"], run: dismiss },
    ...taskCommands(tasks.length > 0 ? tasks : current ? [current] : []),
  ]);
  return { ids, tasks, set, clear };
}

export function BulkBar({ selection: { tasks, clear } }: { selection: Selection }) {
  if (tasks.length === 0 || readOnly.value) return null;
  return (
    <div class="bulk-bar" role="toolbar" aria-label="Selected tasks">
      <strong>{tasks.length.toLocaleString()} selected</strong>
      {[properties.status, properties.priority, properties.assignees, properties.labels].map((property) => (
        <Button
          key={property.title}
          kind="quiet"
          icon={property.icon}
          label={property.title}
          onClick={(event) => setProperty(tasks, property, event.currentTarget)}
        >
          <span class="wide-only">{property.title}</span>
        </Button>
      ))}
      <Button kind="quiet" icon="more" label="More actions" onClick={(event) => openTaskMenu(event.currentTarget)} />
      <Button kind="quiet" icon="close" label="Clear the selection" onClick={clear} />
    </div>
  );
}
