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
  started: string | null;
  completed: string;
}

export const MOST_DOTS = 1000;

/** `since` is as for `lane metrics`, or "all" for the time since the oldest task that says when it was created. */
export async function loadCharts(q: string, period: string): Promise<{ metrics: Metrics; completed: Completed[] }> {
  const oldest = { q: "created>1971-01-01", all: true, sort: "created", limit: 1, fields: "created" };
  const since = period === "all" ? (await api.get<Tasks<{ created: string }>>("/api/tasks", oldest)).tasks[0]?.created : period;
  const metrics = await api.get<Metrics>("/api/metrics", { q, since });
  const dots = { q, since: metrics.since, last: MOST_DOTS, fields: "id,number,title,status,started" };
  return { metrics, completed: metrics.cycle_time ? (await api.get<Tasks<Completed>>("/api/completed", dots)).tasks : [] };
}
