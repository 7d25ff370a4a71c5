import "./table.css";
import { useCallback, useMemo, useRef } from "preact/hooks";
import { readOnly } from "../../api/board";
import { useLive } from "../../api/live";
import { CARD_FIELDS, type Tasks } from "../../api/types";
import { type Command, useCommands } from "../../shell/commands";
import { Page } from "../../shell/Page";
import { param, setParams } from "../../shell/router";
import { NoTasks } from "../../tasks/NoTasks";
import { BulkBar, cursor, putCursor, useSelection } from "../../tasks/selection";
import { Segments } from "../../ui/Button";
import { Pending } from "../../ui/Empty";
import { Icon } from "../../ui/Icon";
import { VirtualList } from "../../ui/VirtualList";
import { plural } from "../../ui/words";
import { COLUMNS, type Row, TableRow } from "./TableRow";

const ROW_HEIGHT = 34;
const NO_ROWS: Row[] = [];

/** Sorts by a key, then the other way, then as the board does. */
function sortBy(key: string): void {
  const [first, second] = key === "updated" ? [`-${key}`, key] : [key, `-${key}`];
  setParams({ sort: param("sort") === first ? second : param("sort") === second ? "" : first });
}

function Heading({ title, sortKey }: { title: string; sortKey: string }) {
  const [leading] = param("sort").split(",");
  // A priority runs from the highest.
  const isDown = (leading === `-${sortKey}`) !== (sortKey === "priority");
  const isSorted = leading === sortKey || leading === `-${sortKey}`;
  return (
    <th scope="col" class={`of-${sortKey}`} aria-sort={isSorted ? (isDown ? "descending" : "ascending") : undefined}>
      <button type="button" class="cell" onClick={() => sortBy(sortKey)}>
        <span class="clip">{title}</span>
        {isSorted && <Icon name={isDown ? "down" : "up"} size={12} />}
      </button>
    </th>
  );
}

export function TableView() {
  const all = param("all") !== "";
  const fields = `${CARD_FIELDS},estimate,updated`;
  const { data, error } = useLive<Tasks<Row>>("/api/tasks", { q: param("q"), sort: param("sort") || "rank", all, fields });
  const rows = data?.tasks ?? NO_ROWS;
  const scroller = useRef<HTMLDivElement>(null);
  const id = cursor.value?.key;
  const at = useMemo(() => rows.findIndex((row) => row.id === id), [rows, id]);
  const selection = useSelection(rows, rows[at]);

  // When the cursor's task leaves the list, the next key goes on from where it was.
  const was = useRef(0);
  if (at >= 0 || !id) was.current = Math.max(at, 0);
  const goTo = (index: number) => putCursor(rows[Math.max(0, Math.min(index, rows.length - 1))]);
  const select = (index: number, isRange: boolean, isOn: boolean) => {
    const from = isRange && at >= 0 ? at : index;
    selection.set(rows.slice(Math.max(0, Math.min(from, index)), Math.max(from, index) + 1), isOn);
    goTo(index);
  };
  // Rows are drawn again only when their props change, so they get a function that stays the same.
  const latestSelect = useRef(select);
  latestSelect.current = select;
  const onSelect = useCallback<typeof select>((...args) => latestSelect.current(...args), []);
  const key = (title: string, keys: string[], run: () => void, writes = false): Command => ({
    title,
    keys,
    group: "List",
    keyOnly: true,
    writes,
    run,
  });
  useCommands([
    key("Down", ["j", "ArrowDown"], () => goTo(at < 0 ? was.current : at + 1)),
    key("Up", ["k", "ArrowUp"], () => goTo(was.current - 1)),
    key("First", ["Home"], () => goTo(0)),
    key("Last", ["End"], () => goTo(rows.length)),
    key("Select downwards", ["shift+ArrowDown", "shift+j"], () => select(at + 1, true, true), true),
    key("Select upwards", ["shift+ArrowUp", "shift+k"], () => select(Math.max(at - 1, 0), true, true), true),
    ...COLUMNS.map(
      ({ title, sortKey }): Command => ({
        title: `Sort by ${title.toLowerCase()}`,
        group: "List",
        icon: "down",
        run: () => sortBy(sortKey),
      }),
    ),
  ]);

  const hasEstimates = useMemo(() => rows.some((row) => row.estimate !== null), [rows]);
  const isAllSelected = selection.tasks.length === rows.length;
  const actions = (
    <>
      {data && <span class="dim table-count">{plural(data.total, "task")}</span>}
      <Segments
        label="Which tasks"
        value={all ? "all" : "open"}
        options={[
          ["open", "Open"],
          ["all", "All"],
        ]}
        onChange={(value) => setParams({ all: value === "all" })}
      />
    </>
  );
  return (
    <Page title="Table" query error={data ? error : null} actions={actions}>
      {!data ? (
        <Pending error={error} />
      ) : rows.length === 0 ? (
        <NoTasks />
      ) : (
        <div ref={scroller} class={`task-table ${hasEstimates ? "" : "no-estimates"}`}>
          <table aria-label="Tasks" aria-rowcount={rows.length + 1}>
            <thead>
              <tr aria-rowindex={1}>
                <td class="of-select">
                  {!readOnly.value && (
                    <input
                      type="checkbox"
                      aria-label="Select all"
                      checked={isAllSelected}
                      indeterminate={!isAllSelected && selection.tasks.length > 0}
                      onChange={() => selection.set(rows, !isAllSelected)}
                    />
                  )}
                </td>
                {COLUMNS.map(({ title, sortKey }) => (
                  <Heading key={sortKey} title={title} sortKey={sortKey} />
                ))}
              </tr>
            </thead>
            <VirtualList as="tbody" items={rows} keyOf={(row) => row.id} estimate={ROW_HEIGHT} scroller={scroller} reveal={cursor.value}>
              {(task, i) => (
                <TableRow
                  key={task.id}
                  task={task}
                  index={i}
                  isCursor={i === at}
                  isSelected={selection.ids.has(task.id)}
                  onSelect={onSelect}
                />
              )}
            </VirtualList>
          </table>
        </div>
      )}
      <BulkBar selection={selection} />
    </Page>
  );
}
