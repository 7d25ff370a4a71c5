import { findTasks, taskChoice } from "../tasks/find";
import { Icon } from "../ui/Icon";
import { Keys } from "../ui/Keys";
import { type Choice, pick } from "../ui/Picker";
import { allCommands, type Command } from "./commands";
import { navigate, taskHref } from "./router";

function choicesOf(commands: Command[]): Choice<() => void>[] {
  return commands
    .filter((command) => !command.disabled && !command.keyOnly)
    .map(({ title, icon, keys, run }) => ({
      value: run,
      title,
      icon: <Icon name={icon ?? "right"} />,
      note: keys?.[0] && <Keys keys={keys[0]} />,
    }));
}

/** Offers every command of the present screen, and any task by its number or words. */
export async function openPalette(): Promise<void> {
  const search = async (text: string) =>
    (text ? await findTasks(text) : []).map((task) => taskChoice(task, () => navigate(taskHref(task))));
  (await pick({ title: "Type a command, or search for a task", choices: choicesOf(allCommands()), search }))?.();
}

/** Offers the commands on the chosen tasks, beside the button that was pressed. */
export async function openTaskMenu(anchor: Element): Promise<void> {
  (
    await pick({
      title: "Actions",
      anchor,
      choices: choicesOf(allCommands().filter((command) => command.group === "Task" || command.group === "This page")),
    })
  )?.();
}
