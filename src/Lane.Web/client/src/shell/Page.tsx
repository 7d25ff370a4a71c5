import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useEffect } from "preact/hooks";
import { board } from "../api/board";
import type { ApiError } from "../api/client";
import { Button } from "../ui/Button";
import { QueryBox } from "./QueryBox";
import { SyncState } from "./SyncState";

/** On a narrow screen the navigation is a drawer. */
export const isMenuOpen = signal(false);

interface Props {
  title: string;
  /** Takes the place of the title in the header. */
  heading?: ComponentChildren;
  /** Shows the query box, which keeps its text in the parameter `q`. */
  query?: boolean;
  /** Shown under the header, as for a bad query, while the last good data stays in sight. */
  error?: ApiError | null;
  /** The right of the header. */
  actions?: ComponentChildren;
  children: ComponentChildren;
}

/** The frame of a view. Its body is a column that fills the window and scrolls. */
export function Page({ title, heading, query, error, actions, children }: Props) {
  const { name } = board();
  useEffect(() => {
    document.title = `${title} · ${name}`;
  }, [title, name]);

  const openMenu = () => {
    isMenuOpen.value = true;
  };
  return (
    <>
      <header class="page-header">
        <Button class="narrow-only" kind="quiet" icon="menu" label="Menu" onClick={openMenu} />
        {heading ?? <h1 class="clip">{title}</h1>}
        {query && <QueryBox isInvalid={error?.status === 400 || error?.status === 404} />}
        <div class="page-actions">
          {actions}
          <span class="narrow-only">
            <SyncState compact />
          </span>
        </div>
      </header>
      {error && error.code !== "unreachable" && (
        <p class="notice bad" role="alert">
          <strong>{error.message}</strong> {error.hint}
        </p>
      )}
      <div class="page-body">{children}</div>
    </>
  );
}
