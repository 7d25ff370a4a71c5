import { useMemo, useState } from "preact/hooks";
import { isClosed, nameOf, same } from "../../api/board";
import { changes } from "../../api/events";
import type { Live } from "../../api/live";
import type { Card, Operation } from "../../api/types";
import { change } from "../../api/write";
import { heading } from "../../ui/words";
import type { Cards, LaneKey } from "./cards";
import { cardElement, flyFrom } from "./flight";
import { cardAt, type Grid, type Place, type Position, placeIn } from "./grid";

/** A move that is drawn before the server has answered. */
interface Move {
  id: string;
  values: Partial<Card>;
  place: Place | null;
  /** Data as of this count of changes has it. */
  until: number;
}

function withMove(tasks: Card[], { id, values, place }: Move): Card[] {
  const from = tasks.findIndex((task) => task.id === id);
  const task = tasks[from];
  if (!task) return tasks;
  const rest = tasks.toSpliced(from, 1);
  const other = place ? rest.findIndex((one) => one.id === place.id) : -1;
  const to = other >= 0 ? other + Number(place?.side === "after") : values.category && isClosed(values.category) ? 0 : from;
  return rest.toSpliced(to, 0, { ...task, ...values });
}

function laneValues(task: Card, by: LaneKey, from: string, to: string): Partial<Card> {
  if (by !== "assignees") return { [by]: to || null };
  return { assignees: to ? [...task.assignees.filter((name) => !same(name, from) && !same(name, to)), to] : [] };
}

/** Moves the card at `from` into a cell: in front of the card at `to.index`, or with no index, keeping its rank. */
export type MoveCard = (grid: Grid, from: Position, to: Omit<Position, "index"> & { index?: number }) => void;

/** The cards with the moves that are under way, and the function that makes one. A refused move flies back. */
export function useMoves({ data, asOf }: Live<Cards>, by: LaneKey | null): [Cards | undefined, MoveCard] {
  const [moves, setMoves] = useState<Move[]>([]);
  const cards = useMemo(
    () => data && { ...data, tasks: moves.filter((move) => move.until > asOf).reduce(withMove, data.tasks) },
    [data, asOf, moves],
  );

  const moveCard: MoveCard = async (grid, from, to) => {
    const [task, column, source, lane] = [cardAt(grid, from), grid.columns[to.column], grid.lanes[from.lane], grid.lanes[to.lane]];
    if (!task || !column || !source || !lane) return;
    const { id } = task;
    const isMoved = from.column !== to.column;
    const owned = by && source !== lane ? laneValues(task, by, source.key, lane.key) : null;
    const place = to.index === undefined ? null : placeIn(grid, { ...to, index: to.index }, id);

    const operations: Operation[] = [];
    if (owned) operations.push({ op: "edit", id, ...owned });
    if (isMoved) operations.push({ op: "move", id, status: column.name });
    if (place) operations.push({ op: "rank", id, [place.side]: place.id });
    if (operations.length === 0) return;

    const move = { id, values: { ...owned, ...(isMoved && { status: column.name, category: column.category }) }, place, until: Infinity };
    setMoves((before) => [...before.filter((other) => other.until > asOf), move]);
    const said = isMoved
      ? `moved to ${heading(column.name)}`
      : owned
        ? `moved to ${lane.owner?.title ?? (lane.key || "the last lane")}`
        : "ranked";
    if (await change(`${nameOf(task)}: ${said}`, operations)) {
      setMoves((before) => before.map((other) => (other === move ? { ...move, until: changes.board.peek() } : other)));
    } else {
      flyFrom(cardElement(id)?.getBoundingClientRect(), id, "back");
      setMoves((before) => before.filter((other) => other !== move));
    }
  };
  return [cards, moveCard];
}
