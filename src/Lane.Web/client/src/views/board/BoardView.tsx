import "./board.css";
import { useRef } from "preact/hooks";
import { isClosed } from "../../api/board";
import { withParams } from "../../api/client";
import type { Card } from "../../api/types";
import { quoted } from "../../shell/completions";
import { Page } from "../../shell/Page";
import { param } from "../../shell/router";
import { NoTasks } from "../../tasks/NoTasks";
import { BulkBar, cursor, type Selection } from "../../tasks/selection";
import { Pending } from "../../ui/Empty";
import { VirtualList } from "../../ui/VirtualList";
import { heading } from "../../ui/words";
import { CardView } from "./CardView";
import { ColumnHead } from "./ColumnHead";
import type { Column } from "./grid";
import { useGrid } from "./useGrid";

export const CARD_HEIGHT = 62;

function ColumnView({ column, cards, selection }: { column: Column; cards: Card[]; selection: Selection }) {
  const scroller = useRef<HTMLDivElement>(null);
  const all = withParams("/table", { q: `${param("q")} status:${quoted(column.name)}`.trim(), sort: "-closed" });
  return (
    <section
      class={`column ${column.isFolded ? "folded" : column.count + column.total === 0 ? "unused" : ""}`}
      aria-label={heading(column.name)}
      data-status={column.name}
      data-unranked={isClosed(column.category) || undefined}
    >
      <ColumnHead column={column} />
      {!column.isFolded && (
        <div ref={scroller} class="column-cards" data-scrolls>
          <VirtualList items={cards} keyOf={(task) => task.id} estimate={CARD_HEIGHT} scroller={scroller} reveal={cursor.value}>
            {(task) => (
              <div key={task.id} class="slot">
                <CardView
                  task={task}
                  lane=""
                  isCursor={task.id === cursor.value?.key}
                  isSelected={selection.ids.has(task.id)}
                  onSelect={selection.set}
                />
              </div>
            )}
          </VirtualList>
          {column.total > cards.length && (
            <a class="column-more" href={all}>
              See all {column.total.toLocaleString()}
            </a>
          )}
        </div>
      )}
    </section>
  );
}

export function BoardView() {
  const { grid, isLoaded, isEmpty, error, selection, dragging } = useGrid(null);
  return (
    <Page title="Board" query error={isLoaded ? error : null}>
      {!isLoaded ? (
        <Pending error={error} />
      ) : isEmpty ? (
        <NoTasks />
      ) : (
        <div class="columns" data-scrolls {...dragging}>
          {grid.columns.map((column, i) => (
            <ColumnView key={column.name} column={column} cards={grid.lanes[0]?.cells[i] ?? []} selection={selection} />
          ))}
        </div>
      )}
      <BulkBar selection={selection} />
    </Page>
  );
}
