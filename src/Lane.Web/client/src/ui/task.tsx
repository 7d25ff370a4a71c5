import { board, isClosed, nameOf, same, statusOf } from "../api/board";
import type { Card, Category, TaskRef } from "../api/types";
import { taskHref } from "../shell/router";
import { Icon, type IconName } from "./Icon";
import { formatDay } from "./Time";
import { heading } from "./words";

const HUES = [255, 150, 55, 300, 200, 345, 95, 25, 175, 278, 125];

/** A colour of the settings as CSS, or else one that the name always gets. */
export function colorOf(name: string, color?: string | null): string {
  if (color) return color.startsWith("#") ? color : `var(--${color.toLowerCase()}, var(--gray))`;
  let hash = 0;
  for (const character of name.toLowerCase()) hash = (hash * 31 + (character.codePointAt(0) ?? 0)) % 9973;
  return `oklch(0.7 0.13 ${HUES[hash % HUES.length]})`;
}

export const CATEGORY_COLORS: Record<Category, string> = {
  triage: "var(--orange)",
  open: "var(--text-dim)",
  active: "var(--progress)",
  review: "var(--green)",
  done: "var(--accent)",
  cancelled: "var(--text-dim)",
  archived: "var(--text-dim)",
};

const PIES: Partial<Record<Category, string>> = { active: "M8 4.5a3.5 3.5 0 0 1 0 7z", review: "M8 8V4.5A3.5 3.5 0 1 1 4.5 8z" };
const SIGNS: Partial<Record<Category, string>> = {
  triage: "M8 5v3.3M8 10.9v.1",
  done: "M5.3 8.2l1.9 1.9 3.5-4",
  cancelled: "M5.8 5.8l4.4 4.4M10.2 5.8l-4.4 4.4",
  archived: "M5.3 8h5.4",
};

/** A ring that fills as a task moves on. Of several open statuses, the first is dotted. */
export function StatusIcon({ status, named }: { status: string; named?: boolean }) {
  const own = statusOf(status);
  const category = own?.category ?? "open";
  const open = board().statuses.filter((other) => other.category === "open");
  const isDotted = open.length > 1 && open[0] === own;
  const sign = SIGNS[category];
  return (
    <svg
      class="icon"
      width="14"
      height="14"
      viewBox="0 0 16 16"
      style={{ color: CATEGORY_COLORS[category] }}
      role="img"
      aria-hidden={!named}
    >
      <title>{heading(status)}</title>
      <circle
        cx="8"
        cy="8"
        r="6.3"
        stroke-width="1.6"
        fill={sign ? "currentColor" : "none"}
        stroke-dasharray={isDotted ? "1.2 2.76" : undefined}
      />
      {PIES[category] && <path d={PIES[category]} fill="currentColor" stroke="none" />}
      {sign && <path d={sign} stroke="var(--bg)" stroke-width="1.7" />}
    </svg>
  );
}

/** Bars for a priority's place in the board's list, and a warning sign for the highest if that is not the usual one. */
export function PriorityIcon({ priority, named }: { priority: string; named?: boolean }) {
  const { priorities, default_priority } = board();
  const index = priorities.findIndex((other) => same(other.name, priority));
  const usual = priorities.findIndex((other) => same(other.name, default_priority));
  const isUrgent = index === priorities.length - 1 && index > usual + 1;
  const bars = 2 + Math.sign(index - usual);
  const color = priorities[index]?.color;
  const style = { color: color ? colorOf(priority, color) : isUrgent ? "var(--red)" : bars > 2 ? "var(--text)" : "var(--text-dim)" };
  return (
    <svg class="icon" width="14" height="14" viewBox="0 0 16 16" style={style} role="img" aria-hidden={!named}>
      <title>{`${heading(priority)} priority`}</title>
      {isUrgent ? (
        <>
          <rect x="2" y="2" width="12" height="12" rx="2.5" fill="currentColor" />
          <path d="M8 4.8v3.6M8 11.1v.1" stroke="var(--bg)" stroke-width="1.9" />
        </>
      ) : (
        ["M3.2 13v-3", "M8 13V6.5", "M12.8 13V3"].map((bar, i) => (
          <path key={bar} d={bar} stroke-width="2.6" opacity={i < bars ? 1 : 0.25} />
        ))
      )}
    </svg>
  );
}

export function Avatar({ name, named }: { name: string; named?: boolean }) {
  const words = name.split(/[\s._-]+/).filter(Boolean);
  const initials = words.slice(0, 2).map((word) => [...word][0]);
  return (
    <span class="avatar" style={{ "--tint": colorOf(name) }} title={name} role="img" aria-label={name} aria-hidden={!named}>
      {initials.join("").toUpperCase()}
    </span>
  );
}

export function LabelDot({ name }: { name: string }) {
  return <span class="dot" style={{ background: colorOf(name, board().labels.find((label) => same(label.name, name))?.color) }} />;
}

export function Label({ name }: { name: string }) {
  return (
    <span class="label">
      <LabelDot name={name} />
      <span class="clip">{name}</span>
    </span>
  );
}

interface BadgeProps {
  /** The name of a colour token. */
  tone?: string;
  icon?: IconName;
  title?: string;
  /** Draws only the icon. */
  isBrief?: boolean;
  children: string;
}

/** A short fact in a colour, such as "blocked". */
export function Badge({ tone = "gray", icon, title, isBrief, children }: BadgeProps) {
  return (
    <span class="badge" style={{ "--tint": `var(--${tone})` }} title={title}>
      {icon && <Icon name={icon} size={12} />}
      <span class={isBrief ? "visually-hidden" : "clip"}>{children}</span>
    </span>
  );
}

/** Why a task is not simply free to take. */
export function Marks({ task }: { task: Card }) {
  const isOpen = !isClosed(task.category);
  return (
    <>
      {isOpen && task.is_blocked && (
        <Badge tone="red" icon="blocked" title={task.blocked ?? "It waits for another task"}>
          Blocked
        </Badge>
      )}
      {task.claimed_by && (
        <Badge tone="blue" icon="lock" title={`Claimed by ${task.claimed_by}`}>
          {task.claimed_by}
        </Badge>
      )}
      {isOpen && task.is_awaiting && (
        <Badge tone="purple" icon="inbox" title="It awaits a person" isBrief={!task.awaiting}>
          {`Needs ${task.awaiting ?? (task.category === "review" ? "review" : "approval")}`}
        </Badge>
      )}
      {task.conflict_count > 0 && (
        <Badge tone="orange" icon="conflict" title="Two clones changed one value">
          Conflict
        </Badge>
      )}
      {isOpen && task.is_deferred && <Badge icon="clock">Deferred</Badge>}
      {isOpen && task.class === "expedite" && (
        <Badge tone="orange" icon="bolt">
          Expedite
        </Badge>
      )}
    </>
  );
}

export function Due({ task }: { task: { due: string | null; category: Category } }) {
  if (!task.due) return null;
  const isLate = !isClosed(task.category) && Date.parse(`${task.due}T23:59:59`) < Date.now();
  return (
    <span class={`fact ${isLate ? "late" : ""}`} title={`${isLate ? "Overdue since" : "Due"} ${task.due}`}>
      <Icon name="calendar" size={12} />
      {formatDay(task.due)}
    </span>
  );
}

/** A link to a task: its status, name and title. */
export function TaskChip({ task }: { task: TaskRef }) {
  return (
    <a class="chip" href={taskHref(task)}>
      <StatusIcon status={task.status} named />
      <span class="handle">{nameOf(task)}</span>
      <bdi class="clip">{task.title}</bdi>
    </a>
  );
}

export function TypeIcon({ type }: { type: string }) {
  return type === "epic" || type === "milestone" ? (
    <span class="type-icon" title={heading(type)}>
      <Icon name={type} size={13} />
    </span>
  ) : null;
}

export function Checked({ task }: { task: Card }) {
  return task.checklist_total === 0 ? null : (
    <span class="fact" title="Checklist">
      <Icon name="checklist" size={12} />
      {task.checklist_done}/{task.checklist_total}
    </span>
  );
}

export function Labels({ names, most }: { names: string[]; most: number }) {
  const rest = names.slice(most);
  return (
    <>
      {names.slice(0, most).map((name) => (
        <Label key={name} name={name} />
      ))}
      {rest.length > 0 && (
        <span class="fact" title={rest.join(", ")}>
          +{rest.length}
        </span>
      )}
    </>
  );
}

/** As many labels as fit on one line. */
export function LabelLine({ names }: { names: string[] }) {
  return names.length === 0 ? null : (
    <span class="label-line" title={names.join(", ")}>
      <Labels names={names} most={4} />
    </span>
  );
}

export function Assignees({ names }: { names: string[] }) {
  return names.length === 0 ? null : (
    <span class="avatars" title={names.join(", ")}>
      {names.slice(0, 3).map((name) => (
        <Avatar key={name} name={name} named />
      ))}
    </span>
  );
}
