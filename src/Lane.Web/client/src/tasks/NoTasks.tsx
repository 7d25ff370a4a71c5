import { board, readOnly } from "../api/board";
import { hrefWith, navigate, param } from "../shell/router";
import { Button } from "../ui/Button";
import { Empty } from "../ui/Empty";
import { openCreate } from "./CreateDialog";

/** Says why a list is empty, and offers the way on. */
export function NoTasks() {
  const create = !readOnly.value && (
    <Button kind="primary" icon="plus" onClick={() => openCreate()}>
      Create a task
    </Button>
  );
  if (param("q")) {
    return (
      <Empty icon="filter" title="No task matches" action={<Button onClick={() => navigate(hrefWith({ q: "" }))}>Show all tasks</Button>}>
        Every condition of a filter must hold. Try fewer of them, or put OR between two.
      </Empty>
    );
  }
  if (board().statuses.some((status) => status.count > 0)) {
    const closed = <Button onClick={() => navigate("/table?all=true")}>Show closed tasks</Button>;
    return <Empty icon="check" title="Every task is closed" action={[create, closed]} />;
  }
  return (
    <Empty icon="board" title="No tasks yet" command="lane import" action={create}>
      Tasks appear here as people and agents add them. To bring those of another tracker, run this in the repository:
    </Empty>
  );
}
