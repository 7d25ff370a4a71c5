import { isClosed } from "../../api/board";
import type { Card, Status, TaskRef } from "../../api/types";
import type { Cards, LaneKey } from "./cards";

export interface Column extends Status {
  /** Drawn as a strip, which still takes a drop. */
  isFolded: boolean;
  /** The tasks that match, drawn or not. */
  total: number;
}

export interface Lane {
  /** The person, or the id of the owner. It is "" for the tasks that have none, and on the plain board. */
  key: string;
  owner?: TaskRef;
  isShut: boolean;
  /** The cards of each column. */
  cells: Card[][];
}

/** The board as lanes by columns. The plain board has one lane. */
export interface Grid {
  columns: Column[];
  lanes: Lane[];
}

export interface Position {
  lane: number;
  column: number;
  index: number;
}

export interface Layout {
  statuses: Status[];
  by: LaneKey | null;
  folded: string[];
  shut: string[];
}

function lanesOf({ tasks, owners }: Cards, by: LaneKey | null): Pick<Lane, "key" | "owner">[] {
  const people =
    by === "assignees" ? [...new Map(tasks.flatMap((task) => task.assignees).map((name) => [name.toLowerCase(), name])).values()] : [];
  return [
    ...people.sort((a, b) => a.localeCompare(b)).map((key) => ({ key })),
    ...owners.map((owner) => ({ key: owner.id, owner })),
    { key: "" },
  ];
}

export function gridOf(cards: Cards, { statuses, by, folded, shut }: Layout): Grid {
  const columns: Column[] = [];
  const places = new Map<string, number>();
  const addColumn = (status: Status) => {
    places.set(status.name.toLowerCase(), columns.length);
    return columns.push({ ...status, isFolded: folded.includes(status.name), total: cards.more[status.name] ?? 0 }) - 1;
  };
  statuses.forEach(addColumn);

  const lanes: Lane[] = lanesOf(cards, by).map((lane) => ({ ...lane, isShut: shut.includes(lane.key || "none"), cells: [] }));
  const byKey = new Map(lanes.map((lane) => [lane.key.toLowerCase(), lane]));
  for (const task of cards.tasks) {
    const keys = by === null ? [] : by === "assignees" ? task.assignees : [task[by] ?? ""];
    const own = keys.flatMap((key) => (key && byKey.get(key.toLowerCase())) || []);

    // A merge can leave a task with a status that the board lacks. It gets a column rather than being hidden.
    const place = places.get(task.status.toLowerCase()) ?? addColumn({ name: task.status, category: task.category, count: 0, limit: null });
    // A task that heads a lane is not also a card in the last, though it counts in its column.
    for (const { cells } of own.length > 0 || byKey.get(task.id)?.owner ? own : lanes.slice(-1)) {
      cells[place] ??= [];
      cells[place].push(task);
    }
    (columns[place] as Column).total++;
  }
  for (const lane of lanes) lane.cells = columns.map((_, i) => lane.cells[i] ?? []);
  return { columns, lanes };
}

/** The cards of a cell that are in sight. */
export function cellOf(grid: Grid, lane: number, column: number): Card[] {
  return (!grid.columns[column]?.isFolded && !grid.lanes[lane]?.isShut && grid.lanes[lane]?.cells[column]) || [];
}

export const cardAt = (grid: Grid, at: Position | null): Card | undefined => (at ? cellOf(grid, at.lane, at.column)[at.index] : undefined);

/** Where a task is drawn. Of several lanes, the one with that key is preferred. */
export function locate(grid: Grid, id: string, laneKey?: string): Position | null {
  const found = grid.lanes.flatMap((_, lane) =>
    grid.columns.map((_, column) => ({ lane, column, index: cellOf(grid, lane, column).findIndex((task) => task.id === id) })),
  );
  const places = found.filter(({ index }) => index >= 0);
  return places.find(({ lane }) => grid.lanes[lane]?.key === laneKey) ?? places[0] ?? null;
}

/** The next card across (`dx`) or down (`dy`), past empty cells. With no cursor, the first card. */
export function step(grid: Grid, from: Position | null, dx: number, dy: number): Position | null {
  const size = (lane: number, column: number) => cellOf(grid, lane, column).length;
  if (!from) {
    const lane = grid.lanes.findIndex((_, i) => grid.columns.some((_, column) => size(i, column) > 0));
    return lane < 0 ? null : { lane, column: grid.columns.findIndex((_, column) => size(lane, column) > 0), index: 0 };
  }
  if (dy !== 0 && cellOf(grid, from.lane, from.column)[from.index + dy]) return { ...from, index: from.index + dy };
  for (let [lane, column] = [from.lane + dy, from.column + dx]; grid.lanes[lane] && grid.columns[column]; lane += dy, column += dx) {
    const last = size(lane, column) - 1;
    if (last >= 0) return { lane, column, index: dy > 0 ? 0 : dy < 0 ? last : Math.min(from.index, last) };
  }
  return from;
}

/** A place in the manual order. */
export interface Place {
  side: "before" | "after";
  id: string;
}

/** The place of a card that is put into a cell in front of the one now at `index`, or null if no ranking is needed. */
export function placeIn(grid: Grid, { lane, column, index }: Position, id: string): Place | null {
  const cell = grid.lanes[lane]?.cells[column] ?? [];
  const [next, previous] = [cell[index], cell[index - 1]];
  if (next?.id === id || previous?.id === id || isClosed(grid.columns[column]?.category ?? "done")) return null;
  return next ? { side: "before", id: next.id } : previous ? { side: "after", id: previous.id } : null;
}
