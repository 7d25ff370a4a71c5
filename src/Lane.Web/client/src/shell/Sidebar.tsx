import { board, readOnly } from "../api/board";
import { Button } from "../ui/Button";
import { Icon } from "../ui/Icon";
import { Keys } from "../ui/Keys";
import { Badge } from "../ui/task";
import { Logo } from "./Logo";
import { openPalette } from "./palette";
import { hrefOf, isShown, views } from "./routes";
import { SyncState } from "./SyncState";
import { currentView, viewHref } from "./savedViews";
import { isDark, setTheme } from "./theme";

export function Sidebar({ onCreate, onHelp }: { onCreate: () => void; onHelp: () => void }) {
  const info = board();
  const saved = currentView();
  return (
    <nav class="sidebar" aria-label="Main">
      <a class="brand" href="/board" title={info.description ?? undefined}>
        <Logo size={20} />
        <span class="clip">{info.name}</span>
        {readOnly.value && <Badge>Read-only</Badge>}
      </a>
      {!readOnly.value && (
        <button type="button" class="nav-item create" onClick={onCreate}>
          <Icon name="plus" />
          <span class="grow">New task</span>
          <Keys keys="c" />
        </button>
      )}
      <button type="button" class="nav-item" onClick={openPalette}>
        <Icon name="search" />
        <span class="grow">Search</span>
        <Keys keys="mod+k" />
      </button>
      <div class="nav-list">
        {views
          .filter((view) => view.isListed?.(info) ?? true)
          .map((view) => (
            <a key={view.path} class="nav-item" href={hrefOf(view)} aria-current={isShown(view) && !saved ? "page" : undefined}>
              <Icon name={view.icon} />
              <span class="grow">{view.title}</span>
              {(view.count?.(info) ?? 0) > 0 && <span class="count">{view.count?.(info)}</span>}
            </a>
          ))}
        {info.views.length > 0 && <h2>Saved views</h2>}
        {info.views.map((view) => (
          <a key={view.name} class="nav-item" href={viewHref(view)} title={view.query} aria-current={view === saved ? "page" : undefined}>
            <Icon name="bookmark" />
            <span class="clip">{view.name}</span>
          </a>
        ))}
      </div>
      <div class="sidebar-foot">
        <SyncState />
        <Button
          kind="quiet"
          icon={isDark.value ? "sun" : "moon"}
          label={isDark.value ? "Light theme" : "Dark theme"}
          onClick={() => setTheme(isDark.value ? "light" : "dark")}
        />
        <Button kind="quiet" icon="keyboard" label="Keyboard shortcuts" onClick={onHelp} />
      </div>
    </nav>
  );
}
