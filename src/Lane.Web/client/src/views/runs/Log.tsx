import { useLayoutEffect, useRef } from "preact/hooks";
import { Empty, Pending } from "../../ui/Empty";
import { useRunText } from "./poll";
import type { Run } from "./run";

const MOST_CHARACTERS = 200_000;

/** The output as plain text. It follows the end until the reader scrolls away from there. */
export function Log({ run }: { run: Run }) {
  const { text, error } = useRunText(run, "log");
  const pane = useRef<HTMLElement>(null);
  const isAtEnd = useRef(true);
  useLayoutEffect(() => {
    if (isAtEnd.current) pane.current?.scrollTo({ top: pane.current.scrollHeight });
  }, [text]);

  if (text === undefined) return <Pending error={error} />;
  if (!text.trim()) return <Empty icon="file" title="The agent has printed nothing" />;
  return (
    <section
      ref={pane}
      class="run-pane"
      aria-label="Log"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
      tabIndex={0}
      data-own-keys
      onScroll={({ currentTarget: box }) => {
        isAtEnd.current = box.scrollHeight - box.scrollTop - box.clientHeight < 24;
      }}
    >
      {text.length > MOST_CHARACTERS && <p class="dim">This is the end of a long log. For all of it: lane runs log {run.id}</p>}
      <pre class="run-log">{text.slice(-MOST_CHARACTERS)}</pre>
    </section>
  );
}
