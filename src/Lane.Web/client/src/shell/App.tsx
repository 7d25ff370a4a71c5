import { useErrorBoundary, useLayoutEffect, useState } from "preact/hooks";
import { board, boardError, loadedBoard } from "../api/board";
import { isDisconnected } from "../api/events";
import { signOut, token } from "../api/session";
import { undo } from "../api/write";
import { CreateHost, openCreate } from "../tasks/CreateDialog";
import { Button } from "../ui/Button";
import { Empty, Pending } from "../ui/Empty";
import { PickerHost } from "../ui/Picker";
import { type Command, useCommands } from "./commands";
import { Help } from "./Help";
import { isMenuOpen, Page } from "./Page";
import { openPalette } from "./palette";
import { navigate, route } from "./router";
import { currentPath, hrefOf, isShown, views } from "./routes";
import { Sidebar } from "./Sidebar";
import { SignIn } from "./SignIn";
import { syncNow } from "./SyncState";
import { viewHref } from "./savedViews";
import { ToastHost } from "./ToastHost";
import { setTheme } from "./theme";

export function App() {
  if (token.value === null) return <SignIn />;
  if (loadedBoard.value) return <Shell />;
  return (
    <main class="sign-in">
      <Pending error={boardError.value} />
    </main>
  );
}

function Shell() {
  const [isHelpOpen, setHelpOpen] = useState(false);
  const info = board();
  const group = "General";
  const closeMenu = () => {
    isMenuOpen.value = false;
  };
  const create = () => {
    closeMenu();
    openCreate();
  };
  useLayoutEffect(closeMenu, [route.value]);

  const goTo = (title: string, icon: Command["icon"], href: () => string, key?: string): Command => {
    return { title: `Go to ${title}`, group: "Go to", icon, keys: key ? [`g ${key}`] : undefined, run: () => navigate(href()) };
  };
  useCommands([
    { title: "New task", group, keys: ["c"], icon: "plus", writes: true, run: create },
    { title: "Commands and search", group, keys: ["mod+k"], keyOnly: true, run: openPalette },
    ...views.filter((view) => view.isListed?.(info) ?? true).map((view) => goTo(view.title, view.icon, () => hrefOf(view), view.key)),
    ...info.views.map((view) => goTo(`the view ${view.name}`, "bookmark", () => viewHref(view))),
    { title: "Undo", group, keys: ["mod+z", "u"], icon: "undo", writes: true, run: () => void undo() },
    { title: "Sync now", group, icon: "sync", writes: true, disabled: info.sync.state === "local", run: syncNow },
    { title: "Keyboard shortcuts", group, keys: ["?"], icon: "keyboard", run: () => setHelpOpen(true) },
    { title: "Theme: light", group, icon: "sun", run: () => setTheme("light") },
    { title: "Theme: dark", group, icon: "moon", run: () => setTheme("dark") },
    { title: "Theme: as the system", group, icon: "eye", run: () => setTheme("system") },
    { title: "Sign out", group, icon: "lock", run: () => signOut("asked") },
  ]);

  return (
    <div class={`shell ${isMenuOpen.value ? "menu-open" : ""}`}>
      <Sidebar onCreate={create} onHelp={() => setHelpOpen(true)} />
      {isMenuOpen.value && <button type="button" class="scrim" aria-label="Close the menu" onClick={closeMenu} />}
      <main class="page">
        {isDisconnected.value && (
          <p class="notice" role="status">
            The server can't be reached, so this may be out of date. Reconnecting…
          </p>
        )}
        <Screen key={currentPath().split("/")[1]} />
      </main>
      {isHelpOpen && <Help onClose={() => setHelpOpen(false)} />}
      <CreateHost />
      <PickerHost />
      <ToastHost />
    </div>
  );
}

function Screen() {
  const [error] = useErrorBoundary((thrown) => console.error(thrown)) as [unknown, () => void];
  const view = views.find(isShown);
  if (error) {
    return (
      <Page title="Error">
        <Empty icon="alert" title="This view failed" action={<Button onClick={() => location.reload()}>Reload</Button>}>
          {String(error)}
        </Empty>
      </Page>
    );
  }
  if (view) return <view.component rest={currentPath().slice(view.path.length + 1)} />;
  return (
    <Page title="Not found">
      <Empty icon="search" title="There is no such page" action={<Button onClick={() => navigate("/board")}>Go to the board</Button>} />
    </Page>
  );
}
