import type { ComponentChildren } from "preact";
import type { ApiError } from "../api/client";
import { Icon, type IconName } from "./Icon";

interface Props {
  icon: IconName;
  title: string;
  /** Why there is nothing, and what would put something here. */
  children?: ComponentChildren;
  /** A command line that would. */
  command?: string;
  action?: ComponentChildren;
}

export function Empty({ icon, title, children, command, action }: Props) {
  return (
    <div class="empty">
      <span class="empty-icon">
        <Icon name={icon} size={22} />
      </span>
      <h2>{title}</h2>
      {children && <p>{children}</p>}
      {command && <code>{command}</code>}
      {action && <div class="row">{action}</div>}
    </div>
  );
}

/** What a view shows while it has no data: the failure, or else a note that appears only if the wait is long. */
export function Pending({ error }: { error?: ApiError | null }) {
  return error ? (
    <Empty icon="alert" title={error.message}>
      {error.hint}
    </Empty>
  ) : (
    <div class="empty loading" role="status">
      Loading…
    </div>
  );
}

/** Why a save failed, shown beside the text that it kept. */
export function Refusal({ error }: { error: ApiError | null }) {
  return (
    error && (
      <p class="notice boxed bad" role="alert">
        <strong>{error.message}</strong> {error.hint}
      </p>
    )
  );
}
