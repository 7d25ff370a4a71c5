import "./split.css";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useCommands } from "../../shell/commands";
import { navigate } from "../../shell/router";
import { Icon } from "../../ui/Icon";
import { stepCommands } from "./steps";

interface Props<T> {
  /** The view's title and path. An item is at the path followed by its key. */
  title: string;
  path: string;
  noun: string;
  items: T[];
  keyOf: (item: T) => string;
  /** The key in the address, or "". */
  chosen: string;
  /** How many there are, if that is more than are listed. */
  total: number;
  row: (item: T) => ComponentChildren;
  children: ComponentChildren;
}

const isWide = () => matchMedia("(width > 760px)").matches;

/**
 * A list beside the details of one item; on a narrow screen, one or the other. The address always names the item,
 * so a change to the list never puts another under the reader's keys.
 */
export function Split<T>({ title, path, noun, items, keyOf, chosen, total, row, children }: Props<T>) {
  const list = useRef<HTMLUListElement>(null);
  const keys = items.map(keyOf);
  const show = (key: string | undefined) => key && navigate(`${path}/${key}`, { replace: true });
  useCommands(stepCommands(title, noun, (by) => show(keys[keys.includes(chosen) ? keys.indexOf(chosen) + by : 0])));

  useLayoutEffect(() => {
    if (!chosen && isWide()) show(keys[0]);
  });
  useLayoutEffect(() => {
    const current = list.current?.querySelector<HTMLElement>("[aria-current]");
    current?.scrollIntoView({ block: "nearest" });
    if (list.current?.contains(document.activeElement)) current?.focus();
  }, [chosen]);

  return (
    <div class={`split ${chosen ? "has-choice" : ""}`}>
      <ul ref={list} class="split-list" aria-label={title} hidden={items.length === 0}>
        {items.map((item) => (
          <li key={keyOf(item)}>
            <a href={`${path}/${keyOf(item)}`} aria-current={keyOf(item) === chosen || undefined}>
              {row(item)}
            </a>
          </li>
        ))}
        {total > items.length && <li class="split-more dim">and {(total - items.length).toLocaleString()} more</li>}
      </ul>
      <div class="split-detail">
        <a class="split-back row dim" href={path}>
          <Icon name="back" size={14} />
          {title}
        </a>
        {chosen && children}
      </div>
    </div>
  );
}
