import type { ComponentChildren, RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";

interface Props<T> {
  items: T[];
  keyOf: (item: T) => string;
  /** The height of a row that has not been drawn yet. */
  estimate: number;
  /** The ancestor that scrolls. Its `scroll-padding` keeps a revealed row clear of what sticks to its edges. */
  scroller: RefObject<HTMLElement | null>;
  /** A row to scroll to, once for each new object. */
  reveal?: { key: string } | null;
  /** Draws a row as exactly one element, with no margin. */
  children: (item: T, index: number) => ComponentChildren;
  /** The element around the rows. */
  as?: "div" | "tbody";
}

const OVERSCAN = 300;

/** The last row that starts at or before `y`. */
function rowAt(tops: Float64Array, y: number): number {
  let [low, high] = [0, tops.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((tops[middle] ?? 0) <= y) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Draws only the rows in sight. Rows may differ in height: each is measured when it is drawn. */
export function VirtualList<T>({ items, keyOf, estimate, scroller, reveal, children, as = "div" }: Props<T>) {
  const list = useRef<HTMLDivElement>(null);
  const heights = useRef(new Map<string, number>()).current;
  const [measurements, setMeasurements] = useState(0);
  const [range, setRange] = useState({ first: 0, end: Math.ceil(innerHeight / estimate) });

  const keys = useMemo(() => items.map(keyOf), [items]);
  // `measurements` counts the changes to `heights`.
  const tops = useMemo(() => {
    const sums = new Float64Array(keys.length + 1);
    for (let i = 0; i < keys.length; i++) sums[i + 1] = (sums[i] ?? 0) + (heights.get(keys[i] ?? "") ?? estimate);
    return sums;
  }, [keys, measurements, estimate]);

  const first = Math.min(range.first, items.length);
  const end = Math.min(range.end, items.length);
  const revealed = useRef<Props<T>["reveal"]>(null);

  const update = useRef(() => {});
  update.current = () => {
    const [element, box] = [list.current, scroller.current];
    if (!element || !box) return;
    const rows = [...element.children].slice(1, -1);
    let isMeasured = true;
    rows.forEach((row, i) => {
      const [key, { height }] = [keys[first + i] ?? "", row.getBoundingClientRect()];
      if (height > 0 && Math.abs(height - (heights.get(key) ?? estimate)) > 0.1) {
        heights.set(key, height);
        isMeasured = false;
      }
    });
    if (!isMeasured) return setMeasurements((count) => count + 1);

    const offset = () => box.getBoundingClientRect().top - element.getBoundingClientRect().top;
    const sought = reveal && reveal !== revealed.current ? keys.indexOf(reveal.key) : -1;
    if (sought >= 0 && (sought < first || sought >= end)) {
      box.scrollTop += (tops[sought] ?? 0) - offset() - box.clientHeight / 2;
    } else {
      rows[sought - first]?.scrollIntoView({ block: "nearest", inline: "nearest" });
      revealed.current = reveal;
    }
    const y = offset();
    const next = { first: rowAt(tops, y - OVERSCAN), end: rowAt(tops, y + box.clientHeight + OVERSCAN) + 1 };
    if (next.first !== range.first || next.end !== range.end) setRange(next);
  };

  useLayoutEffect(() => update.current());
  useLayoutEffect(() => {
    const onChange = () => update.current();
    const observer = new ResizeObserver(() => requestAnimationFrame(onChange));
    const listening = new AbortController();
    // The ancestor's ref is set by the time that this runs.
    scroller.current?.addEventListener("scroll", onChange, { passive: true, signal: listening.signal });
    if (scroller.current) observer.observe(scroller.current);
    return () => {
      listening.abort();
      observer.disconnect();
    };
  }, [scroller]);

  // Scrolling reuses what was drawn for the rows that stay, and Preact passes over those.
  const drawn = useMemo(() => new Map<number, ComponentChildren>(), [children, items]);
  for (const index of drawn.keys()) if (index < first || index >= end) drawn.delete(index);
  const rows = items.slice(first, end).map((item, i) => {
    if (!drawn.has(first + i)) drawn.set(first + i, children(item, first + i));
    return drawn.get(first + i);
  });

  const List = as as "div";
  const Spacer = (as === "tbody" ? "tr" : "div") as "div";
  return (
    <List ref={list} class="virtual">
      <Spacer class="spacer" aria-hidden="true" style={{ height: `${tops[first]}px` }} />
      {rows}
      <Spacer class="spacer" aria-hidden="true" style={{ height: `${(tops[items.length] ?? 0) - (tops[end] ?? 0)}px` }} />
    </List>
  );
}
