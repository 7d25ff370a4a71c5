import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { nameOf } from "../../api/board";
import type { TaskRef } from "../../api/types";
import { useCommands } from "../../shell/commands";
import { setParams, taskHref } from "../../shell/router";
import { Badge, StatusIcon } from "../../ui/task";
import { heading, plural } from "../../ui/words";
import type { Chosen } from "./choose";
import { type Box, CARD, type Drawing } from "./layout";

export interface GraphTask extends TaskRef {
  ready: boolean;
  waits_for: string[];
}

interface Props {
  tasks: GraphTask[];
  /** The critical path. */
  path: string[];
  chosen: Chosen;
  drawing: Drawing;
  focus: string | undefined;
  zoom: number;
}

const MOST_SPOKEN = 10;

export const focusOn = (task: TaskRef) => setParams({ task: task.number ?? task.id });

/** The mouse drags the sheet, but not from a scroll bar. A finger does so by itself. */
function drag(event: PointerEvent): void {
  if (
    event.pointerType === "mouse" &&
    event.buttons === 1 &&
    event.currentTarget instanceof Element &&
    event.target !== event.currentTarget
  ) {
    event.currentTarget.scrollBy(-event.movementX, -event.movementY);
  }
}

/** The cards and their lines. Tab stops at one card, and the arrow keys go from there. */
export function Canvas({ tasks, path, chosen, drawing, focus, zoom }: Props) {
  const sheet = useRef<HTMLDivElement>(null);
  const byId = useMemo(() => new Map(tasks.map((task) => [task.id, task])), [tasks]);
  const critical = useMemo(() => new Set(path.length > 1 ? path : []), [path]);
  const [cursor, setCursor] = useState<string>();
  const [lit, light] = useState<string>();
  const here = drawing.boxes.find((box) => box.id === (cursor ?? focus)) ?? drawing.boxes[0];
  const cardOf = (id: string | undefined) => sheet.current?.querySelector<HTMLElement>(`[data-id="${id}"]`);

  useLayoutEffect(() => {
    cardOf(focus)?.scrollIntoView({ block: "nearest", inline: "center" });
  }, [focus, drawing.columns.length]);

  const go = (to: (from: Box) => Box | undefined) => () => {
    if (here) cardOf((sheet.current?.contains(document.activeElement) ? to(here) : here)?.id)?.focus();
  };
  const along = (by: number) =>
    go((from) => drawing.boxes.filter((box) => box.column === from.column && (box.y - from.y) * by > 0).at(by > 0 ? 0 : -1));
  const across = (by: number) =>
    go((from) => {
      const beyond = drawing.boxes.filter((box) => (box.column - from.column) * by > 0);
      const linked = beyond.filter((box) => chosen.neighbours.get(from.id)?.includes(box.id));
      const gap = (box: Box) => Math.abs(box.column - from.column) * drawing.height + Math.abs(box.y - from.y);
      return (linked.length > 0 ? linked : beyond).sort((a, b) => gap(a) - gap(b))[0];
    });
  const [group, keyOnly, task] = ["Graph", true, byId.get(here?.id ?? "")];
  useCommands([
    { title: "To a task that this waits for", group, keyOnly, keys: ["h", "ArrowLeft"], run: across(-1) },
    { title: "To a task that waits for this", group, keyOnly, keys: ["l", "ArrowRight"], run: across(1) },
    { title: "Down the wave", group, keyOnly, keys: ["j", "ArrowDown"], run: along(1) },
    { title: "Up the wave", group, keyOnly, keys: ["k", "ArrowUp"], run: along(-1) },
    { title: "Show only this task's links", group, keyOnly, keys: ["f"], run: () => task && focusOn(task) },
  ]);

  const lines = drawing.lines.map((line) => ({ ...line, kind: lit === line.from || lit === line.to ? 2 : line.critical ? 1 : 0 }));
  return (
    <div class="graph-scroller" onPointerMove={drag}>
      <div class="graph-zoom" style={{ zoom, width: `${drawing.width}px`, "--card": `${CARD.width}px` }}>
        <div class="graph-waves dim" aria-hidden="true">
          {drawing.columns.map(({ wave, x }) => (
            <span key={x} style={{ left: `${x}px` }}>
              {wave === null ? "In or behind a cycle" : wave === 1 ? "Wave 1 · waits for nothing" : `Wave ${wave}`}
            </span>
          ))}
        </div>
        <div ref={sheet} class="graph-sheet" style={{ height: `${drawing.height}px` }}>
          <svg width={drawing.width} height={drawing.height} aria-hidden="true">
            {["plain", "critical", "lit"].map((name, kind) => (
              <g key={name} class={`graph-lines ${name}`}>
                <marker id={`graph-${name}`} markerUnits="userSpaceOnUse" markerWidth="7" markerHeight="8" refX="6" refY="4" orient="auto">
                  <polygon points="0,0.5 7,4 0,7.5" />
                </marker>
                {lines
                  .filter((line) => line.kind === kind)
                  .map((line) => (
                    <path key={`${line.from} ${line.to}`} d={line.path} marker-end={`url(#graph-${name})`} />
                  ))}
              </g>
            ))}
          </svg>
          {drawing.boxes.map(({ id, x, y }) => {
            const one = byId.get(id);
            if (!one) return null;
            const unseen = chosen.neighbours.get(id)?.filter((other) => !chosen.ids.has(other)).length ?? 0;
            const waits = one.waits_for.slice(0, MOST_SPOKEN).flatMap((other) => byId.get(other) ?? []);
            return (
              <a
                key={id}
                data-id={id}
                class={`graph-card ${critical.has(id) ? "critical" : ""} ${id === focus ? "focus" : ""}`}
                style={{ left: `${x}px`, top: `${y}px`, height: `${CARD.height}px` }}
                href={taskHref(one)}
                title={one.title}
                tabIndex={id === here?.id ? 0 : -1}
                onFocus={() => [setCursor(id), light(id)]}
                onBlur={() => light(undefined)}
                onPointerEnter={() => light(id)}
                onPointerLeave={() => light(undefined)}
              >
                <span class="row">
                  <StatusIcon status={one.status} />
                  <span class="handle">{nameOf(one)}</span>
                  <span class="dim clip grow">{heading(one.status)}</span>
                  {unseen > 0 && <Badge title={`${plural(unseen, "link")} not drawn`}>{`+${unseen}`}</Badge>}
                  {one.ready && <Badge tone="green">Ready</Badge>}
                </span>
                <bdi>{one.title}</bdi>
                <span class="visually-hidden">
                  {critical.has(id) && " On the critical path."}
                  {waits.length > 0 &&
                    ` Waits for ${waits.map(nameOf).join(", ")}${one.waits_for.length > waits.length ? " and others" : ""}.`}
                </span>
              </a>
            );
          })}
        </div>
      </div>
    </div>
  );
}
