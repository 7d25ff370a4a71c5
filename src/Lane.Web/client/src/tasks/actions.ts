import { board, isClosed, nameOf } from "../api/board";
import type { Card, Operation } from "../api/types";
import { change } from "../api/write";
import type { Command } from "../shell/commands";
import { taskHref } from "../shell/router";
import { toast } from "../shell/toasts";
import type { IconName } from "../ui/Icon";
import { pick } from "../ui/Picker";
import { plural } from "../ui/words";
import { type Answer, type Property, properties, toggleAssignee } from "./properties";

const namesOf = (tasks: Card[]) => (tasks.length === 1 && tasks[0] ? nameOf(tasks[0]) : plural(tasks.length, "task"));

/** Applies an answer to the tasks as one change. Those that get the same operation share it. */
export async function applyTo(tasks: Card[], answer: Answer | undefined): Promise<boolean> {
  if (!answer) return false;
  const operations = new Map<string, Operation & { id: string[] }>();
  for (const task of tasks) {
    const operation = answer.operation(task);
    const key = JSON.stringify(operation);
    if (!operations.has(key)) operations.set(key, { ...operation, id: [] });
    operations.get(key)?.id.push(task.id);
  }
  return (await change(`${namesOf(tasks)}: ${answer.said}`, [...operations.values()])) !== null;
}

export const setProperty = async (tasks: Card[], property: Property, anchor?: Element | null): Promise<boolean> =>
  applyTo(tasks, await property.ask(tasks, anchor));

export const plain = (op: string, said: string, values: object = {}): Answer => ({ said, operation: () => ({ op, ...values }) });

export async function reject(tasks: Card[], anchor?: Element | null): Promise<void> {
  const other = (feedback: string) => ({ value: plain("reject", "rejected", { feedback }), title: `Reject: ${feedback}` });
  await applyTo(tasks, await pick({ title: "What should change", anchor, choices: [], other }));
}

async function remove(tasks: Card[], onDeleted?: () => void): Promise<void> {
  const choices = [
    { value: plain("delete", "deleted"), title: `Delete ${namesOf(tasks)}` },
    { value: plain("archive", "archived"), title: "Archive instead" },
  ];
  if (await applyTo(tasks, await pick({ title: "Delete, with comments and attachments", choices }))) onDeleted?.();
}

async function copyLinks(tasks: Card[]): Promise<void> {
  const text = tasks.map((task) => location.origin + taskHref(task)).join("\n");
  try {
    await navigator.clipboard.writeText(text);
    toast({ text: `Copied the link to ${namesOf(tasks)}` });
  } catch {
    toast({ text: "The browser would not copy it.", detail: text, isError: true });
  }
}

/** What can be done to these tasks, on any screen. */
export function taskCommands(tasks: Card[], onDeleted?: () => void): Command[] {
  const base = { group: "Task", writes: true, disabled: tasks.length === 0 };
  const awaiting = tasks.filter((task) => task.is_awaiting);
  const simple = (title: string, icon: IconName, op: string, said: string, applies: (task: Card) => boolean): Command => {
    return { ...base, title, icon, disabled: !tasks.some(applies), run: () => applyTo(tasks.filter(applies), plain(op, said)) };
  };
  return [
    ...Object.values(properties).map((property: Property) => ({
      ...base,
      title: `Set ${property.title.toLowerCase()}…`,
      icon: property.icon,
      keys: property.key ? [property.key] : undefined,
      run: () => setProperty(tasks, property),
    })),
    { ...base, title: "Assign to me", icon: "person", keys: ["i"], run: () => applyTo(tasks, toggleAssignee(tasks, board().actor)) },
    simple("Claim", "lock", "claim", "claimed", (task) => !isClosed(task.category)),
    simple("Release the claim", "lock", "release", "released", (task) => task.claimed_by !== null),
    simple("Approve", "check", "approve", "approved", (task) => task.is_awaiting),
    { ...base, title: "Reject…", icon: "undo", disabled: awaiting.length === 0, run: () => reject(awaiting) },
    simple("Close", "check", "close", "closed", (task) => !isClosed(task.category)),
    simple("Reopen", "undo", "reopen", "reopened", (task) => isClosed(task.category)),
    simple("Archive", "archive", "archive", "archived", (task) => task.category !== "archived"),
    { ...base, title: "Copy link", icon: "link", keys: ["y"], writes: false, run: () => copyLinks(tasks) },
    { ...base, title: "Delete…", icon: "trash", keys: ["Delete", "mod+Backspace"], run: () => remove(tasks, onDeleted) },
  ];
}
