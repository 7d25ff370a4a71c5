import { useRef, useState } from "preact/hooks";
import { readOnly } from "../../api/board";
import { api } from "../../api/client";
import type { Written } from "../../api/types";
import { inTurn, report } from "../../api/write";
import { useCommands } from "../../shell/commands";
import { Button } from "../../ui/Button";
import { Icon } from "../../ui/Icon";
import type { Attachment, TaskPage } from "./types";

const pathOf = (page: TaskPage, name: string) => `/api/tasks/${page.task.id}/attachments/${encodeURIComponent(name)}`;

export const filesOf = (data: DataTransfer | null): File[] => [...(data?.files ?? [])];

/** Attaching a name again would replace that file, and every pasted picture is called image.png. */
function freeName(name: string, taken: Set<string>): string {
  let free = name;
  for (let n = 2; taken.has(free.toLowerCase()); n++) free = name.replace(/(?<=.)(\.[^.]*)?$/, `-${n}$1`);
  taken.add(free.toLowerCase());
  return free;
}

/** Attaches each file, and resolves to those that were saved. */
export async function attach(page: TaskPage, files: File[]): Promise<{ name: string; isImage: boolean }[]> {
  const taken = new Set(page.files.map((file) => file.name.toLowerCase()));
  const saved = [];
  for (const file of files) {
    const name = freeName(file.name, taken);
    const written = await report(
      `Attached ${name}`,
      inTurn(() => api.put<Written>(pathOf(page, name), file)),
    );
    if (written) saved.push({ name, isImage: file.type.startsWith("image/") });
  }
  return saved;
}

/** Whether files are being dragged over the page, and the handlers that attach them. */
export function useFileDrop(page: TaskPage) {
  const [isOver, setOver] = useState(false);
  const onDragOver = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    setOver(true);
  };
  const onDrop = (event: DragEvent) => {
    setOver(false);
    const files = filesOf(event.dataTransfer);
    if (event.defaultPrevented || files.length === 0) return;
    event.preventDefault();
    void attach(page, files);
  };
  return [isOver, readOnly.value ? {} : { onDragOver, onDrop, onDragLeave: () => setOver(false) }] as const;
}

function sizeOf(bytes: number): string {
  return bytes < 1000 ? `${bytes} B` : bytes < 1e6 ? `${Math.round(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function Attachments({ page }: { page: TaskPage }) {
  const input = useRef<HTMLInputElement>(null);
  const choose = () => input.current?.click();
  useCommands([{ title: "Attach a file…", group: "This page", keys: ["f"], icon: "paperclip", writes: true, run: choose }]);
  if (readOnly.value && page.files.length === 0) return null;

  const remove = ({ name, rev }: Attachment) => {
    const isTwin = page.files.some((other) => other.name === name && other.rev !== rev);
    return report(
      `Removed ${name}`,
      inTurn(() => api.delete<Written>(pathOf(page, name) + (isTwin ? `?rev=${rev}` : ""))),
    );
  };
  const onChange = ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    void attach(page, [...(currentTarget.files ?? [])]);
    currentTarget.value = "";
  };
  return (
    <section class="task-section" aria-label="Attachments">
      <div class="row section-head">
        <h2>Attachments</h2>
        {page.files.length === 0 && <span class="dim wide-only">Drop files anywhere on this page</span>}
        {!readOnly.value && (
          <span class="section-tools">
            <Button kind="quiet" icon="paperclip" onClick={choose}>
              Attach
            </Button>
            <input ref={input} type="file" multiple hidden onChange={onChange} />
          </span>
        )}
      </div>
      <ul class="files">
        {page.files.map((file) => (
          <li key={file.rev + file.name} class="row">
            <a
              class="row grow"
              href={file.url}
              target={file.image ? "_blank" : undefined}
              download={file.image ? undefined : file.name}
              rel="noreferrer"
            >
              <span class="thumb">{file.image ? <img src={file.url} alt="" loading="lazy" /> : <Icon name="file" />}</span>
              <span class="grow">
                <bdi class="clip">{file.name}</bdi>
                <span class="dim">{sizeOf(file.size)}</span>
              </span>
            </a>
            {!readOnly.value && <Button kind="quiet" icon="close" label={`Remove ${file.name}`} onClick={() => remove(file)} />}
          </li>
        ))}
      </ul>
    </section>
  );
}
