import { useMemo, useRef } from "preact/hooks";
import { board, readOnly } from "../../api/board";
import { useLoader } from "../../api/live";
import { type Command, useCommands } from "../../shell/commands";
import { param, setParams } from "../../shell/router";
import { cursor, putCursor, useSelection } from "../../tasks/selection";
import { type LaneKey, loadCards } from "./cards";
import { type Drop, dragHandlers } from "./drag";
import { cardAt, cellOf, type Grid, gridOf, locate, type Position, step } from "./grid";
import { useMoves } from "./moves";

const NO_GRID: Grid = { columns: [], lanes: [] };

/** Names in a parameter. A name may hold any character, so each is encoded. */
const namesIn = (value: string) => value.split(",").map((name) => name.replaceAll("%2C", ","));

export function toggleName(key: string, names: string[], name: string): void {
  const after = names.includes(name) ? names.filter((other) => other !== name) : [...names, name];
  const value = after.filter((one) => one && one !== "-").map((one) => one.replaceAll(",", "%2C"));
  setParams({ [key]: value.join(",") || (key === "fold" ? "-" : "") }, { replace: true });
}

/** Unless the address says otherwise, the columns of what was cancelled or archived are folded. */
export function foldedColumns(): string[] {
  if (param("fold")) return namesIn(param("fold"));
  return board().statuses.flatMap(({ name, category }) => (category === "cancelled" || category === "archived" ? name : []));
}

export const shutLanes = (): string[] => namesIn(param("shut"));

/** All that the board and the swimlanes share: the live cards, the cursor and its keys, the selection, and dragging. */
export function useGrid(by: LaneKey | null) {
  const [q, folded, shut] = [param("q"), foldedColumns(), shutLanes()];
  const statuses = board().statuses.filter((status) => status.category !== "archived" || status.count > 0);
  const names = board().statuses.map((status) => status.name + status.category);
  const live = useLoader(JSON.stringify(["cards", by, q, names]), () => loadCards(q, by));
  const [cards, moveCard] = useMoves(live, by);

  const layout = JSON.stringify({ statuses, by, folded, shut });
  const grid = useMemo(() => (cards ? gridOf(cards, JSON.parse(layout)) : NO_GRID), [cards, layout]);
  const listed = useMemo(
    () => [...new Set(grid.lanes.flatMap((_, lane) => grid.columns.flatMap((_, column) => cellOf(grid, lane, column))))],
    [grid],
  );
  const wanted = cursor.value;
  const at = useMemo(() => wanted && locate(grid, wanted.key, wanted.lane), [grid, wanted]);
  const selection = useSelection(listed, cardAt(grid, at));

  // When the cursor's task leaves the board, the next key goes on from where it was.
  const was = useRef(at);
  if (at || !wanted) was.current = at;
  const next = (dx: number, dy: number) => {
    const gone = at ? null : was.current;
    const index = gone ? Math.min(gone.index, cellOf(grid, gone.lane, gone.column).length - 1) : -1;
    return gone && index >= 0 ? { ...gone, index } : step(grid, at, dx, dy);
  };
  const goTo = (to: Position | null) => putCursor(cardAt(grid, to), grid.lanes[to?.lane ?? 0]?.key);
  const push = (to: (from: Position) => Parameters<typeof moveCard>[2]) => () => {
    if (!at) return;
    const target = to(at);
    if (!grid.lanes[target.lane] || !grid.columns[target.column]) return;
    moveCard(grid, at, target);
    putCursor(cardAt(grid, at), grid.lanes[target.lane]?.key);
  };
  const sideways = (dx: number) =>
    push(({ lane, column }) => ({
      lane,
      column: grid.columns[dx > 0 ? "findIndex" : "findLastIndex"]((one, i) => (i - column) * dx > 0 && !one.isFolded),
    }));
  const sizeOf = (lane: number, column: number) => grid.lanes[lane]?.cells[column]?.length ?? 0;
  const up = push(({ lane, column, index }) =>
    index > 0 ? { lane, column, index: index - 1 } : { lane: lane - 1, column, index: sizeOf(lane - 1, column) },
  );
  const down = push(({ lane, column, index }) =>
    index + 1 < sizeOf(lane, column) ? { lane, column, index: index + 2 } : { lane: lane + 1, column, index: 0 },
  );

  const go = (title: string, keys: string[], to: () => Position | null): Command => ({
    title,
    keys,
    group: "List",
    keyOnly: true,
    run: () => goTo(to()),
  });
  const move = (title: string, keys: string[], run: () => void): Command => ({
    title,
    keys,
    group: "Move the card",
    writes: true,
    disabled: !at,
    run,
  });
  useCommands([
    go("Down", ["j", "ArrowDown"], () => next(0, 1)),
    go("Up", ["k", "ArrowUp"], () => next(0, -1)),
    go("Left", ["h", "ArrowLeft"], () => next(-1, 0)),
    go("Right", ["l", "ArrowRight"], () => next(1, 0)),
    go("First", ["Home"], () => at && { ...at, index: 0 }),
    go("Last", ["End"], () => at && { ...at, index: sizeOf(at.lane, at.column) - 1 }),
    move("Move left", ["shift+ArrowLeft", "shift+h"], sideways(-1)),
    move("Move right", ["shift+ArrowRight", "shift+l"], sideways(1)),
    move("Move up", ["shift+ArrowUp", "shift+k"], up),
    move("Move down", ["shift+ArrowDown", "shift+j"], down),
    move(
      "Move to the top",
      ["shift+Home"],
      push((from) => ({ ...from, index: 0 })),
    ),
    move(
      "Move to the bottom",
      ["shift+End"],
      push((from) => ({ ...from, index: sizeOf(from.lane, from.column) })),
    ),
  ]);

  // The board may change during a drag, so the drop is read against the latest grid.
  const onDrop = useRef((_: Drop) => {});
  onDrop.current = ({ id, fromLane, status, lane: laneKey, place }) => {
    const from = locate(grid, id, fromLane);
    const [lane, column] = [grid.lanes.findIndex(({ key }) => key === laneKey), grid.columns.findIndex(({ name }) => name === status)];
    const other = cellOf(grid, lane, column).findIndex((task) => task.id === place?.id);
    if (from) moveCard(grid, from, { lane, column, index: other < 0 ? sizeOf(lane, column) : other + Number(place?.side === "after") });
  };

  const isEmpty = grid.columns.every((column) => column.total === 0) && grid.lanes.length < 2;
  const dragging = readOnly.value ? {} : dragHandlers((drop) => onDrop.current(drop));
  return { grid, isLoaded: cards !== undefined, isEmpty, error: live.error, at, selection, dragging };
}
