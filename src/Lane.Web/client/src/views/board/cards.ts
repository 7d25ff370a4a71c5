import { board, isClosed } from "../../api/board";
import { api } from "../../api/client";
import { CARD_FIELDS, type Card, REF_FIELDS, type TaskRef, type Tasks } from "../../api/types";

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

/** The tasks that can head a lane. */
const OWNERS = { parent: "has:parent-of OR type:epic", milestone: "has:milestone-of OR type:milestone" };

export async function loadCards(q: string, by: LaneKey | null): Promise<Cards> {
  const list = (params: object) => api.get<Tasks>("/api/tasks", { q, fields: CARD_FIELDS, ...params });
  const statuses = board().statuses.filter((status) => isClosed(status.category));
  const under = by === "assignees" ? null : by;
  const [candidates, open, ...closed] = await Promise.all([
    under && api.get<Tasks<TaskRef>>("/api/tasks", { q: OWNERS[under], all: true, sort: "rank", fields: REF_FIELDS }),
    list({ sort: "rank" }),
    ...statuses.map((status) => list({ status: status.name, sort: "-closed", limit: MOST_CLOSED })),
  ]);

  // A task that closed between two of those answers is in both.
  const latest = closed.flatMap((answer) => answer.tasks);
  const ids = new Set(latest.map((task) => task.id));
  const tasks = [...open.tasks.filter((task) => !isClosed(task.category) && !ids.has(task.id)), ...latest];
  const more = Object.fromEntries(closed.map((answer, i) => [statuses[i]?.name, answer.total - answer.tasks.length]));

  // An open epic or milestone has a lane even while it is empty, to drop cards into.
  const type = under === "parent" ? "epic" : under;
  const wanted = new Set(under && tasks.flatMap((task) => [task[under], task.type === type && !isClosed(task.category) ? task.id : null]));
  return { tasks, more, owners: candidates?.tasks.filter((task) => wanted.has(task.id)) ?? [] };
}
