import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Tick } from "./scale";

/** A place on a chart that the pointer or the arrow keys can read. */
export interface Point {
  /** From 0 at the left to 1 at the right. */
  at: number;
  /** Its height, where several points may share a place. */
  value?: number;
  title: string;
  facts: { name: string; text: string; tone?: string }[];
}

export interface Scale {
  x: (at: number) => number;
  y: (value: number) => number;
}

interface Props {
  label: string;
  ticks: Tick[];
  /** What to write under the chart. Those that would collide are left out. */
  marks: { at: number; text: string }[];
  points: Point[];
  onOpen?: (index: number) => void;
  children: (scale: Scale) => ComponentChildren;
}

const HEIGHT = 220;
const MARGIN = { top: 10, right: 8, bottom: 24, left: 44 };
const MARK_WIDTH = 96;

/** The axes of a chart, drawn at the width that there is. To assistive technology it is a slider that reads out each point. */
export function Plot({ label, ticks, marks, points, onOpen, children }: Props) {
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  const [chosen, choose] = useState<number | null>(null);
  useLayoutEffect(() => {
    const measure = () => setWidth(frame.current?.clientWidth ?? 0);
    const observer = new ResizeObserver(measure);
    if (frame.current) observer.observe(frame.current);
    measure();
    return () => observer.disconnect();
  }, []);

  const [inner, floor, last] = [Math.max(1, width - MARGIN.left - MARGIN.right), HEIGHT - MARGIN.bottom, points.length - 1];
  const scale: Scale = {
    x: (at) => MARGIN.left + at * inner,
    y: (value) => floor - (value / (ticks.at(-1)?.value ?? 1)) * (floor - MARGIN.top),
  };
  const index = Math.min(chosen ?? last, last);
  const point = points[index];
  const every = Math.ceil((marks.length * MARK_WIDTH) / inner);

  const nearest = (event: MouseEvent) => {
    const box = frame.current?.getBoundingClientRect();
    const [x, y] = [event.clientX - (box?.left ?? 0), event.clientY - (box?.top ?? 0)];
    const gaps = points.map((one) => Math.hypot(scale.x(one.at) - x, one.value === undefined ? 0 : scale.y(one.value) - y));
    return gaps.indexOf(Math.min(...gaps));
  };

  const onKeyDown = (event: KeyboardEvent) => {
    const to = { ArrowLeft: index - 1, ArrowDown: index - 1, ArrowRight: index + 1, ArrowUp: index + 1, Home: 0, End: last }[event.key];
    if (event.altKey || (to === undefined && event.key !== "Enter")) return;
    event.preventDefault();
    if (to === undefined) onOpen?.(index);
    else choose(Math.max(0, Math.min(to, last)));
  };

  return (
    <div
      ref={frame}
      class={`plot ${onOpen ? "opens" : ""}`}
      role="slider"
      tabIndex={0}
      aria-label={label}
      aria-valuemin={1}
      aria-valuemax={points.length}
      aria-valuenow={index + 1}
      aria-valuetext={point && `${point.title}: ${point.facts.map((fact) => `${fact.name} ${fact.text}`).join(", ")}`}
      onKeyDown={onKeyDown}
      onFocus={() => choose(index)}
      onBlur={() => choose(null)}
      onPointerDown={(event) => choose(nearest(event))}
      onPointerMove={(event) => choose(nearest(event))}
      onPointerLeave={(event) => event.pointerType === "mouse" && choose(null)}
      onClick={(event) => onOpen?.(nearest(event))}
    >
      <svg width="100%" height={HEIGHT} aria-hidden="true">
        {ticks.map((tick) => (
          <g key={tick.value} transform={`translate(0 ${Math.round(scale.y(tick.value)) + 0.5})`}>
            <line class="plot-grid" x1={MARGIN.left} x2={scale.x(1)} />
            <text x={MARGIN.left - 8} dy="0.32em" text-anchor="end">
              {tick.text}
            </text>
          </g>
        ))}
        {marks
          .filter((_, i) => i % every === 0)
          .map((mark) => (
            <text key={mark.at} x={scale.x(mark.at)} y={HEIGHT - 6} text-anchor={scale.x(mark.at) > width - 40 ? "end" : "middle"}>
              {mark.text}
            </text>
          ))}
        {width > 0 && children(scale)}
        {chosen !== null &&
          point &&
          (point.value === undefined ? (
            <line class="plot-cursor" x1={scale.x(point.at)} x2={scale.x(point.at)} y1={MARGIN.top} y2={floor} />
          ) : (
            <circle class="plot-cursor" cx={scale.x(point.at)} cy={scale.y(point.value)} r={6} />
          ))}
      </svg>
      {chosen !== null && point && <Reading point={point} x={scale.x(point.at)} width={width} />}
    </div>
  );
}

function Reading({ point, x, width }: { point: Point; x: number; width: number }) {
  return (
    <div class="plot-reading" style={x > width / 2 ? { right: `${width - x + 12}px` } : { left: `${x + 12}px` }}>
      <b>{point.title}</b>
      {point.facts.map((fact) => (
        <div key={fact.name} class="row">
          {fact.tone && <i class={`series swatch ${fact.tone}`} />}
          <span class="grow dim">{fact.name}</span>
          {fact.text}
        </div>
      ))}
    </div>
  );
}
