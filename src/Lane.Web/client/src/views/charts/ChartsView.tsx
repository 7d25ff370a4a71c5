import "./charts.css";
import type { ComponentChildren } from "preact";
import { withParams } from "../../api/client";
import { useLoader } from "../../api/live";
import { Page } from "../../shell/Page";
import { param, setParams } from "../../shell/router";
import { Segments } from "../../ui/Button";
import { Empty, Pending } from "../../ui/Empty";
import { formatDay } from "../../ui/Time";
import { TaskChip } from "../../ui/task";
import { heading } from "../../ui/words";
import { type Completed, type Durations, loadCharts, type Metrics, MOST_DOTS } from "./metrics";
import { FLOW, FlowPlot, stepName, THROUGHPUT, ThroughputPlot, TimesPlot } from "./plots";
import { formatDuration } from "./scale";

const PERIODS: [string, string][] = [
  ["-4w", "4 weeks"],
  ["", "12 weeks"],
  ["-1y", "Year"],
  ["all", "All"],
];
const MOST_AGEING = 8;

export function ChartsView() {
  const [q, since] = [param("q"), param("since")];
  const { data, error } = useLoader(withParams("charts", { q, since }), () => loadCharts(q, since));
  const actions = <Segments label="Period" value={since} options={PERIODS} onChange={(value) => setParams({ since: value })} />;
  return (
    <Page title="Charts" query error={data && error} actions={actions}>
      {!data ? (
        <Pending error={error} />
      ) : data.metrics.counts.total + data.metrics.throughput.completed === 0 ? (
        <Empty icon="chart" title={q ? "No task matches" : "Nothing to measure yet"}>
          Flow, throughput and cycle time come from when tasks are created, started and done.
        </Empty>
      ) : (
        <Charts {...data} />
      )}
    </Page>
  );
}

function Charts({ metrics, completed }: { metrics: Metrics; completed: Completed[] }) {
  const { counts, throughput, cycle_time: cycle, interval, ageing } = metrics;
  const times = cycle ?? metrics.lead_time;
  const isLead = times !== cycle;
  const percentiles = times && [
    { key: "median", name: `Median ${formatDuration(times.p50_seconds)}` },
    { key: "most", name: `85% within ${formatDuration(times.p85_seconds)}` },
  ];
  return (
    <div class="charts">
      <dl class="chart-stats">
        <Stat name="Open now" value={counts.open.toLocaleString()} note={`${counts.blocked} blocked, ${counts.overdue} overdue`} />
        <Stat
          name={`Completed since ${formatDay(metrics.since)}`}
          value={throughput.completed.toLocaleString()}
          note={`${throughput.per_week.toLocaleString(undefined, { maximumFractionDigits: 1 })} a week`}
        />
        <Median name="Median cycle time" times={cycle} />
        <Median name="Median lead time" times={metrics.lead_time} />
      </dl>
      <Figure title="Cumulative flow" note={`Tasks at the end of each ${interval}`} legend={FLOW}>
        <FlowPlot metrics={metrics} />
      </Figure>
      <Figure title="Throughput" note={`Tasks in each ${interval}`} legend={THROUGHPUT}>
        {throughput.created + throughput.completed > 0 ? (
          <ThroughputPlot metrics={metrics} />
        ) : (
          <p class="chart-blank dim">No task was created or completed in this period.</p>
        )}
      </Figure>
      <Figure
        title={isLead ? "Lead time" : "Cycle time"}
        note={`${isLead ? "From creation to done, as no task says when it was started" : "From start to done"}${completed.length === MOST_DOTS ? `, for the last ${MOST_DOTS.toLocaleString()}` : ""}`}
        legend={percentiles ?? []}
      >
        {times ? (
          <TimesPlot metrics={metrics} times={times} completed={completed} />
        ) : (
          <p class="chart-blank dim">No task was completed in this period.</p>
        )}
      </Figure>
      <Figure
        title="Oldest in progress"
        note={`Since work began${ageing.length > MOST_AGEING ? `, ${MOST_AGEING} of ${ageing.length}` : ""}`}
        legend={[]}
      >
        {ageing.length === 0 ? <p class="chart-blank dim">Nothing is in progress.</p> : <Ageing tasks={ageing.slice(0, MOST_AGEING)} />}
      </Figure>
      <Numbers metrics={metrics} />
    </div>
  );
}

function Stat({ name, value, note }: { name: string; value: string; note: string }) {
  return (
    <div>
      <dt class="dim">{name}</dt>
      <dd>
        <b>{value}</b> <span class="dim">{note}</span>
      </dd>
    </div>
  );
}

function Median({ name, times }: { name: string; times: Durations | null }) {
  return (
    <Stat
      name={name}
      value={times ? formatDuration(times.p50_seconds) : "–"}
      note={times ? `85% within ${formatDuration(times.p85_seconds)}` : ""}
    />
  );
}

function Figure(props: { title: string; note: string; legend: { key: string; name: string }[]; children: ComponentChildren }) {
  return (
    <section class="chart">
      <header>
        <div>
          <h2>{props.title}</h2>
          <p class="dim">{props.note}</p>
        </div>
        <p class="chart-legend dim">
          {props.legend.map(({ key, name }) => (
            <span key={key}>
              <i class={`series swatch ${key}`} />
              {name}
            </span>
          ))}
        </p>
      </header>
      {props.children}
    </section>
  );
}

function Ageing({ tasks }: { tasks: Metrics["ageing"] }) {
  const oldest = Math.max(1, tasks[0]?.age_seconds ?? 0);
  return (
    <ul class="chart-ageing">
      {tasks.map((task) => (
        <li key={task.id}>
          <TaskChip task={task} />
          <i class="series in_progress" style={{ width: `${(100 * task.age_seconds) / oldest}%` }} />
          <span class="dim">{formatDuration(task.age_seconds)}</span>
        </li>
      ))}
    </ul>
  );
}

function Numbers({ metrics: { series, interval } }: { metrics: Metrics }) {
  const columns = [...THROUGHPUT, ...FLOW];
  return (
    <details class="chart-numbers">
      <summary class="dim">The numbers</summary>
      <table>
        <thead>
          <tr>
            {[heading(interval), ...columns.map((column) => column.name)].map((name) => (
              <th key={name} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {series.map((step) => (
            <tr key={step.start}>
              <th scope="row">{stepName(step, interval)}</th>
              {columns.map(({ key }) => (
                <td key={key}>{step[key].toLocaleString()}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </details>
  );
}
