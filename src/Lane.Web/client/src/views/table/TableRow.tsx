import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import { nameOf, readOnly } from "../../api/board";
import type { Card } from "../../api/types";
import { taskHref } from "../../shell/router";
import { setProperty } from "../../tasks/actions";
import { type Property, properties } from "../../tasks/properties";
import { useCursorLink } from "../../tasks/selection";
import { Time } from "../../ui/Time";
import { Assignees, Checked, Due, LabelLine, Marks, PriorityIcon, StatusIcon, TypeIcon } from "../../ui/task";
import { heading } from "../../ui/words";

export interface Row extends Card {
  estimate: number | null;
  updated: string;
}

const text = (value: string) => <span class="clip">{value}</span>;

/** The columns. One with a property is edited by a click, and the title's cell is the row's link. */
export const COLUMNS: { title: string; sortKey: string; property?: Property; draw?: (task: Row) => ComponentChildren }[] = [
  { title: "Task", sortKey: "number", draw: (task) => <span class="handle">{nameOf(task)}</span> },
  { title: "Title", sortKey: "title" },
  {
    title: "Status",
    sortKey: "status",
    property: properties.status,
    draw: ({ status }) => [<StatusIcon key="" status={status} />, text(heading(status))],
  },
  {
    title: "Priority",
    sortKey: "priority",
    property: properties.priority,
    draw: ({ priority }) => [<PriorityIcon key="" priority={priority} />, text(heading(priority))],
  },
  {
    title: "Assignee",
    sortKey: "assignee",
    property: properties.assignees,
    draw: ({ assignees }) => [<Assignees key="" names={assignees} />, text(assignees.join(", "))],
  },
  { title: "Labels", sortKey: "label", property: properties.labels, draw: (task) => <LabelLine names={task.labels} /> },
  { title: "Due", sortKey: "due", property: properties.due, draw: (task) => <Due task={task} /> },
  { title: "Estimate", sortKey: "estimate", property: properties.estimate, draw: (task) => task.estimate },
  { title: "Updated", sortKey: "updated", draw: (task) => <Time at={task.updated} /> },
];

interface Props {
  task: Row;
  index: number;
  isCursor: boolean;
  isSelected: boolean;
  onSelect: (index: number, isRange: boolean, isOn: boolean) => void;
}

export function TableRow({ task, index, isCursor, isSelected, onSelect }: Props) {
  const link = useRef<HTMLAnchorElement>(null);
  const handlers = useCursorLink(link, task, isCursor);
  return (
    <tr class={isSelected ? "selected" : ""} aria-rowindex={index + 2} aria-current={isCursor || undefined}>
      <td class="of-select">
        {!readOnly.value && (
          <input
            type="checkbox"
            aria-label={`Select ${nameOf(task)}`}
            checked={isSelected}
            onClick={(event) => onSelect(index, event.shiftKey, !isSelected)}
          />
        )}
      </td>
      {COLUMNS.map(({ title, sortKey, property, draw }) => (
        <td key={sortKey} class={`of-${sortKey}`}>
          {!draw ? (
            <a ref={link} class="cell" href={taskHref(task)} data-task={task.id} {...handlers}>
              <TypeIcon type={task.type} />
              <bdi class="clip">{task.title}</bdi>
              <Checked task={task} />
              <Marks task={task} />
            </a>
          ) : property && !readOnly.value ? (
            <button
              type="button"
              class="cell"
              tabIndex={-1}
              title={`Set ${title.toLowerCase()}`}
              onClick={(event) => setProperty([task], property, event.currentTarget)}
            >
              {draw(task)}
            </button>
          ) : (
            <span class="cell">{draw(task)}</span>
          )}
        </td>
      ))}
    </tr>
  );
}
