import "./task.css";
import { nameOf, readOnly } from "../../api/board";
import type { ApiError } from "../../api/client";
import { useLive } from "../../api/live";
import { useCommands } from "../../shell/commands";
import { Page } from "../../shell/Page";
import { openTaskMenu } from "../../shell/palette";
import { lastList, navigate, param, setParams } from "../../shell/router";
import { taskCommands } from "../../tasks/actions";
import { Button, Segments } from "../../ui/Button";
import { Empty, Pending } from "../../ui/Empty";
import { Icon } from "../../ui/Icon";
import { TaskChip } from "../../ui/task";
import { Attachments, useFileDrop } from "./Attachments";
import { Description } from "./Description";
import { History } from "./History";
import { Links } from "./Links";
import { Notices } from "./Notices";
import { Properties } from "./Properties";
import { Thread } from "./Thread";
import { Title } from "./Title";
import { DETAIL_FIELDS, type TaskPage } from "./types";

const back = () => navigate(lastList.value);

export function TaskView({ rest }: { rest: string }) {
  useCommands([{ title: "Back to the list", group: "This page", keys: ["Escape"], keyOnly: true, run: back }]);
  return <Loader key={rest} name={rest} />;
}

function Loader({ name }: { name: string }) {
  const { data, error } = useLive<TaskPage>(`/api/tasks/${name || "-"}`, { fields: DETAIL_FIELDS });
  if (data) return <Loaded key={data.task.id} page={data} error={error} />;
  return (
    <Page title="Task">
      {error?.status === 404 ? (
        <Empty icon="search" title={error.message} action={<Button onClick={back}>Back to the tasks</Button>}>
          {error.hint}
        </Empty>
      ) : (
        <Pending error={error} />
      )}
    </Page>
  );
}

function Loaded({ page, error }: { page: TaskPage; error: ApiError | null }) {
  const { task } = page;
  const parent = page.relations.find(({ kind }) => kind === "child-of")?.task;
  const tab = param("tab") === "history" ? "history" : "comments";
  const showTab = (name: string) => setParams({ tab: name === "history" && name }, { replace: true });
  const [isOver, dropHandlers] = useFileDrop(page);
  useCommands([
    {
      title: "Show or hide the history",
      group: "This page",
      keys: ["h"],
      icon: "clock",
      run: () => showTab(tab === "history" ? "" : "history"),
    },
    ...taskCommands([task], back),
  ]);

  const crumbs = (
    <div class="crumbs row">
      <Button kind="quiet" icon="back" label="Back" onClick={back} />
      {parent && [<TaskChip key="parent" task={parent} />, <Icon key="then" name="right" size={12} />]}
      <h1>{nameOf(task)}</h1>
    </div>
  );
  const actions = !readOnly.value && (
    <Button kind="quiet" icon="more" label="Actions" onClick={(event) => openTaskMenu(event.currentTarget)} />
  );
  return (
    <Page title={`${nameOf(task)} ${task.title}`} heading={crumbs} error={error} actions={actions}>
      <div class={`task-page ${isOver ? "file-over" : ""}`} {...dropHandlers}>
        <div class="task-top">
          <Title task={task} />
          <Notices page={page} />
        </div>
        <Properties page={page} />
        <div class="task-main">
          <Description page={page} />
          <Links page={page} />
          <Attachments page={page} />
          <section class="task-section activity" aria-label="Activity">
            <Segments
              label="Activity"
              value={tab}
              options={[
                ["comments", task.comments.length > 0 ? `Comments ${task.comments.length}` : "Comments"],
                ["history", "History"],
              ]}
              onChange={showTab}
            />
            {tab === "history" ? <History id={task.id} /> : <Thread page={page} />}
          </section>
        </div>
      </div>
    </Page>
  );
}
