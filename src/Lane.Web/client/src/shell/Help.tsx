import { Dialog } from "../ui/Dialog";
import { Keys } from "../ui/Keys";
import { allCommands } from "./commands";

/** The keys that work on the present screen. */
export function Help({ onClose }: { onClose: () => void }) {
  const commands = allCommands().filter((command) => command.keys);
  const groups = [...new Set(commands.map((command) => command.group))];
  return (
    <Dialog title="Keyboard shortcuts" class="help" onClose={onClose}>
      <div class="help-groups">
        {groups.map((group) => (
          <section key={group}>
            <h3>{group}</h3>
            <dl>
              {commands
                .filter((command) => command.group === group)
                .map(({ title, keys = [] }) => (
                  <div key={title} class="row">
                    <dt class="grow">{title}</dt>
                    <dd class="row dim">{keys.slice(0, 2).flatMap((one, i) => [i > 0 && "or", <Keys key={one} keys={one} />])}</dd>
                  </div>
                ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
