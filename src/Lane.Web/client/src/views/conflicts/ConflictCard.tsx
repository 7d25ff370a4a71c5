import { useMemo, useRef, useState } from "preact/hooks";
import { nameOf, readOnly } from "../../api/board";
import type { Conflict, TaskRef } from "../../api/types";
import { command, report } from "../../api/write";
import { useCommands } from "../../shell/commands";
import { Button } from "../../ui/Button";
import { Badge, TaskChip } from "../../ui/task";
import { heading, plural } from "../../ui/words";
import { stepFocus } from "../shared/steps";
import { compare, type Piece, type Stretch } from "./compare";

/** The fields whose value is a task's id. */
export const TASK_FIELDS = ["parent", "milestone"];

/** How many equal lines stay in sight on each side of a difference. */
const CONTEXT = 3;

export function ConflictCard({ conflicts, tasks }: { conflicts: [Conflict, ...Conflict[]]; tasks: Map<string, TaskRef> }) {
  const card = useRef<HTMLElement>(null);
  const isSending = useRef(false);
  const [{ task: id, number, field, kept }] = conflicts;
  const task = id === null ? undefined : tasks.get(id);
  const owner = id === null ? "the settings" : nameOf({ id, number });

  const spell = (value: string | null) => {
    const named = TASK_FIELDS.includes(field) ? tasks.get(value ?? "") : undefined;
    if (field === "deleted") return value === "false" ? "The task stays" : "The task is deleted";
    return named ? `${nameOf(named)} ${named.title}` : (value ?? "");
  };
  const resolve = async (choice: "keep" | "take_other") => {
    if (isSending.current) return;
    isSending.current = true;
    const text = `${choice === "keep" ? "Kept the" : "Took the other"} ${field} of ${owner}`;
    const written = await report(text, command("resolve", { args: [id ?? "config"], field, [choice]: true }));
    isSending.current = false;
    if (written && card.current?.contains(document.activeElement)) stepFocus(".conflict", card.current.nextElementSibling ? 1 : -1);
  };

  const [hasFocus, setFocus] = useState(false);
  return (
    <section
      ref={card}
      class="conflict"
      tabIndex={-1}
      aria-label={`${heading(field)} of ${owner}`}
      onFocusIn={() => setFocus(true)}
      onFocusOut={() => setFocus(false)}
    >
      {hasFocus && <ResolveKeys resolve={resolve} />}
      <h2 class="row">
        {task ? <TaskChip task={task} /> : heading(owner)}
        <Badge tone="orange">{field}</Badge>
      </h2>
      {conflicts.map(({ other, actor }) => (
        <Sides key={other} left={spell(kept)} right={spell(other)} actor={actor} />
      ))}
      {!readOnly.value && (
        <div class="conflict-pair conflict-choice">
          <div>
            <Button onClick={() => resolve("keep")}>Keep this</Button>
          </div>
          <div>
            <Button onClick={() => resolve("take_other")}>{conflicts.length > 1 ? "Take the latest" : "Take this"}</Button>
          </div>
        </div>
      )}
    </section>
  );
}

function ResolveKeys({ resolve }: { resolve: (choice: "keep" | "take_other") => void }) {
  useCommands([
    { title: "Keep the value in force", group: "Conflicts", keys: ["1"], writes: true, run: () => resolve("keep") },
    { title: "Take the other value", group: "Conflicts", keys: ["2"], writes: true, run: () => resolve("take_other") },
  ]);
  return null;
}

function Sides({ left, right, actor }: { left: string; right: string; actor: string | null }) {
  const stretches = useMemo(() => compare(left, right), [left, right]);
  return (
    <>
      <div class="conflict-pair conflict-heads dim">
        <div>In force</div>
        <div>Set aside{actor && `, by ${actor}`}</div>
      </div>
      {stretches.map((stretch, i) =>
        stretch.isSame ? (
          <Same key={i} text={stretch.left[0]?.text ?? ""} />
        ) : (
          <Pair key={i} stretch={stretch} blank={stretches.length === 1 ? "Empty" : ""} />
        ),
      )}
    </>
  );
}

function Same({ text }: { text: string }) {
  const [isOpen, setOpen] = useState(false);
  const lines = text.split("\n");
  const pair = (shown: string[]) => {
    const pieces = [{ text: `${shown.join("\n")}\n`, differs: false }];
    return <Pair stretch={{ isSame: true, left: pieces, right: pieces }} blank="" />;
  };
  if (isOpen || lines.length <= 3 * CONTEXT) return pair(lines);
  return (
    <>
      {pair(lines.slice(0, CONTEXT))}
      <button type="button" class="conflict-fold dim" onClick={() => setOpen(true)}>
        Show {plural(lines.length - 2 * CONTEXT, "equal line")}
      </button>
      {pair(lines.slice(-CONTEXT))}
    </>
  );
}

function Pair({ stretch, blank }: { stretch: Stretch; blank: string }) {
  const side = (pieces: Piece[]) => (
    <div dir="auto">
      {pieces.some((piece) => piece.text) ? (
        pieces.map((piece, i) => (piece.differs ? <mark key={i}>{piece.text}</mark> : piece.text))
      ) : (
        <i class="dim">{blank}</i>
      )}
    </div>
  );
  return (
    <div class={`conflict-pair conflict-text ${stretch.isSame ? "" : "differs"}`}>
      {side(stretch.left)}
      {side(stretch.right)}
    </div>
  );
}
