import "./board.css";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { isClosed, readOnly } from "../../api/board";
import { Page } from "../../shell/Page";
import { param, setParams } from "../../shell/router";
import { openCreate } from "../../tasks/CreateDialog";
import { NoTasks } from "../../tasks/NoTasks";
import { BulkBar, cursor } from "../../tasks/selection";
import { Button, Segments } from "../../ui/Button";
import { Pending } from "../../ui/Empty";
import { Avatar, TaskChip } from "../../ui/task";
import { VirtualList } from "../../ui/VirtualList";
import { heading } from "../../ui/words";
import { CARD_HEIGHT } from "./BoardView";
import { CardView } from "./CardView";
import { ColumnHead } from "./ColumnHead";
import type { LaneKey } from "./cards";
import { cellOf, type Grid, type Lane } from "./grid";
import { shutLanes, toggleName, useGrid } from "./useGrid";

const KEYS = { epic: "parent", milestone: "milestone", assignee: "assignees" } as const satisfies Record<string, LaneKey>;
type Grouping = keyof typeof KEYS;
const GROUPINGS = Object.keys(KEYS) as Grouping[];

/** A lane's heading (index -1), or the cards at one depth of each of its columns. */
interface Row {
  lane: Lane;
  place: number;
  index: number;
}

const keyOf = ({ lane, index }: Pick<Row, "lane" | "index">) => `${lane.key}\n${index}`;

function rowsOf(grid: Grid): Row[] {
  return grid.lanes.flatMap((lane, place) => {
    const depth = lane.isShut ? 0 : Math.max(1, ...grid.columns.map((_, column) => cellOf(grid, place, column).length));
    return Array.from({ length: depth + 1 }, (_, i) => ({ lane, place, index: i - 1 }));
  });
}

function LaneHead({ lane, grouping }: { lane: Lane; grouping: Grouping }) {
  const name = lane.owner?.title ?? (lane.key || `No ${grouping}`);
  const values = !lane.key ? {} : grouping === "assignee" ? { assignees: [lane.key] } : { [KEYS[grouping]]: lane.key };
  const toggle = () => toggleName("shut", shutLanes(), lane.key || "none");
  return (
    <div class="lane-head">
      <div class="row">
        <Button kind="quiet" icon={lane.isShut ? "right" : "down"} label={`${lane.isShut ? "Show" : "Hide"} ${name}`} onClick={toggle} />
        {lane.key && !lane.owner && <Avatar name={lane.key} />}
        <h3 class="row">{lane.owner ? <TaskChip task={lane.owner} /> : name}</h3>
        <span class="load">{lane.cells.reduce((sum, cell) => sum + cell.length, 0).toLocaleString()}</span>
        {!readOnly.value && <Button kind="quiet" icon="plus" label={`Add to ${name}`} onClick={() => openCreate(values, lane.owner)} />}
      </div>
    </div>
  );
}

function Lanes({ grouping }: { grouping: Grouping }) {
  const { grid, isLoaded, isEmpty, error, at, selection, dragging } = useGrid(KEYS[grouping]);
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useMemo(() => rowsOf(grid), [grid]);
  const lane = at && grid.lanes[at.lane];
  // Only a person's move of the cursor scrolls, never a change by others.
  const reveal = useMemo(() => at && lane && { key: keyOf({ lane, index: at.index }) }, [cursor.value, isLoaded]);
  useLayoutEffect(() => {
    if (reveal) scroller.current?.querySelector(".card[aria-current]")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [reveal]);

  const template = grid.columns.map((column) => (column.isFolded ? "var(--folded)" : "minmax(var(--column), 1fr)")).join(" ");
  const choose = (
    <Segments
      label="Lanes by"
      value={grouping}
      options={GROUPINGS.map((one) => [one, heading(one)])}
      onChange={(by) => setParams({ by, shut: "" })}
    />
  );
  const drawRow = ({ lane, place, index }: Row) =>
    index < 0 ? (
      <LaneHead key={keyOf({ lane, index })} lane={lane} grouping={grouping} />
    ) : (
      <div key={keyOf({ lane, index })} class={`lane-row ${index === 0 ? "first" : ""}`}>
        {grid.columns.map(({ name, category }, column) => {
          const task = cellOf(grid, place, column)[index];
          const isCursor = at?.lane === place && at.column === column && at.index === index;
          return (
            <div key={name} class="slot" data-status={name} data-lane={lane.key} data-unranked={isClosed(category) || undefined}>
              {task && (
                <CardView
                  key={task.id}
                  task={task}
                  lane={lane.key}
                  isCursor={isCursor}
                  isSelected={selection.ids.has(task.id)}
                  onSelect={selection.set}
                />
              )}
            </div>
          );
        })}
      </div>
    );

  return (
    <Page title="Swimlanes" query error={isLoaded ? error : null} actions={choose}>
      {!isEmpty && grid.lanes.length === 1 && !param("q") && (
        <p class="lanes-hint dim">
          {grouping === "assignee"
            ? "Assign a task to someone, and they get a lane."
            : `Create a task of the type ${grouping}, and it gets a lane to drag cards into.`}
        </p>
      )}
      {!isLoaded ? (
        <Pending error={error} />
      ) : isEmpty ? (
        <NoTasks />
      ) : (
        <div ref={scroller} class="lanes" style={{ "--template": template }} data-scrolls {...dragging}>
          <div class="lanes-sheet">
            <div class="lane-row heads">
              {grid.columns.map((column) => (
                <ColumnHead key={column.name} column={column} />
              ))}
            </div>
            <VirtualList items={rows} keyOf={keyOf} estimate={CARD_HEIGHT} scroller={scroller} reveal={reveal}>
              {drawRow}
            </VirtualList>
          </div>
        </div>
      )}
      <BulkBar selection={selection} />
    </Page>
  );
}

export function LanesView() {
  const grouping = GROUPINGS.find((one) => one === param("by")) ?? "epic";
  return <Lanes key={grouping} grouping={grouping} />;
}
