import { findTasks, taskChoice } from "../tasks/find";
import { Icon } from "../ui/Icon";
import { Keys } from "../ui/Keys";
import { pick } from "../ui/Picker";
import { allCommands } from "./commands";
import { navigate, taskHref } from "./router";

/** Offers every command of the present screen, and any task by its number or words. */
export async function openPalette(): Promise<void> {
  const run = await pick<() => void>({
    title: "Type a command, or search for a task",
    choices: allCommands()
      .filter((command) => !command.disabled && !command.keyOnly)
      .map(({ title, icon, keys, run }) => ({
        value: run,
        title,
        icon: <Icon name={icon ?? "right"} />,
        note: keys?.[0] && <Keys keys={keys[0]} />,
      })),
    search: async (text) => (text ? await findTasks(text) : []).map((task) => taskChoice(task, () => navigate(taskHref(task)))),
  });
  run?.();
}
