import { useRef } from "preact/hooks";
import { board, nameOf, readOnly, same } from "../../api/board";
import type { Card } from "../../api/types";
import { taskHref } from "../../shell/router";
import { type Selection, useCursorLink } from "../../tasks/selection";

import { Assignees, Checked, Due, LabelLine, Marks, PriorityIcon, TypeIcon } from "../../ui/task";

interface Props {
  task: Card;
  lane: string;
  isCursor: boolean;
  isSelected: boolean;
  onSelect: Selection["set"];
}

/** It reads signals, so it is drawn again only when one of those or of its props changes. */
export function CardView({ task, lane, isCursor, isSelected, onSelect }: Props) {
  const link = useRef<HTMLAnchorElement>(null);
  const { onFocus, onClick } = useCursorLink(link, task, isCursor, lane);

  return (
    <a
      ref={link}
      class={`card ${isSelected ? "selected" : ""}`}
      href={taskHref(task)}
      draggable={false}
      data-task={task.id}
      aria-current={isCursor || undefined}
      onFocus={onFocus}
      onClick={(event) => {
        onClick();
        if (!event.shiftKey || readOnly.value) return;
        event.preventDefault();
        onSelect([task], !isSelected);
      }}
    >
      <span class="card-title" dir="auto">
        <TypeIcon type={task.type} />
        {task.title}
      </span>
      <span class="card-facts">
        <span class="handle">{nameOf(task)}</span>
        {!same(task.priority, board().default_priority) && <PriorityIcon priority={task.priority} named />}
        <Marks task={task} />
        <Due task={task} />
        <Checked task={task} />
        <LabelLine names={task.labels} />
      </span>
      <Assignees names={task.assignees} />
    </a>
  );
}
