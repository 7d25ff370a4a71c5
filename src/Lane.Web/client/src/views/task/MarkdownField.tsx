import { useLayoutEffect, useRef } from "preact/hooks";
import { keyOf } from "../../shell/commands";
import { attach, filesOf } from "./Attachments";
import type { TaskPage } from "./types";

interface Props {
  page: TaskPage;
  label: string;
  text: string;
  takesFocus: boolean;
  isSaving: boolean;
  onChange: (text: string) => void;
  onSubmit: () => void;
  /** Escape was pressed. The field has given up the focus, and kept its text. */
  onLeave?: () => void;
}

/** A field for Markdown. A file that is dropped or pasted into it is attached, and linked where the caret is. */
export function MarkdownField({ page, label, text, takesFocus, isSaving, onChange, onSubmit, onLeave }: Props) {
  const field = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => {
    if (takesFocus) field.current?.focus();
  }, [takesFocus]);

  const takeFiles = async (event: Event, data: DataTransfer | null) => {
    const files = filesOf(data);
    if (files.length === 0) return;
    event.preventDefault();
    const links = (await attach(page, files)).map(({ name, isImage }) => {
      const target = encodeURIComponent(name).replaceAll("(", "%28").replaceAll(")", "%29");
      return `${isImage ? "!" : ""}[${name.replace(/[[\]\\]/g, "\\$&")}](${target})`;
    });
    const area = field.current;
    if (!area) return;
    area.setRangeText(links.join("\n"), area.selectionEnd, area.selectionEnd, "end");
    area.dispatchEvent(new Event("input"));
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const key = keyOf(event);
    if (event.isComposing || (key !== "mod+Enter" && key !== "Escape")) return;
    event.preventDefault();
    if (key === "mod+Enter") return onSubmit();
    field.current?.blur();
    onLeave?.();
  };

  return (
    <textarea
      ref={field}
      aria-label={label}
      placeholder={`${label}…`}
      dir="auto"
      readOnly={isSaving}
      value={text}
      onInput={(event) => onChange(event.currentTarget.value)}
      onKeyDown={onKeyDown}
      onDrop={(event) => takeFiles(event, event.dataTransfer)}
      // Text copied from a document comes with a picture of itself.
      onPaste={(event) => !event.clipboardData?.types.includes("text/plain") && takeFiles(event, event.clipboardData)}
    />
  );
}
