import "./conflicts.css";
import { api } from "../../api/client";
import { useLoader } from "../../api/live";
import { type Conflict, REF_FIELDS, type TaskRef, type Tasks } from "../../api/types";
import { useCommands } from "../../shell/commands";
import { Page } from "../../shell/Page";
import { param, setParams } from "../../shell/router";
import { Button } from "../../ui/Button";
import { Empty, Pending } from "../../ui/Empty";
import { plural } from "../../ui/words";
import { stepCommands, stepFocus } from "../shared/steps";
import { ConflictCard, TASK_FIELDS } from "./ConflictCard";

const MOST_SHOWN = 50;

/** One answer settles all of a field's conflicts, so they are shown together. */
async function load(task: string) {
  const { conflicts } = await api.get<{ conflicts: Conflict[] }>("/api/conflicts");
  const fields = new Map<string, [Conflict, ...Conflict[]]>();
  for (const conflict of conflicts.filter((one) => !task || one.task === task || String(one.number) === task)) {
    const key = `${conflict.task} ${conflict.field}`;
    if (!fields.get(key)?.push(conflict)) fields.set(key, [conflict]);
  }

  const shown = [...fields].slice(0, MOST_SHOWN);
  const named = shown.flatMap(([, all]) =>
    all.flatMap((one) => [one.task, ...(TASK_FIELDS.includes(one.field) ? [one.kept, one.other] : [])]),
  );
  const ids = [...new Set(named.filter((id) => /^\w+$/.test(id ?? "")))];
  const query = { q: ids.map((id) => `id:${id}`).join(" OR "), fields: REF_FIELDS };
  // A value may name a task that is gone, and the conflicts matter more than the titles.
  const found = ids.length === 0 ? null : await api.get<Tasks<TaskRef>>("/api/tasks", query).catch(() => null);
  return { shown, total: fields.size, tasks: new Map(found?.tasks.map((task) => [task.id, task])) };
}

export function ConflictsView() {
  const task = param("task");
  const { data, error } = useLoader(`conflicts ${task}`, () => load(task));
  useCommands(stepCommands("Conflicts", "conflict", (by) => stepFocus(".conflict", by)));

  return (
    <Page
      title="Conflicts"
      error={data && error}
      actions={
        task && (
          <Button icon="close" onClick={() => setParams({ task: "" })}>
            Show all
          </Button>
        )
      }
    >
      {!data ? (
        <Pending error={error} />
      ) : data.total === 0 ? (
        <Empty icon="conflict" title={task ? "This task has no conflicts" : "No conflicts"}>
          When two clones change one value, the later edit stands. The other is kept here until someone chooses between them.
        </Empty>
      ) : (
        <div class="conflicts">
          <p class="dim">
            {plural(data.total, "value")} changed in two clones at once. Nothing is lost until you choose.
            {data.total > MOST_SHOWN && ` These are the first ${MOST_SHOWN}.`}
          </p>
          {data.shown.map(([key, conflicts]) => (
            <ConflictCard key={key} conflicts={conflicts} tasks={data.tasks} />
          ))}
        </div>
      )}
    </Page>
  );
}
