import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "./Button";

interface Props {
  title: string;
  onClose: () => void;
  /** Leaves out the heading and the padding. */
  bare?: boolean;
  /** Opens beside this element, as a menu does. */
  anchor?: Element | null;
  class?: string;
  children: ComponentChildren;
}

/** A modal dialog, open for as long as it is drawn. The element with `autofocus` gets the focus. */
export function Dialog({ title, onClose, bare, anchor, class: more, children }: Props) {
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current;
    if (!dialog) return;
    dialog.showModal();
    if (anchor) place(dialog, anchor.getBoundingClientRect());
    return () => dialog.close();
  }, [anchor]);

  return (
    <dialog
      ref={ref}
      class={`dialog ${anchor ? "anchored" : ""} ${more ?? ""}`}
      aria-label={title}
      onCancel={(event) => {
        if (event.target !== ref.current) return;
        event.preventDefault();
        onClose();
      }}
      onPointerDown={(event) => event.target === ref.current && onClose()}
    >
      {bare ? (
        children
      ) : (
        <div class="dialog-body">
          <div class="row">
            <h2 class="grow">{title}</h2>
            <Button kind="quiet" icon="close" label="Close" onClick={onClose} />
          </div>
          {children}
        </div>
      )}
    </dialog>
  );
}

const MENU_HEIGHT = 340;

function place(dialog: HTMLElement, anchor: DOMRect): void {
  const isAbove = anchor.bottom + MENU_HEIGHT > innerHeight && anchor.top > innerHeight - anchor.bottom;
  dialog.style.left = `${Math.max(8, Math.min(anchor.left, innerWidth - dialog.offsetWidth - 8))}px`;
  dialog.style.top = isAbove ? "auto" : `${anchor.bottom + 4}px`;
  dialog.style.bottom = isAbove ? `${innerHeight - anchor.top + 4}px` : "auto";
  dialog.style.maxHeight = `${Math.min(MENU_HEIGHT, (isAbove ? anchor.top : innerHeight - anchor.bottom) - 12)}px`;
}
