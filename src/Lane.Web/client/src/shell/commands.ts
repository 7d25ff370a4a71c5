import { useLayoutEffect, useRef } from "preact/hooks";
import { readOnly } from "../api/board";
import type { IconName } from "../ui/Icon";

/** Something that a person can do. One declaration gives it its keys, its row in the palette and its line in the help. */
export interface Command {
  title: string;
  /** Its heading in the help. */
  group: string;
  /** Each is `KeyboardEvent.key` after any of `mod+`, `alt+` and `shift+`, or two of those with a space: "c", "mod+k", "g b". */
  keys?: string[];
  icon?: IconName;
  /** It changes the board, so a read-only server doesn't offer it. */
  writes?: boolean;
  /** Nothing to act on just now. The help still lists it. */
  disabled?: boolean;
  /** Left out of the palette, as moving the cursor is. */
  keyOnly?: boolean;
  run: () => void;
}

const scopes: { current: Command[] }[] = [];

/** Offers these commands while the component is shown. */
export function useCommands(commands: Command[]): void {
  const scope = useRef(commands);
  scope.current = commands;
  useLayoutEffect(() => {
    scopes.unshift(scope);
    return () => void scopes.splice(scopes.indexOf(scope), 1);
  }, []);
}

export const allCommands = (): Command[] => scopes.flatMap((scope) => scope.current).filter((one) => !(one.writes && readOnly.value));

/** A key as commands spell it. Shift is named only where it doesn't choose the character, so "?" is "?" on any keyboard. */
export function keyOf(event: KeyboardEvent): string {
  // A letter of another script counts as the Latin one on its key.
  const typed = /^(?!\p{Script=Latin})\p{L}$/u.test(event.key) ? event.code.replace(/^Key/, "") : event.key;
  if (typed.length === 1 && event.getModifierState("AltGraph")) return typed;
  const isLetter = /^[a-z]$/i.test(typed);
  const key = isLetter ? typed.toLowerCase() : typed === " " ? "Space" : typed;
  const shift = event.shiftKey && (isLetter || key.length > 1);
  return `${event.ctrlKey || event.metaKey ? "mod+" : ""}${event.altKey ? "alt+" : ""}${shift ? "shift+" : ""}${key}`;
}

/** Whether the focused element has its own use for the key. */
function isTaken(target: EventTarget | null, key: string): boolean {
  if (!(target instanceof Element)) return false;
  if (target.closest("[data-own-keys]")) return true;
  if (target.closest("textarea, select, input:not([type=checkbox])")) return key !== "mod+k";
  return (key === "Enter" && !!target.closest("a, button, summary")) || (key === "Space" && !!target.closest("button, summary, input"));
}

const SEQUENCE_MS = 1500;

export function startKeys(): void {
  let first: { key: string; time: number } | null = null;
  addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.isComposing || !event.key || ["Shift", "Control", "Alt", "Meta"].includes(event.key)) return;
    const key = keyOf(event);
    if (document.querySelector("dialog[open]") || isTaken(event.target, key)) return;

    const typed = first && event.timeStamp - first.time < SEQUENCE_MS ? `${first.key} ${key}` : key;
    const commands = allCommands().filter((one) => !one.disabled);
    first = commands.some((one) => one.keys?.some((keys) => keys.startsWith(`${typed} `))) ? { key, time: event.timeStamp } : null;
    const command = commands.find((one) => one.keys?.includes(typed));
    if (command) {
      event.preventDefault();
      command.run();
    }
  });
}
