import "./graph.css";
import { useMemo, useState } from "preact/hooks";
import { useLive } from "../../api/live";
import { REF_FIELDS, type TaskRef } from "../../api/types";
import { useCommands } from "../../shell/commands";
import { Page } from "../../shell/Page";
import { param, setParams } from "../../shell/router";
import { findTasks, taskChoice } from "../../tasks/find";
import { Button } from "../../ui/Button";
import { Empty, Pending } from "../../ui/Empty";
import { pick } from "../../ui/Picker";
import { TaskChip } from "../../ui/task";
import { plural } from "../../ui/words";
import { Canvas, focusOn, type GraphTask } from "./Canvas";
import { choose, type Links } from "./choose";
import { layOut } from "./layout";

interface Graph extends Links {
  tasks: GraphTask[];
  max_parallel: number;
}

const ZOOMS = [0.35, 0.5, 0.65, 0.8, 1, 1.25];

async function askForFocus() {
  const search = async (text: string) => (await findTasks(text, "is:open")).map((task) => taskChoice(task, task));
  const task = await pick<TaskRef>({ title: "Show the links of a task", choices: [], search });
  if (task) focusOn(task);
}

export function GraphView() {
  const [q, name] = [param("q"), param("task")];
  const { data: graph, error } = useLive<Graph>("/api/graph", { q, task: name });
  const named = useLive<{ task: TaskRef }>(name ? `/api/tasks/${encodeURIComponent(name)}` : null, { fields: REF_FIELDS });
  const focus = name && !named.error ? named.data?.task : undefined;
  const shown = useMemo(() => {
    const chosen = graph && choose(graph, focus?.id);
    return graph && chosen && { graph, chosen, drawing: layOut(graph, chosen.ids) };
  }, [graph, focus?.id]);

  const [level, setLevel] = useState(ZOOMS.indexOf(1));
  const zoom = (by: number) => setLevel(Math.max(0, Math.min(level + by, ZOOMS.length - 1)));
  const showAll = () => setParams({ task: "" });
  const group = "Graph";
  useCommands([
    { title: "Zoom in", group, keys: ["+", "="], icon: "plus", run: () => zoom(1) },
    { title: "Zoom out", group, keys: ["-"], icon: "minus", run: () => zoom(-1) },
    { title: "Show the links of a task…", group, icon: "search", run: askForFocus },
    { title: "Show the whole graph", group, keys: ["Escape"], icon: "graph", disabled: !name, run: showAll },
  ]);

  const actions = (
    <>
      {name ? (
        <Button icon="close" onClick={showAll}>
          Show all
        </Button>
      ) : (
        <Button icon="search" onClick={askForFocus}>
          Focus
        </Button>
      )}
      <Button kind="quiet" icon="minus" label="Zoom out" onClick={() => zoom(-1)} />
      <Button kind="quiet" icon="plus" label="Zoom in" onClick={() => zoom(1)} />
    </>
  );
  return (
    <Page title="Graph" query error={graph && error} actions={actions}>
      {!shown ? (
        <Pending error={error} />
      ) : shown.chosen.linked === 0 ? (
        <Empty
          icon="graph"
          title={q || name ? "No open task here waits for another" : "No task waits for another"}
          command="lane link 1 blocks 2"
        >
          {shown.graph.tasks.length > 1 && `All ${plural(shown.graph.tasks.length, "task")} could be done at once. `}
          Dependencies, epics and milestones put tasks in order, and the longest chain is the critical path.
        </Empty>
      ) : (
        <>
          <Summary graph={shown.graph} focus={focus} drawn={shown.chosen.ids.size} linked={shown.chosen.linked} />
          <Canvas tasks={shown.graph.tasks} path={shown.graph.critical_path} {...shown} focus={focus?.id} zoom={ZOOMS[level] ?? 1} />
        </>
      )}
    </Page>
  );
}

function Summary({ graph, focus, drawn, linked }: { graph: Graph; focus: TaskRef | undefined; drawn: number; linked: number }) {
  const loose = graph.tasks.length - linked;
  return (
    <div class="graph-summary dim">
      {focus && <TaskChip task={focus} />}
      {graph.critical_path.length > 1 && <span class="graph-key">Critical path: {plural(graph.critical_path.length, "task")}</span>}
      <span>
        {plural(graph.tasks.length, "open task")}, at most {graph.max_parallel.toLocaleString()} at once
      </span>
      {loose > 0 && <span>Not drawn: {plural(loose, "task")} with no link</span>}
      {drawn < linked && (
        <b>
          Showing {drawn} of {plural(linked, "linked task")}. Filter, or focus on one, to see others.
        </b>
      )}
      {graph.stuck.length > 0 && <b class="late">{plural(graph.stuck.length, "task")} in or behind a cycle</b>}
    </div>
  );
}
