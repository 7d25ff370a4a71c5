import { useState } from "preact/hooks";
import { board, nameOf, readOnly } from "../../api/board";
import { change } from "../../api/write";
import { useCommands } from "../../shell/commands";
import { openCreate } from "../../tasks/CreateDialog";
import { findTasks, taskChoice } from "../../tasks/find";
import { Button } from "../../ui/Button";
import { pick } from "../../ui/Picker";
import { TaskChip } from "../../ui/task";
import { heading } from "../../ui/words";
import type { Detail, TaskPage } from "./types";

const TITLES: Record<string, string> = {
  "parent-of": "Subtask",
  "milestone-of": "Includes",
  "child-of": "Parent",
  "in-milestone": "Milestone",
};
const MOST_AT_FIRST = 20;

async function addLink(task: Detail, anchor?: Element): Promise<void> {
  const kind = await pick({ title: "This task", anchor, choices: board().link_kinds.map((value) => ({ value, title: heading(value) })) });
  if (!kind) return;
  const search = async (text: string) => (await findTasks(text)).flatMap((found) => (found.id === task.id ? [] : taskChoice(found, found)));
  const other = await pick({ title: heading(kind), choices: [], search });
  if (other)
    await change(`${nameOf(task)}: ${heading(kind).toLowerCase()} ${nameOf(other)}`, [{ op: "link", id: task.id, kind, to: [other.id] }]);
}

export function Links({ page: { task, relations } }: { page: TaskPage }) {
  const [isWhole, setWhole] = useState(false);
  const addChild = () => openCreate(task.type === "milestone" ? { milestone: task.id } : { parent: task.id }, task);
  useCommands([
    { title: "Link to a task…", group: "This page", keys: ["l"], icon: "link", writes: true, run: () => addLink(task) },
    { title: "New subtask", group: "This page", keys: ["shift+c"], icon: "plus", writes: true, run: addChild },
  ]);
  if (readOnly.value && relations.length === 0) return null;

  return (
    <section class="task-section" aria-label="Links">
      <div class="row section-head">
        <h2>Links</h2>
        {task.progress && task.progress.total > 0 && (
          <span class="row dim">
            <progress max={task.progress.total} value={task.progress.done} aria-label="Subtasks" />
            {task.progress.done} of {task.progress.total} done
          </span>
        )}
        {!readOnly.value && (
          <span class="section-tools">
            <Button kind="quiet" icon="plus" onClick={addChild}>
              Subtask
            </Button>
            <Button kind="quiet" icon="link" onClick={(event) => addLink(task, event.currentTarget)}>
              Link
            </Button>
          </span>
        )}
      </div>
      <ul class="links">
        {relations.slice(0, isWhole ? undefined : MOST_AT_FIRST).map(({ kind, task: other }) => (
          <li key={kind + other.id} class="row">
            <span class="kind dim clip">{TITLES[kind] ?? heading(kind)}</span>
            <span class="grow row">
              <TaskChip task={other} />
            </span>
            {!readOnly.value && (
              <Button
                kind="quiet"
                icon="close"
                label={`Unlink ${nameOf(other)}`}
                onClick={() =>
                  change(`${nameOf(task)}: unlinked from ${nameOf(other)}`, [{ op: "unlink", id: task.id, kind, to: [other.id] }])
                }
              />
            )}
          </li>
        ))}
      </ul>
      {!isWhole && relations.length > MOST_AT_FIRST && (
        <Button kind="quiet" onClick={() => setWhole(true)}>
          Show all {relations.length}
        </Button>
      )}
    </section>
  );
}
