import type { BoardInfo } from "../api/types";

interface Completion {
  word: string;
  note: string;
  /** The whole query with that word in it. */
  text: string;
}

const MOST = 10;
const names = (items: { name: string }[]) => items.map((item) => item.name);

/** A value as a query spells it. */
export const quoted = (value: string): string => (/^[\p{L}\p{N}_./-]+$/u.test(value) ? value : `"${value.replace(/["\\]/g, "\\$&")}"`);

function keysOf(board: BoardInfo): [key: string, note: string, values: string[]][] {
  const people = ["me", ...board.people];
  const states = ["ready", "blocked", "claimed", "awaiting", "overdue", "deferred", "blocking", "conflicted", "open", "closed", "any"];
  return [
    ["is", "ready, blocked, claimed…", states],
    ["status", "A column", names(board.statuses)],
    ["label", "-label: leaves it out", names(board.labels)],
    ["assignee", "A person, or me", people],
    ["priority", "Also priority>=high", names(board.priorities)],
    ["type", "task, epic, milestone…", board.types],
    ["due", "Also due<+7d", ["today", "tomorrow", "..friday"]],
    ["no", "Has no such value", ["assignee", "label", "due", "parent", "milestone", "estimate"]],
    ["under", "Below an epic or milestone", []],
    ["view", "A saved view", names(board.views)],
    ["claimed_by", "Who holds it", people],
    ["author", "Who created it", people],
    ["class", "A class of service", board.classes],
    ...board.fields.map((field): [string, string, string[]] => [field.name, "A custom field", field.values]),
  ];
}

/** Ways to finish the last word of a query. */
export function completions(query: string, board: BoardInfo): Completion[] {
  const [, before = "", key, earlier = "", typed = ""] = /^((?:.*\s)?-?)(?:(\w+):((?:\S*,)?))?([^\s,]*)$/.exec(query) ?? [];
  const starts = (word: string) => word.toLowerCase().startsWith(typed.toLowerCase());
  const keys = keysOf(board);
  if (key === undefined) {
    if (query !== "" && typed === "") return [];
    return keys.flatMap(([name, note]) => (starts(name) ? [{ word: `${name}:`, note, text: `${before}${name}:` }] : [])).slice(0, MOST);
  }
  const values = keys.find(([name]) => name === key.toLowerCase())?.[2] ?? [];
  if (values.some((value) => value.toLowerCase() === typed.toLowerCase())) return [];
  return [...new Set(values)]
    .filter(starts)
    .slice(0, MOST)
    .map((value) => ({ word: value, note: "", text: `${before}${key}:${earlier}${value.includes("..") ? value : quoted(value)} ` }));
}
