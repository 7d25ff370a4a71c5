import { board, nameOf } from "../api/board";
import { api } from "../api/client";
import { REF_FIELDS, type TaskRef, type Tasks } from "../api/types";
import type { Choice } from "../ui/Picker";
import { StatusIcon } from "../ui/task";

const MOST = 12;

/** The tasks with that number or those words, among those that `query` chooses. With no text, the latest. */
export async function findTasks(text: string, query = ""): Promise<TaskRef[]> {
  const list = async (q: string, all: boolean) =>
    (await api.get<Tasks<TaskRef>>("/api/tasks", { q, all, sort: "-updated", limit: MOST, fields: REF_FIELDS })).tasks;
  if (!text) return list(query, false);

  const digits = text.toLowerCase().replace(`${board().prefix.toLowerCase()}-`, "").replace(/^#/, "");
  const words = text.split(/[\s"\\]+/).filter(Boolean);
  const found = await Promise.all([
    /^\d{1,9}$/.test(digits) ? list(`number:${digits}`, true) : [],
    list(`${query} ${words.map((word) => `title:"${word}"`).join(" ")}`, true),
    list(`${query} ${words.map((word) => `"${word}"`).join(" ")}`, true),
  ]);
  return [...new Map(found.flat().map((task) => [task.id, task])).values()].slice(0, MOST);
}

export function taskChoice<T>(task: TaskRef, value: T): Choice<T> {
  return { value, title: task.title, icon: <StatusIcon status={task.status} />, note: nameOf(task) };
}
