import { board } from "../api/board";
import { withParams } from "../api/client";
import type { SavedView } from "../api/types";
import { command, report } from "../api/write";
import { pick } from "../ui/Picker";
import { param } from "./router";

/** A view with an order of its own opens as a table, and any other on the board. */
export const viewHref = (view: SavedView): string =>
  withParams(view.sort.length > 0 ? "/table" : "/board", { q: view.query, sort: view.sort.join(",") });

/** The saved view that the address shows. */
export const currentView = (): SavedView | undefined =>
  board().views.find((view) => view.query === param("q") && view.sort.join(",") === param("sort") && view.query + view.sort !== "");

export async function saveView(): Promise<void> {
  const name = await pick({
    title: "Name this view",
    choices: board().views.map(({ name }) => ({ value: name, title: name, note: "Replace" })),
    other: (text) => ({ value: text, title: `Save as “${text}”` }),
  });
  if (name) await report(`Saved the view ${name}`, command("view", { args: ["save", name, param("q")], sort: param("sort") || undefined }));
}

export async function removeView(): Promise<void> {
  const view = currentView();
  if (view) await report(`Removed the view ${view.name}`, command("view", { args: ["remove", view.name] }));
}
