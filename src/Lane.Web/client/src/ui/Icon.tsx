const ring = (x: number, y: number, r: number) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
const FRAME = "M4 2.5h8A1.5 1.5 0 0 1 13.5 4v8a1.5 1.5 0 0 1-1.5 1.5H4A1.5 1.5 0 0 1 2.5 12V4A1.5 1.5 0 0 1 4 2.5z";

/** Strokes on a grid of 16. */
const PATHS = {
  alert: "M8 2.5l6 10.5H2zM8 6.8v2.4M8 11.1v.1",
  archive: "M2 3h12v3H2zM3 6v7h10V6M6.5 8.5h3",
  back: "M13 8H3M7 4L3 8l4 4",
  blocked: `${ring(8, 8, 5.5)}M4.2 11.8l7.6-7.6`,
  board: "M2.5 2.5h4v11h-4zM9.5 2.5h4v7h-4z",
  bolt: "M9 2L3.5 9H8l-1 5 5.5-7H8z",
  bookmark: "M4 2.5h8v11l-4-3-4 3z",
  branch: `${ring(4.5, 3.5, 1.5)}${ring(4.5, 12.5, 1.5)}${ring(11.5, 5, 1.5)}M4.5 5v6M11.5 6.5c0 3-7 1.5-7 4.5`,
  calendar: "M2.5 3.5h11v10h-11zM2.5 6.5h11M5.5 2v2.5M10.5 2v2.5",
  chart: "M2.5 2.5v11h11M5 10l2.5-3 2 2L13 4.5",
  check: "M3.5 8.5l3 3 6-7",
  checklist: `${FRAME}M5.5 8.2l1.8 1.8 3.2-3.8`,
  clock: `${ring(8, 8, 5.5)}M8 5v3.2l2 1.3`,
  close: "M4 4l8 8M12 4l-8 8",
  comment: "M2.5 3h11v8H7.5l-3 2.5V11h-2z",
  conflict: "M8 14V9L3.5 4.5M8 9l4.5-4.5M3 7.5V4h3.5M13 7.5V4H9.5",
  down: "M4 6l4 4 4-4",
  edit: "M10.5 2.8l2.7 2.7-7.5 7.5-3.2.5.5-3.2z",
  epic: "M8 2l6 3-6 3-6-3zM2 8l6 3 6-3M2 11l6 3 6-3",
  eye: `M1.5 8S4 3.5 8 3.5 14.5 8 14.5 8 12 12.5 8 12.5 1.5 8 1.5 8z${ring(8, 8, 1.7)}`,
  file: "M3.5 2h6l3 3v9h-9zM9 2v3.5h3.5",
  filter: "M2.5 4h11M4.5 8h7M6.5 12h3",
  graph: `${ring(3.5, 8, 1.7)}${ring(12.5, 3.8, 1.7)}${ring(12.5, 12.2, 1.7)}M5.1 7.2l5.8-2.6M5.1 8.8l5.8 2.6`,
  inbox: "M2 9l2-6h8l2 6v4H2zM2 9h3.5l1 1.5h3l1-1.5H14",
  keyboard: "M1.5 4h13v8h-13zM5.5 9.5h5M4.5 6.7h.1M8 6.7h.1M11.4 6.7h.1",
  label: "M2.5 2.5h5l6 6-5 5-6-6zM5.4 5.4h.1",
  lanes: "M2.5 2.5h11M2.5 9h11M2.5 5.5h4M9.5 5.5h4M2.5 12h4M9.5 12h2",
  link: "M6.5 9.5l3-3M7.5 4.5l1-1a2.8 2.8 0 0 1 4 4l-1 1M8.5 11.5l-1 1a2.8 2.8 0 0 1-4-4l1-1",
  lock: "M3.5 7h9v6.5h-9zM5.5 7V5a2.5 2.5 0 0 1 5 0v2",
  menu: "M2.5 4h11M2.5 8h11M2.5 12h11",
  milestone: "M8 2l6 6-6 6-6-6z",
  minus: "M3 8h10",
  moon: "M13.3 9.5A5.6 5.6 0 0 1 6.5 2.7a5.6 5.6 0 1 0 6.8 6.8z",
  more: `${ring(3.5, 8, 0.5)}${ring(8, 8, 0.5)}${ring(12.5, 8, 0.5)}`,
  paperclip: "M12.8 7.6l-4.7 4.7a3 3 0 0 1-4.3-4.3l4.9-4.8a2 2 0 0 1 2.8 2.8l-4.7 4.7a1 1 0 0 1-1.4-1.4L9.5 5.2",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  person: `${ring(8, 5.3, 2.6)}M3 13.5c.6-2.2 2.5-3.2 5-3.2s4.4 1 5 3.2`,
  play: "M4.5 3l8 5-8 5z",
  plus: "M8 3v10M3 8h10",
  priority: "M3.5 13v-3M8 13V6.5M12.5 13V3",
  right: "M6 4l4 4-4 4",
  roadmap: "M2.5 4h6M5.5 8h8M4 12h6",
  search: `${ring(7, 7, 4.3)}M10.3 10.3l3.2 3.2`,
  status: `${ring(8, 8, 5.5)}M8 5.5a2.5 2.5 0 0 1 0 5z`,
  stop: "M4 4h8v8H4z",
  sun: `${ring(8, 8, 2.6)}M8 1.5v1.2M8 13.3v1.2M1.5 8h1.2M13.3 8h1.2M3.4 3.4l.8.8M11.8 11.8l.8.8M3.4 12.6l.8-.8M11.8 4.2l.8-.8`,
  sync: "M13.3 7A5.4 5.4 0 0 0 3.5 5M2.7 9a5.4 5.4 0 0 0 9.8 2M3 2.5v3h3M13 13.5v-3h-3",
  table: `${FRAME}M2.5 6.2h11M2.5 9.8h11M6 6.2v7.3`,
  terminal: `${FRAME}M5.2 6l2 2-2 2M8.8 10.2h2`,
  trash: "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.6 9h6.8l.6-9",
  undo: "M5.5 3L2.5 6l3 3M2.5 6h7a3.5 3.5 0 0 1 0 7H7",
  up: "M4 10l4-4 4 4",
};

export type IconName = keyof typeof PATHS;

/** A picture beside words. It has no name of its own for a screen reader. */
export function Icon({ name, size = 16 }: { name: IconName; size?: number }) {
  return (
    <svg class="icon" width={size} height={size} viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
