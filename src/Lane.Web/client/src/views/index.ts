import type { View } from "../shell/view";

/** The views that follow the board, the table and the swimlanes in the navigation. */
export const moreViews: View[] = [];
