import type { ComponentChildren } from "preact";
import { isClosed, readOnly } from "../../api/board";
import { applyTo, plain, reject } from "../../tasks/actions";
import { edit } from "../../tasks/properties";
import { Button } from "../../ui/Button";
import { Icon, type IconName } from "../../ui/Icon";
import { Time } from "../../ui/Time";
import { plural } from "../../ui/words";
import type { TaskPage } from "./types";

function Notice({
  tone,
  icon,
  actions,
  children,
}: {
  tone: string;
  icon: IconName;
  actions?: ComponentChildren;
  children: ComponentChildren;
}) {
  return (
    <div class="notice boxed row task-notice" style={{ "--tint": `var(--${tone})` }}>
      <Icon name={icon} size={14} />
      <span class="grow">{children}</span>
      {!readOnly.value && actions}
    </div>
  );
}

/** What holds the task up, each with the way to end it. */
export function Notices({ page: { task } }: { page: TaskPage }) {
  const isOpen = !isClosed(task.category);
  const answers = (
    <>
      <Button onClick={() => applyTo([task], plain("approve", "approved"))}>Approve</Button>
      <Button onClick={(event) => reject([task], event.currentTarget)}>Reject</Button>
    </>
  );
  return (
    <>
      {isOpen && task.is_blocked && (
        <Notice
          tone="red"
          icon="blocked"
          actions={task.blocked && <Button onClick={() => applyTo([task], edit("unblocked", { blocked: null }))}>Unblock</Button>}
        >
          {task.blocked ? `Blocked: ${task.blocked}` : "Blocked until the tasks that it depends on are closed."}
        </Notice>
      )}
      {isOpen && task.is_awaiting && (
        <Notice tone="purple" icon="inbox" actions={answers}>
          It awaits a person's {task.awaiting ?? (task.category === "review" ? "review" : "approval")}.
        </Notice>
      )}
      {task.claim && (
        <Notice tone="blue" icon="lock" actions={<Button onClick={() => applyTo([task], plain("release", "released"))}>Release</Button>}>
          Claimed by {task.claim.holder}
          {task.claim.provisional && " while offline"}. The claim ends <Time at={task.claim.expires} />.
        </Notice>
      )}
      {task.conflict_count > 0 && (
        <Notice tone="orange" icon="conflict">
          Two clones changed it at once. <a href={`/conflicts?task=${task.id}`}>See {plural(task.conflict_count, "conflict")}</a>
        </Notice>
      )}
    </>
  );
}
