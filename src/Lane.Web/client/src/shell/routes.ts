import { withParams } from "../api/client";
import { moreViews } from "../views";
import { param, route } from "./router";
import type { View } from "./view";

export const views: View[] = [...moreViews];

export const currentPath = (): string => (route.value.path === "/" ? "/board" : route.value.path);

export const isShown = (view: { path: string }): boolean => `${currentPath()}/`.startsWith(`${view.path}/`);

/** A view's address, with the present query if both use one. */
export const hrefOf = (view: View): string => withParams(view.path, { q: view.usesQuery && views.find(isShown)?.usesQuery && param("q") });
