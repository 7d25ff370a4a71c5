/** A task's card, or the stretch of a line that passes a column on its way to one. */
export interface Stop {
  id: string | undefined;
  column: number;
  height: number;
  /** Its middle. */
  y: number;
  before: Stop[];
  after: Stop[];
}

const ROW_GAP = 8;
const GROUP_GAP = 20;
const SWEEPS = 12;

/** The wish of a stop that stays first in its column, at 0. */
const TOP = -Infinity;

/** Gives every stop its `y`, one connected group under another, and returns the whole height. The path comes first, and is level. */
export function place(path: Stop[], all: Stop[]): number {
  const seen = new Set<Stop>();
  let top = 0;
  for (const trunk of [path, ...all.toSorted((a, b) => b.column - a.column).map((stop) => [stop])]) {
    const group = gather(trunk, seen);
    if (group.length === 0) continue;
    untangle(group, new Set(trunk === path ? path : []));
    const shift = top - Math.min(...group.map((stop) => stop.y - stop.height / 2));
    for (const stop of group) stop.y += shift;
    top = Math.max(...group.map((stop) => stop.y + stop.height / 2)) + GROUP_GAP;
  }
  return top;
}

/** The stops that are connected to a trunk, depth first: in that order the lines of a tree don't cross. */
function gather(trunk: Stop[], seen: Set<Stop>): Stop[] {
  if (trunk.some((stop) => seen.has(stop))) return [];
  const group: Stop[] = [];
  const pending = [...trunk, ...trunk.flatMap((stop) => stop.before), ...trunk.toReversed().flatMap((stop) => stop.after)].reverse();
  for (let stop = pending.pop(); stop; stop = pending.pop()) {
    if (seen.has(stop)) continue;
    seen.add(stop);
    group.push(stop);
    if (group.length > trunk.length) pending.push(...[...stop.before, ...stop.after].reverse());
  }
  return group;
}

/** Goes back and forth over the columns, and moves each stop towards those that it is linked to. */
function untangle(group: Stop[], pinned: Set<Stop>): void {
  const byColumn = new Map<number, Stop[]>();
  for (const stop of group.toSorted((a, b) => a.column - b.column)) {
    if (!byColumn.get(stop.column)?.push(stop)) byColumn.set(stop.column, [stop]);
  }

  const columns = [...byColumn.values()];
  for (const column of columns) stack(column, () => 0);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const column of columns.reverse()) {
      const wishes = new Map(column.map((stop) => [stop, pinned.has(stop) ? TOP : level(stop)]));
      const wish = (stop: Stop) => wishes.get(stop) ?? 0;
      column.sort((a, b) => wish(a) - wish(b));
      stack(column, wish);
    }
  }
}

function level(stop: Stop): number {
  const linked = [...stop.before, ...stop.after];
  return linked.length === 0 ? stop.y : linked.reduce((sum, other) => sum + other.y, 0) / linked.length;
}

/** Puts a column's stops, in their order, as near to their wishes as they fit, and none above 0. Stops that crowd each other move as one block. */
function stack(column: Stop[], wish: (stop: Stop) => number): void {
  const blocks: { stops: Stop[]; sum: number }[] = [];
  const mean = (block: { stops: Stop[]; sum: number }) => block.sum / block.stops.length;
  column.forEach((stop, i) => {
    const above = column[i - 1];
    // First where it would be in a tight pile. A block then moves down from there.
    stop.y = above ? above.y + (above.height + stop.height) / 2 + ROW_GAP : 0;
    if (wish(stop) === TOP) return;
    let block = { stops: [stop], sum: wish(stop) - stop.y };
    for (let last = blocks.at(-1); last && mean(last) > mean(block); last = blocks.at(-1)) {
      block = { stops: [...last.stops, ...block.stops], sum: last.sum + block.sum };
      blocks.pop();
    }
    blocks.push(block);
  });
  for (const block of blocks) {
    for (const stop of block.stops) stop.y += Math.max(0, Math.round(mean(block)));
  }
}
