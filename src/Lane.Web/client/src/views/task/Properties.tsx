import type { ComponentChildren } from "preact";
import { board, readOnly } from "../../api/board";
import { setProperty } from "../../tasks/actions";
import { customField, type Property, properties } from "../../tasks/properties";
import { formatDay, Time } from "../../ui/Time";
import { Assignees, Due, Labels, PriorityIcon, StatusIcon } from "../../ui/task";
import { heading } from "../../ui/words";
import type { TaskPage } from "./types";

const textOf = (value: unknown): string =>
  Array.isArray(value) ? value.map(textOf).join(", ") : value && typeof value === "object" ? JSON.stringify(value) : String(value ?? "");

export function Properties({ page: { task, relations } }: { page: TaskPage }) {
  const row = (property: Property, value: ComponentChildren, icon?: ComponentChildren) => {
    const content = value ? [icon, typeof value === "string" ? <span class="clip">{value}</span> : value] : <span class="dim">None</span>;
    return (
      <div key={property.title} class={value ? "" : "unset"}>
        <dt class="clip">{property.title}</dt>
        <dd>
          {readOnly.value ? (
            <span class="value">{content}</span>
          ) : (
            <button
              type="button"
              class="value"
              title={`Set ${property.title.toLowerCase()}`}
              onClick={(event) => setProperty([task], property, event.currentTarget)}
            >
              {content}
            </button>
          )}
        </dd>
      </div>
    );
  };
  const related = (kind: string) => relations.find((relation) => relation.kind === kind)?.task.title;
  const custom = [...new Set([...board().fields.map((field) => field.name), ...Object.keys(task.fields)])];

  return (
    <aside class="task-side" aria-label="Properties">
      <div class="task-facts">
        <dl>
          {row(properties.status, heading(task.status), <StatusIcon status={task.status} />)}
          {row(properties.priority, heading(task.priority), <PriorityIcon priority={task.priority} />)}
          {row(properties.assignees, task.assignees.join(", "), <Assignees names={task.assignees} />)}
          {row(
            properties.labels,
            task.labels.length > 0 && (
              <span class="wrap">
                <Labels names={task.labels} most={Infinity} />
              </span>
            ),
          )}
          {row(properties.type, heading(task.type))}
          {row(properties.parent, related("child-of"))}
          {row(properties.milestone, related("in-milestone"))}
          {row(properties.due, task.due && <Due task={task} />)}
          {row(properties.estimate, textOf(task.estimate))}
          {task.class !== "standard" && row(properties.class, heading(task.class))}
          {task.spent !== null && row(properties.spent, textOf(task.spent))}
          {task.start && row(properties.start, formatDay(task.start))}
          {task.deferred_until && row(properties.deferred, formatDay(task.deferred_until))}
          {custom.map((name) => row(customField(name), textOf(task.fields[name])))}
        </dl>
        <div class="task-origin dim">
          <p>
            Created <Time at={task.created} />
            {task.author && ` by ${task.author}`}
          </p>
          <p>
            Updated <Time at={task.updated} />
          </p>
          {task.resolution && <p>Closed as: {task.resolution}</p>}
          {task.aliases.length > 0 && <p>Also known as {task.aliases.join(", ")}</p>}
        </div>
      </div>
    </aside>
  );
}
