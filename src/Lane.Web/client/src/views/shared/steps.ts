import type { Command } from "../../shell/commands";

/** The keys that go through a list. */
export function stepCommands(group: string, noun: string, step: (by: number) => void): Command[] {
  return [
    { title: `Next ${noun}`, group, keys: ["j", "ArrowDown"], keyOnly: true, run: () => step(1) },
    { title: `Previous ${noun}`, group, keys: ["k", "ArrowUp"], keyOnly: true, run: () => step(-1) },
  ];
}

/** Moves the focus among the elements that match, from the one that has it or holds it. */
export function stepFocus(selector: string, by: number): void {
  const all = [...document.querySelectorAll<HTMLElement>(selector)];
  const here = all.findIndex((element) => element.contains(document.activeElement));
  all[here < 0 ? 0 : here + by]?.focus();
}
