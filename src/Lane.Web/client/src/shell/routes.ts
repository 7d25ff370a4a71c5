import { withParams } from "../api/client";
import { moreViews } from "../views";
import { BoardView } from "../views/board/BoardView";
import { LanesView } from "../views/board/LanesView";
import { TableView } from "../views/table/TableView";
import { TaskView } from "../views/task/TaskView";
import { param, route } from "./router";
import type { View } from "./view";

export const views: View[] = [
  { path: "/board", title: "Board", icon: "board", key: "b", component: BoardView, usesQuery: true },
  { path: "/table", title: "Table", icon: "table", key: "t", component: TableView, usesQuery: true },
  { path: "/lanes", title: "Swimlanes", icon: "lanes", key: "s", component: LanesView, usesQuery: true },
  ...moreViews,
  { path: "/task", title: "Task", icon: "file", key: "", component: TaskView, isListed: () => false },
];

export const currentPath = (): string => (route.value.path === "/" ? "/board" : route.value.path);

export const isShown = (view: { path: string }): boolean => `${currentPath()}/`.startsWith(`${view.path}/`);

/** A view's address, with the present query if both use one. */
export const hrefOf = (view: View): string => withParams(view.path, { q: view.usesQuery && views.find(isShown)?.usesQuery && param("q") });
