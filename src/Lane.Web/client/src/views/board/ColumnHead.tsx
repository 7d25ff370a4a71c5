import { readOnly } from "../../api/board";
import { param } from "../../shell/router";
import { openCreate } from "../../tasks/CreateDialog";
import { Button } from "../../ui/Button";
import { StatusIcon } from "../../ui/task";
import { heading } from "../../ui/words";
import type { Column } from "./grid";
import { foldedColumns, toggleName } from "./useGrid";

/** The count, against the limit if there is one. A limit counts the tasks that a filter hides, too. */
function Load({ column: { total, count, limit } }: { column: Column }) {
  if (limit === null) return <span class="load">{total.toLocaleString()}</span>;
  const held = param("q") ? count : total;
  return (
    <span class={`load ${held > limit ? "over" : held === limit ? "full" : ""}`} title={`It holds ${held}, and its limit is ${limit}`}>
      {held !== total && `${total} of `}
      {held}/{limit}
    </span>
  );
}

export function ColumnHead({ column }: { column: Column }) {
  const name = heading(column.name);
  const fold = () => toggleName("fold", foldedColumns(), column.name);
  if (column.isFolded) {
    return (
      <button type="button" class="column-head folded" title={`Unfold ${name}`} aria-expanded={false} onClick={fold}>
        <StatusIcon status={column.name} />
        <span class="name">{name}</span>
        <Load column={column} />
      </button>
    );
  }
  return (
    <div class="column-head">
      <StatusIcon status={column.name} />
      <h2 class="clip">{name}</h2>
      <Load column={column} />
      <span class="column-tools">
        <Button kind="quiet" icon="minus" label={`Fold ${name}`} onClick={fold} />
        {!readOnly.value && (
          <Button kind="quiet" icon="plus" label={`Add to ${name}`} onClick={() => openCreate({ status: column.name })} />
        )}
      </span>
    </div>
  );
}
