import { structuredPatch } from "diff";
import { useMemo } from "preact/hooks";

const GIVE_UP_MS = 300;

/** The lines that differ, with one on each side. Texts too unlike to compare quickly are shown whole. */
function linesOf(before: string, after: string): string[] {
  const patch = structuredPatch("", "", `${before.trimEnd()}\n`, `${after.trimEnd()}\n`, "", "", {
    context: 1,
    stripTrailingCr: true,
    timeout: GIVE_UP_MS,
  });
  if (patch) return patch.hunks.flatMap((hunk, i) => (i === 0 ? hunk.lines : [" ⋯", ...hunk.lines]));
  return [...before.split("\n").map((line) => `-${line}`), ...after.split("\n").map((line) => `+${line}`)];
}

export function TextDiff({ before, after }: { before: string; after: string }) {
  const lines = useMemo(() => linesOf(before, after), [before, after]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so keys must reach it
    <pre class="text-diff" tabIndex={0}>
      {lines.map((line, i) => {
        const Line = line[0] === "+" ? "ins" : line[0] === "-" ? "del" : "span";
        return <Line key={i}>{`${line[0]} ${line.slice(1)}`}</Line>;
      })}
    </pre>
  );
}
