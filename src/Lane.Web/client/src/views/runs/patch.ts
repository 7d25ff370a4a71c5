export interface PatchLine {
  kind: "added" | "removed" | "same" | "hunk";
  text: string;
  before?: number;
  after?: number;
}

export interface PatchFile {
  name: string;
  /** What git says of it besides its lines, such as that it is new or binary. */
  notes: string[];
  lines: PatchLine[];
  added: number;
  removed: number;
}

/** Reads git's diff. A run keeps only the start of a long one, so it may end anywhere. */
export function readPatch(diff: string): PatchFile[] {
  const files: PatchFile[] = [];
  let [before, after] = [0, 0];
  for (const line of diff.split("\n")) {
    const file = files.at(-1);
    const hunk = /^@@ -(\d+)(?:,\d+)? \+(\d+)/.exec(line);
    if (line.startsWith("diff --git ")) {
      files.push({
        name: /^diff --git "?a\/.* "?b\/(.*?)"?$/.exec(line)?.[1] ?? line.slice(11),
        notes: [],
        lines: [],
        added: 0,
        removed: 0,
      });
    } else if (!file) {
      // Nothing comes before the first file.
    } else if (hunk) {
      [before, after] = [Number(hunk[1]), Number(hunk[2])];
      file.lines.push({ kind: "hunk", text: line });
    } else if (file.lines.length === 0) {
      const note = /^(new|deleted) file|^(rename from .*)|^(Binary) files/.exec(line);
      if (note) file.notes.push(note[1] ?? note[2]?.replace("rename", "renamed") ?? "binary");
    } else if (line.startsWith("+")) {
      file.lines.push({ kind: "added", text: line.slice(1), after: after++ });
      file.added++;
    } else if (line.startsWith("-")) {
      file.lines.push({ kind: "removed", text: line.slice(1), before: before++ });
      file.removed++;
    } else if (line.startsWith(" ")) {
      file.lines.push({ kind: "same", text: line.slice(1), before: before++, after: after++ });
    }
  }
  return files;
}
