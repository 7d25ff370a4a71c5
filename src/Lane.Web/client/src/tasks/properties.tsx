import { board, nameOf, same } from "../api/board";
import type { Card, Operation, TaskRef } from "../api/types";
import { Icon, type IconName } from "../ui/Icon";
import { type Choice, pick } from "../ui/Picker";
import { formatDay } from "../ui/Time";
import { Avatar, LabelDot, PriorityIcon, StatusIcon } from "../ui/task";
import { heading } from "../ui/words";
import { findTasks, taskChoice } from "./find";

/** What the questions need to know of a task, which may not exist yet. */
export type Values = Pick<Card, "status" | "priority" | "type" | "labels" | "assignees"> & Partial<Card>;

export interface Answer {
  /** For the toast, after the task's name. */
  said: string;
  /** The task that was chosen, if it was one. */
  task?: TaskRef;
  operation: (task: Values) => Operation;
}

/** A value of a task that a person can set, on one task or on many. */
export interface Property {
  title: string;
  icon: IconName;
  key?: string;
  ask: (tasks: Values[], anchor?: Element | null) => Promise<Answer | undefined>;
}

export const edit = (said: string, values: Record<string, unknown>): Answer => ({ said, operation: () => ({ op: "edit", ...values }) });

const has = (names: string[], name: string) => names.some((other) => same(other, name));
const none = (title: string, key: string, said: string): Choice<Answer> => ({
  value: edit(said, { [key]: null }),
  title,
  icon: <Icon name="close" />,
});

function oneOf(key: "status" | "priority" | "type" | "class", icon: IconName, names: () => string[], shortcut?: string): Property {
  const answer = (name: string): Answer =>
    key === "status"
      ? { said: `moved to ${heading(name)}`, operation: () => ({ op: "move", status: name }) }
      : edit(`${key} is ${name}`, { [key]: name });
  return {
    title: heading(key),
    icon,
    key: shortcut,
    ask: (tasks, anchor) =>
      pick({
        title: `Set the ${key}`,
        anchor,
        choices: names().map((name) => ({
          value: answer(name),
          title: heading(name),
          icon: key === "status" ? <StatusIcon status={name} /> : key === "priority" && <PriorityIcon priority={name} />,
          isChosen: tasks.every((task) => same(task[key] ?? "", name)),
        })),
        other: key === "type" ? (text) => ({ value: answer(text), title: `New type “${text}”` }) : undefined,
      }),
  };
}

function daysFromNow(days: number): string {
  const now = new Date();
  return new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate() + days)).toISOString().slice(0, 10);
}

function date(title: string, key: string, word: string, shortcut?: string): Property {
  const answer = (day: string) => edit(`${word} ${day}`, { [key]: day });
  const offsets = { Today: 0, Tomorrow: 1, "In a week": 7, "In two weeks": 14, "In four weeks": 28 };
  return {
    title,
    icon: key === "deferred_until" ? "clock" : "calendar",
    key: shortcut,
    ask: (_, anchor) =>
      pick({
        title: `${title}, such as ${daysFromNow(30)}`,
        anchor,
        choices: [
          ...Object.entries(offsets).map(([name, days]) => ({
            value: answer(daysFromNow(days)),
            title: name,
            icon: <Icon name="calendar" />,
            note: formatDay(daysFromNow(days)),
          })),
          none("None", key, `${title.toLowerCase()} cleared`),
        ],
        other: (text) => ({ value: answer(text), title: text, icon: <Icon name="calendar" /> }),
      }),
  };
}

function typed(title: string, key: string, icon: IconName, question: string, clear: string, offered: string[] = []): Property {
  const choice = (text: string) => ({
    value: edit(`${title.toLowerCase()}: ${text}`, { [key]: text }),
    title: text,
    icon: <Icon name={icon} />,
  });
  const choices = () => [...offered.map(choice), none(clear, key, clear.toLowerCase())];
  return { title, icon, ask: (_, anchor) => pick({ title: question, anchor, choices: choices(), other: choice }) };
}

function owner(key: "parent" | "milestone", icon: IconName, type: string, shortcut: string): Property {
  return {
    title: heading(key),
    icon,
    key: shortcut,
    ask: (tasks, anchor) =>
      pick({
        title: `Set the ${key}`,
        anchor,
        choices: tasks.some((task) => task[key]) ? [none(`No ${key}`, key, `no ${key}`)] : [],
        search: async (text) =>
          (await findTasks(text, text && key === "parent" ? "" : `type:${type}`))
            .filter((found) => !tasks.some((task) => task.id === found.id))
            .map((task) => taskChoice(task, { ...edit(`${key} is ${nameOf(task)}`, { [key]: task.id }), task })),
      }),
  };
}

/** Takes the person off the tasks if all have them, and otherwise adds them. */
export function toggleAssignee(tasks: Values[], name: string): Answer {
  const isOn = tasks.every((task) => has(task.assignees, name));
  const others = (task: Values) => task.assignees.filter((other) => !same(other, name));
  return {
    said: isOn ? `no longer assigned to ${name}` : `assigned to ${name}`,
    operation: (task) => ({ op: "edit", assignees: isOn ? others(task) : [...others(task), name] }),
  };
}

const assignees: Property = {
  title: "Assignee",
  icon: "person",
  key: "a",
  ask: (tasks, anchor) =>
    pick({
      title: "Assign to",
      anchor,
      choices: [
        ...[...new Set([...board().people, ...tasks.flatMap((task) => task.assignees)])].map((name) => ({
          value: toggleAssignee(tasks, name),
          title: name,
          icon: <Avatar name={name} />,
          isChosen: tasks.every((task) => has(task.assignees, name)),
        })),
        { value: edit("unassigned", { assignees: [] }), title: "Nobody", icon: <Icon name="close" /> },
      ],
      other: (name) => ({ value: toggleAssignee(tasks, name), title: `Assign to “${name}”`, icon: <Icon name="plus" /> }),
    }),
};

const labels: Property = {
  title: "Labels",
  icon: "label",
  key: "t",
  ask: (tasks, anchor) => {
    const add = (name: string) => edit(`labelled ${name}`, { add_labels: [name] });
    const names = new Set([...tasks.flatMap((task) => task.labels), ...board().labels.map((label) => label.name)]);
    return pick({
      title: "Add or remove a label",
      anchor,
      choices: [...names].map((name) => {
        const isChosen = tasks.every((task) => has(task.labels, name));
        const value = isChosen ? edit(`no longer labelled ${name}`, { remove_labels: [name] }) : add(name);
        return { value, title: name, icon: <LabelDot name={name} />, isChosen };
      }),
      other: (name) => ({ value: add(name), title: `New label “${name}”`, icon: <Icon name="plus" /> }),
    });
  },
};

export const properties = {
  status: oneOf("status", "status", () => board().statuses.map(({ name }) => name), "s"),
  priority: oneOf(
    "priority",
    "priority",
    () =>
      board()
        .priorities.map(({ name }) => name)
        .reverse(),
    "p",
  ),
  assignees,
  labels,
  due: date("Due date", "due", "due", "d"),
  parent: owner("parent", "epic", "epic", "shift+p"),
  milestone: owner("milestone", "milestone", "milestone", "shift+m"),
  type: oneOf("type", "file", () => [...new Set(["task", "epic", "milestone", ...board().types])]),
  class: oneOf("class", "bolt", () => board().classes),
  estimate: typed("Estimate", "estimate", "chart", "Estimate", "No estimate", ["1", "2", "3", "5", "8"]),
  spent: typed("Spent", "spent", "clock", "Time spent, such as +1h30m", "No time spent"),
  start: date("Start date", "start", "starts"),
  deferred: date("Deferral", "deferred_until", "deferred until"),
  blocked: { ...typed("Blocked", "blocked", "blocked", "Why is it blocked", "Not blocked"), key: "b" },
  awaiting: typed("Awaiting", "awaiting", "inbox", "What it awaits from a person", "Awaits nothing", ["input", "approval", "work"]),
} satisfies Record<string, Property>;

export function customField(name: string): Property {
  const choice = (text: string) => ({ value: edit(`${name} is ${text}`, { fields: { [name]: text } }), title: text });
  const declared = board().fields.find((field) => same(field.name, name));
  const values = declared?.type === "flag" ? ["true", "false"] : (declared?.values ?? []);
  const choices = [...values.map(choice), { value: edit(`no ${name}`, { fields: { [name]: null } }), title: "None" }];
  return { title: heading(name), icon: "edit", ask: (_, anchor) => pick({ title: `Set ${name}`, anchor, choices, other: choice }) };
}
