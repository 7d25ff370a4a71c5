import { useMemo, useState } from "preact/hooks";
import { Empty, Pending } from "../../ui/Empty";
import { plural } from "../../ui/words";
import { type PatchFile, readPatch } from "./patch";
import { useRunText } from "./poll";
import { isRunning, type Run } from "./run";

const MOST_FILES = 300;
const MOST_LINES = 3000;
const SIGNS = { added: "+", removed: "−", same: "", hunk: "" };

export function Changes({ run }: { run: Run }) {
  const { text, error } = useRunText(run, "diff");
  const files = useMemo(() => readPatch(text ?? ""), [text]);
  if (text === undefined) return <Pending error={error} />;
  if (files.length === 0) return <Empty icon="branch" title={isRunning(run) ? "No changes yet" : "The run changed no file"} />;

  // Files start open until so many lines are drawn.
  let room = MOST_LINES;
  const sum = (kind: "added" | "removed") => files.reduce((count, file) => count + file[kind], 0);
  return (
    <section class="run-pane" aria-label="Diff">
      <p class="row dim">
        {plural(files.length, "file")} changed <Counts added={sum("added")} removed={sum("removed")} />
      </p>
      {files.slice(0, MOST_FILES).map((file) => {
        const fits = file.lines.length <= room;
        if (fits) room -= file.lines.length;
        return <File key={file.name} file={file} startsOpen={fits} />;
      })}
      {(files.length > MOST_FILES || files.some((file) => file.lines.length > MOST_LINES)) && (
        <p class="dim">This is only part of a long diff. For all of it: lane runs diff {run.id}</p>
      )}
    </section>
  );
}

function Counts({ added, removed }: { added: number; removed: number }) {
  return (
    <span class="patch-counts">
      <span>+{added}</span> <span>−{removed}</span>
    </span>
  );
}

function File({ file, startsOpen }: { file: PatchFile; startsOpen: boolean }) {
  const [isOpen, setOpen] = useState(startsOpen);
  return (
    <details class="patch" open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <bdi>{file.name}</bdi> <span class="dim">{file.notes.join(", ")}</span> <Counts {...file} />
      </summary>
      {isOpen &&
        file.lines.slice(0, MOST_LINES).map((line, i) => (
          <div key={i} class={`patch-line ${line.kind}`}>
            <span aria-hidden="true">{line.before}</span>
            <span aria-hidden="true">{line.after}</span>
            <span>{SIGNS[line.kind]}</span>
            <code>{line.text}</code>
          </div>
        ))}
    </details>
  );
}
