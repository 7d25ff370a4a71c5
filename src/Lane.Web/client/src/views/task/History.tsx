import { useState } from "preact/hooks";
import { useLive } from "../../api/live";
import { Pending } from "../../ui/Empty";
import { TextDiff } from "../../ui/TextDiff";
import { Time } from "../../ui/Time";
import { Avatar } from "../../ui/task";

interface Entry {
  time: string;
  actor: string;
  action: string;
  detail: string | null;
  changes: { field: string; before: unknown; after: unknown }[] | null;
}

const PAST: Record<string, string> = {
  ...Object.fromEntries(
    ["create", "move", "close", "archive", "delete", "release", "approve", "merge", "resolve", "propose"].map((verb) => [verb, `${verb}d`]),
  ),
  ...Object.fromEntries(
    ["edit", "comment", "claim", "attach", "detach", "link", "unlink", "rank", "reject", "reopen", "pick", "import"].map((verb) => [
      verb,
      `${verb}ed`,
    ]),
  ),
  handoff: "handed off",
  undo: "undid",
};

/** The action as a verb, and the detail without a repetition of it. */
function wordsOf(action: string, detail: string): [verb: string, rest: string] {
  const verb = PAST[action] ?? action;
  return [
    action === "edit" && detail ? `${verb}:` : verb,
    (detail.startsWith(verb) ? detail.slice(verb.length).replace(/^;/, "") : detail).replaceAll(" -> ", " → "),
  ];
}

function BodyChange({ before, after }: { before: unknown; after: unknown }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>Changes to the description</summary>
      {isOpen && <TextDiff before={String(before ?? "")} after={String(after ?? "")} />}
    </details>
  );
}

/** The task's log, the newest first. */
export function History({ id }: { id: string }) {
  const { data, error } = useLive<{ entries: Entry[] }>("/api/log", { task: id });
  if (!data) return <Pending error={error} />;
  if (data.entries.length === 0) return <p class="dim">No change to this task has been recorded.</p>;
  const entries = data.entries.map(({ time, actor, action, detail, changes }, i) => {
    const [verb, rest] = wordsOf(action, detail ?? "");
    const body = action === "create" ? undefined : changes?.find((change) => change.field === "body");
    return (
      <li key={i}>
        <Avatar name={actor} />
        <div class="grow">
          <strong>{actor}</strong> <span class="dim">{verb}</span> {rest}
          {body && <BodyChange before={body.before} after={body.after} />}
        </div>
        <Time at={time} />
      </li>
    );
  });
  return (
    <ol class="history" aria-label="History">
      {entries.reverse()}
    </ol>
  );
}
