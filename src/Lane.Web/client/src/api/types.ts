/** The shapes of src/Lane.Web/openapi.json that several views use. */

export type Category = "triage" | "open" | "active" | "review" | "done" | "cancelled" | "archived";

/** The least that names a task. */
export interface TaskRef {
  id: string;
  number: number | null;
  title: string;
  status: string;
}

/** Its keys, for the parameter `fields`. */
export const REF_FIELDS = "id,number,title,status";

/** The keys that a card needs, for the parameter `fields`. */
export const CARD_FIELDS =
  "id,number,title,status,category,priority,class,type,labels,assignees,due,parent,milestone,blocked,claimed_by,awaiting," +
  "is_blocked,is_awaiting,is_deferred,conflict_count,checklist_done,checklist_total";

export interface Card extends TaskRef {
  category: Category;
  priority: string;
  class: string;
  type: string;
  labels: string[];
  assignees: string[];
  due: string | null;
  parent: string | null;
  milestone: string | null;
  blocked: string | null;
  claimed_by: string | null;
  awaiting: string | null;
  is_blocked: boolean;
  is_awaiting: boolean;
  is_deferred: boolean;
  conflict_count: number;
  checklist_done: number;
  checklist_total: number;
}

export interface Tasks<T = Card> {
  tasks: T[];
  total: number;
  next?: string;
}

export interface Comment {
  id: string;
  author: string;
  created: string;
  body: string;
  reply_to: string | null;
  edited: string | null;
}

export interface Progress {
  total: number;
  done: number;
  started: number;
  blocked: number;
  overdue_tasks: number;
  percent: number;
  estimate: number | null;
  spent: number | null;
  overdue: boolean;
  health: string | null;
  reason: string | null;
}

export interface Conflict {
  task: string | null;
  number: number | null;
  field: string;
  kept: string | null;
  other: string | null;
  actor: string | null;
}

export interface Failure {
  code: string;
  message: string;
  hint: string;
}

export interface Sync {
  state: "local" | "published" | "pending";
  remote: string | null;
  last_contact: string | null;
  error: Failure | null;
}

export interface Status {
  name: string;
  category: Category;
  count: number;
  limit: number | null;
}

export interface SavedView {
  name: string;
  query: string;
  sort: string[];
}

export interface BoardInfo {
  id: string;
  name: string;
  description: string | null;
  prefix: string;
  version: string;
  actor: string;
  read_only: boolean;
  terminals: boolean;
  statuses: Status[];
  initial: string;
  /** The lowest first. */
  priorities: { name: string; color: string | null }[];
  default_priority: string;
  classes: string[];
  types: string[];
  labels: { name: string; color: string | null; group: string | null; description: string | null }[];
  closed_labels: boolean;
  people: string[];
  views: SavedView[];
  fields: { name: string; type: string; values: string[] }[];
  link_kinds: string[];
  awaiting: number;
  conflicts: number;
  sync: Sync;
}

/** A line of `lane batch`. */
export interface Operation {
  op: string;
  id?: string | string[];
  [key: string]: unknown;
}

export interface Written {
  task?: TaskRef | null;
  tasks?: TaskRef[];
  sync?: Sync["state"];
  commit?: string;
  notices?: string[];
}
