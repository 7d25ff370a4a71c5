import { board, isClosed } from "../../api/board";
import { api } from "../../api/client";
import { CARD_FIELDS, type Card, type TaskRef, type Tasks } from "../../api/types";

export type LaneKey = "parent" | "milestone" | "assignees";

export interface Cards {
  /** The open tasks in their manual order, then the latest of each closed status. */
  tasks: Card[];
  /** How many tasks each closed status has beyond those. */
  more: Record<string, number>;
  /** The parents or milestones that name the lanes. */
  owners: TaskRef[];
}

const MOST_CLOSED = 50;
const IDS_IN_A_QUERY = 200;

export async function loadCards(q: string, by: LaneKey | null): Promise<Cards> {
  const list = (params: object) => api.get<Tasks>("/api/tasks", { q, fields: CARD_FIELDS, ...params });
  const statuses = board().statuses.filter((status) => isClosed(status.category));
  const [open, ...closed] = await Promise.all([
    list({ sort: "rank" }),
    ...statuses.map((status) => list({ status: status.name, sort: "-closed", limit: MOST_CLOSED })),
  ]);

  // A task that closed between two of those answers is in both.
  const latest = closed.flatMap((answer) => answer.tasks);
  const ids = new Set(latest.map((task) => task.id));
  const tasks = [...open.tasks.filter((task) => !isClosed(task.category) && !ids.has(task.id)), ...latest];
  const more = Object.fromEntries(closed.map((answer, i) => [statuses[i]?.name, answer.total - answer.tasks.length]));
  return { tasks, more, owners: by === "parent" || by === "milestone" ? await loadOwners(tasks, by) : [] };
}

/** The tasks that others are under, and any open epic or milestone that has none yet. */
async function loadOwners(tasks: Card[], by: "parent" | "milestone"): Promise<TaskRef[]> {
  const missing = new Set(tasks.flatMap((task) => task[by] ?? []));
  const type = by === "parent" ? "epic" : "milestone";
  const owners: TaskRef[] = tasks.filter((task) => missing.delete(task.id) || (task.type === type && !isClosed(task.category)));
  for (const ids = [...missing]; ids.length > 0; ) {
    const q = `id:${ids.splice(0, IDS_IN_A_QUERY).join(",")}`;
    // A link to a deleted task makes the query fail. Its tasks then go in the last lane.
    const answer = await api.get<Tasks<TaskRef>>("/api/tasks", { q, fields: "id,number,title,status" }).catch(() => null);
    owners.push(...(answer?.tasks ?? []));
  }
  return owners;
}
