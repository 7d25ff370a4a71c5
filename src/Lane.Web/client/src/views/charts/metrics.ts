import { api } from "../../api/client";
import type { TaskRef, Tasks } from "../../api/types";

export interface Durations {
  count: number;
  p50_seconds: number;
  p85_seconds: number;
  max_seconds: number;
}

export interface Step {
  start: string;
  created: number;
  completed: number;
  waiting: number;
  in_progress: number;
  done: number;
}

export interface Metrics {
  since: string;
  until: string;
  counts: { total: number; open: number; blocked: number; overdue: number };
  throughput: { created: number; completed: number; per_week: number };
  lead_time: Durations | null;
  cycle_time: Durations | null;
  interval: "day" | "week" | "month";
  series: Step[];
  ageing: (TaskRef & { age_seconds: number })[];
}

export interface Completed extends TaskRef {
  created: string;
  started: string | null;
  completed: string;
}

export const MOST_DOTS = 1000;

/** The first or last of the tasks' times of one kind. A task that doesn't say when it was created has the start of 1970. */
async function extreme(key: string, order: "asc" | "desc"): Promise<string> {
  const query = { q: `${key}>1971-01-01`, all: true, sort: `${key}:${order}`, limit: 1, fields: key };
  return (await api.get<Tasks<Record<string, string>>>("/api/tasks", query)).tasks[0]?.[key] ?? "";
}

/** From the first task to the last change, so that a board that has long been quiet still fills the charts. */
async function wholeLife(): Promise<{ since: string; until?: string }> {
  const [since, ...ends] = await Promise.all([extreme("created", "asc"), extreme("updated", "desc"), extreme("closed", "desc")]);
  return { since, until: [since, ...ends].sort().at(-1) };
}

/** `since` is as for `lane metrics`, or "all". */
export async function loadCharts(q: string, since: string): Promise<{ metrics: Metrics; completed: Completed[] }> {
  const metrics = await api.get<Metrics>("/api/metrics", { q, ...(since === "all" ? await wholeLife() : { since }) });
  const dots = { q, since: metrics.since, last: MOST_DOTS, fields: "id,number,title,status,created,started" };
  return { metrics, completed: metrics.throughput.completed > 0 ? (await api.get<Tasks<Completed>>("/api/completed", dots)).tasks : [] };
}
