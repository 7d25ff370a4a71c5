import { nameOf } from "../../api/board";
import { navigate, taskHref } from "../../shell/router";
import { formatDay } from "../../ui/Time";
import type { Completed, Durations, Metrics, Step } from "./metrics";
import { Plot } from "./Plot";
import { countTicks, durationTicks, formatDuration } from "./scale";

export interface Series {
  key: Exclude<keyof Step, "start">;
  name: string;
}

/** From the top of the stack. */
export const FLOW: Series[] = [
  { key: "waiting", name: "Waiting" },
  { key: "in_progress", name: "In progress" },
  { key: "done", name: "Done" },
];

export const THROUGHPUT: Series[] = [
  { key: "created", name: "Created" },
  { key: "completed", name: "Completed" },
];

export function stepName({ start }: Step, interval: Metrics["interval"]): string {
  return interval === "month"
    ? new Date(`${start}T00:00`).toLocaleDateString(undefined, { month: "short", year: "numeric" })
    : formatDay(start);
}

/** The marks and readings of a chart with a place for each step. */
function axis({ series, interval }: Metrics, shown: Series[], at: (index: number) => number) {
  return {
    marks: series.map((step, i) => ({ at: at(i), text: stepName(step, interval) })),
    points: series.map((step, i) => ({
      at: at(i),
      title: `${interval === "week" ? "Week of " : ""}${stepName(step, interval)}`,
      facts: shown.map(({ key, name }) => ({ name, text: step[key].toLocaleString(), tone: key })),
    })),
  };
}

export function FlowPlot({ metrics }: { metrics: Metrics }) {
  const { series } = metrics;
  const at = (index: number) => (series.length === 1 ? 0.5 : index / (series.length - 1));
  const top = (step: Step, band: number) => FLOW.slice(band).reduce((sum, { key }) => sum + step[key], 0);
  // A single step has no slope, and fills the width.
  const corners = series.flatMap((step, i) => (series.length === 1 ? [0, 1] : [at(i)]).map((place) => ({ step, place })));
  return (
    <Plot label="Cumulative flow" ticks={countTicks(Math.max(...series.map((step) => top(step, 0))))} {...axis(metrics, FLOW, at)}>
      {({ x, y }) => {
        const edge = (band: number) => corners.map(({ step, place }) => `${x(place)},${y(top(step, band))}`);
        return FLOW.map(({ key }, band) => (
          <g key={key} class={`series ${key}`}>
            <polygon points={[...edge(band), ...edge(band + 1).reverse()].join(" ")} />
            <polyline points={edge(band).join(" ")} />
          </g>
        ));
      }}
    </Plot>
  );
}

export function ThroughputPlot({ metrics }: { metrics: Metrics }) {
  const { series } = metrics;
  const at = (index: number) => (index + 0.5) / series.length;
  const most = Math.max(...series.flatMap((step) => [step.created, step.completed]));
  return (
    <Plot label="Throughput" ticks={countTicks(most)} {...axis(metrics, THROUGHPUT, at)}>
      {({ x, y }) => {
        const width = Math.min(18, ((x(1) - x(0)) / series.length) * 0.38);
        return THROUGHPUT.map(({ key }, side) => (
          <g key={key} class={`series ${key}`}>
            {series.map((step, i) => (
              <rect
                key={step.start}
                x={x(at(i)) + (side - 1) * width}
                y={y(step[key])}
                width={width * 0.92}
                height={y(0) - y(step[key])}
                rx={1.5}
              />
            ))}
          </g>
        ));
      }}
    </Plot>
  );
}

/** A dot for each task: its cycle time, or its lead time where no task has one. */
export function TimesPlot({ metrics, times, completed }: { metrics: Metrics; times: Durations; completed: Completed[] }) {
  const [since, until] = [Date.parse(metrics.since), Date.parse(metrics.until)];
  const at = (time: number) => Math.max(0, Math.min(1, (time - since) / Math.max(1, until - since)));
  const began = (task: Completed) => Date.parse(metrics.cycle_time ? (task.started ?? "") : task.created);
  const dots = completed
    .map((task) => ({
      task,
      at: at(Date.parse(task.completed)),
      value: (Date.parse(task.completed) - began(task)) / 1000,
    }))
    .filter((dot) => dot.value >= 0 && began(dot.task) > 0);
  const points = dots.map(({ task, at, value }) => ({
    at,
    value,
    title: `${nameOf(task)} ${task.title}`,
    facts: [
      { name: "Took", text: formatDuration(value) },
      { name: "Completed", text: formatDay(task.completed) },
    ],
  }));
  const marks = metrics.series.map((step) => ({ at: at(Date.parse(`${step.start}T00:00`)), text: stepName(step, metrics.interval) }));
  const open = (index: number) => dots[index] && navigate(taskHref(dots[index].task));
  return (
    <Plot
      label={metrics.cycle_time ? "Cycle time" : "Lead time"}
      ticks={durationTicks(times.max_seconds)}
      marks={marks}
      points={points}
      onOpen={open}
    >
      {({ x, y }) => (
        <>
          <line class="series median" x1={x(0)} x2={x(1)} y1={y(times.p50_seconds)} y2={y(times.p50_seconds)} />
          <line class="series most" x1={x(0)} x2={x(1)} y1={y(times.p85_seconds)} y2={y(times.p85_seconds)} />
          <g class="series completed">
            {dots.map((dot) => (
              <circle key={dot.task.id} cx={x(dot.at)} cy={y(dot.value)} r={3} />
            ))}
          </g>
        </>
      )}
    </Plot>
  );
}
