import "./inbox.css";
import { useEffect } from "preact/hooks";
import { nameOf } from "../../api/board";
import { useLive } from "../../api/live";
import { CARD_FIELDS, type Card, type Tasks } from "../../api/types";
import { Page } from "../../shell/Page";
import { navigate, route } from "../../shell/router";
import { Empty, Pending } from "../../ui/Empty";
import { Time } from "../../ui/Time";
import { Marks, PriorityIcon, StatusIcon } from "../../ui/task";
import { Split } from "../shared/Split";
import { Decision } from "./Decision";

type Waiting = Card & { updated: string };

const MOST_LISTED = 200;
const WAITING = { q: "is:awaiting", sort: "priority,updated", limit: MOST_LISTED, fields: `${CARD_FIELDS},updated` };

const keyOf = (task: Waiting) => String(task.number ?? task.id);

export function InboxView({ rest }: { rest: string }) {
  const { data, error } = useLive<Tasks<Waiting>>("/api/tasks", WAITING);
  const tasks = data?.tasks ?? [];
  const index = tasks.findIndex((task) => keyOf(task) === rest || task.id === rest);
  const [listed, next] = [tasks[index], index < 0 ? undefined : (tasks[index + 1] ?? tasks[index - 1])];
  const goOn = () => route.peek().path === `/inbox/${rest}` && navigate(next ? `/inbox/${keyOf(next)}` : "/inbox", { replace: true });
  const isEmptied = rest !== "" && data?.total === 0;
  useEffect(() => {
    if (isEmptied) navigate("/inbox", { replace: true });
  }, [isEmptied]);

  return (
    <Page title="Inbox" error={data && error}>
      {!data ? (
        <Pending error={error} />
      ) : tasks.length === 0 ? (
        <Empty icon="inbox" title="Nothing awaits a person" command="lane edit ID --awaiting input">
          Proposals, tasks in review and tasks that ask for input or approval come here, to be approved or rejected.
        </Empty>
      ) : (
        <Split
          title="Inbox"
          path="/inbox"
          noun="task"
          items={tasks}
          keyOf={keyOf}
          chosen={listed ? keyOf(listed) : rest}
          total={data.total}
          row={row}
        >
          <Decision key={rest} name={rest} onDecided={goOn} />
        </Split>
      )}
    </Page>
  );
}

function row(task: Waiting) {
  return (
    <>
      <span class="row">
        <StatusIcon status={task.status} named />
        <bdi class="clip grow">{task.title}</bdi>
        <PriorityIcon priority={task.priority} named />
      </span>
      <span class="row dim">
        <span class="handle">{nameOf(task)}</span>
        <span class="row grow inbox-marks">
          <Marks task={task} />
        </span>
        <Time at={task.updated} />
      </span>
    </>
  );
}
