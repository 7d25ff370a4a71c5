import { computed, effect, signal } from "@preact/signals";
import { load, store } from "./stored";

export type Theme = "light" | "dark" | "system";

const system = matchMedia("(prefers-color-scheme: dark)");
const isSystemDark = signal(system.matches);
system.addEventListener("change", () => {
  isSystemDark.value = system.matches;
});

const theme = signal(load<Theme>("theme") ?? "system");
effect(() => {
  document.documentElement.dataset.theme = theme.value;
});

export const isDark = computed(() => (theme.value === "system" ? isSystemDark.value : theme.value === "dark"));

export function setTheme(chosen: Theme): void {
  theme.value = chosen;
  store("theme", chosen);
}
