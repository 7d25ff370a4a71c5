import { useLayoutEffect, useRef } from "preact/hooks";

interface Props {
  /** As the server rendered it. Nothing else is safe here. */
  html: string;
  /** Makes the checklist's boxes work. It resolves to whether the change was saved. */
  onCheck?: (item: number, isDone: boolean) => Promise<boolean>;
}

export function Markdown({ html, onCheck }: Props) {
  const ref = useRef<HTMLDivElement>(null);
  const canCheck = onCheck !== undefined;
  useLayoutEffect(() => {
    const root = ref.current;
    if (!root) return;
    const focused = root.querySelector<HTMLElement>("input:focus")?.dataset.item;
    root.innerHTML = html;
    for (const box of root.querySelectorAll("input")) {
      box.disabled = !canCheck || !box.dataset.item;
      box.ariaLabel = box.parentElement?.textContent?.trim().split("\n")[0] || "Item";
      if (focused && box.dataset.item === focused) box.focus();
    }
    for (const link of root.querySelectorAll<HTMLAnchorElement>("a[href^='http']")) {
      link.target = "_blank";
      link.rel = "noopener noreferrer";
    }
    for (const wide of root.querySelectorAll<HTMLElement>("pre, table")) wide.tabIndex = 0;
  }, [html, canCheck]);

  const onChange = async ({ target: box }: Event) => {
    if (!(box instanceof HTMLInputElement) || !onCheck) return;
    const isDone = box.checked;
    if (!(await onCheck(Number(box.dataset.item), isDone))) box.checked = !isDone;
  };
  return <div ref={ref} class="markdown" dir="auto" onChange={onChange} />;
}
