import type { Links } from "./choose";
import { place, type Stop } from "./place";

export const CARD = { width: 208, height: 66 };

const COLUMN_GAP = 64;
const LANE_HEIGHT = 4;

export interface Box {
  id: string;
  column: number;
  x: number;
  y: number;
}

export interface Line {
  from: string;
  to: string;
  path: string;
  critical: boolean;
}

export interface Drawing {
  /** By column, then from the top. */
  boxes: Box[];
  lines: Line[];
  /** Each column's wave, from 1, or null for the tasks that a cycle holds up. */
  columns: { wave: number | null; x: number }[];
  width: number;
  height: number;
}

const left = (column: number) => column * (CARD.width + COLUMN_GAP);

/** Lays tasks out with a column for each wave, and the critical path straight along the top. */
export function layOut(graph: Links, ids: Set<string>): Drawing {
  const waves = [...graph.waves, graph.stuck]
    .map((wave, i) => ({ wave: i < graph.waves.length ? i + 1 : null, ids: wave.filter((id) => ids.has(id)) }))
    .filter((wave) => wave.ids.length > 0);
  const stops = new Map<string, Stop>(waves.flatMap((wave, column) => wave.ids.map((id) => [id, stopAt(column, id)] as const)));
  const routes = [...direct(graph, stops)].flatMap(([to, earlier]) => route(to, earlier));
  const height = place(
    graph.critical_path.flatMap((id) => stops.get(id) ?? []),
    [...stops.values()],
  );

  const next = new Map(graph.critical_path.map((id, i) => [id, graph.critical_path[i + 1]]));
  return {
    boxes: [...stops]
      .map(([id, stop]) => ({ id, column: stop.column, x: left(stop.column), y: stop.y - CARD.height / 2 }))
      .sort((a, b) => a.column - b.column || a.y - b.y),
    lines: routes.map((passed) => {
      const [from, to] = [passed[0]?.id ?? "", passed.at(-1)?.id ?? ""];
      return { from, to, path: trace(passed), critical: next.get(from) === to };
    }),
    columns: waves.map(({ wave }, column) => ({ wave, x: left(column) })),
    width: left(waves.length) - COLUMN_GAP / 2,
    height,
  };
}

function stopAt(column: number, id?: string): Stop {
  return { id, column, height: id ? CARD.height : LANE_HEIGHT, y: 0, before: [], after: [] };
}

/** What each task waits for, without the links that a longer way round already shows. */
function direct(graph: Links, stops: Map<string, Stop>): Map<Stop, Stop[]> {
  const waits = new Map(graph.tasks.filter((task) => stops.has(task.id)).map((task) => [task.id, task.waits_for]));
  const behind = new Map<Stop, Set<Stop>>();
  const kept = new Map<Stop, Stop[]>();
  for (const [id, stop] of stops) {
    const earlier = (waits.get(id) ?? []).flatMap((other) => stops.get(other) ?? []);
    const implied = new Set(earlier.flatMap((other) => (other.column < stop.column ? [...(behind.get(other) ?? [])] : [])));
    kept.set(
      stop,
      earlier.filter((other) => !implied.has(other)),
    );
    behind.set(stop, new Set([...implied, ...earlier]));
  }
  return kept;
}

/** The stops that each line to a task passes. Lines to one task share their lanes, so that a milestone draws one trunk. */
function route(to: Stop, earlier: Stop[]): Stop[][] {
  const join = (from: Stop, next: Stop) => {
    from.after.push(next);
    next.before.push(from);
    return from;
  };

  const trunk = [to];
  return earlier
    .toSorted((a, b) => b.column - a.column)
    .map((from) => {
      let head = trunk[0] ?? to;
      while (head.column > from.column + 1) {
        head = join(stopAt(head.column - 1), head);
        trunk.unshift(head);
      }
      return [join(from, head), ...trunk];
    });
}

function trace(stops: Stop[]): string {
  const parts = stops.map((stop, i) => {
    const [x, y, from] = [left(stop.column), stop.y, stops[i - 1]];
    if (!from) return `M${x + CARD.width} ${y}`;
    // Only in a cycle does a task wait for one in its own column.
    if (from.column === stop.column)
      return `C${x + CARD.width + COLUMN_GAP / 2} ${from.y} ${x + CARD.width + COLUMN_GAP / 2} ${y} ${x + CARD.width} ${y}`;
    const bend = x - COLUMN_GAP * 0.6;
    return `C${bend} ${from.y} ${bend} ${y} ${x - 8} ${y}H${stop.id ? x - 1 : x + CARD.width}`;
  });
  return parts.join("");
}
