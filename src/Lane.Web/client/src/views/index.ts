import type { View } from "../shell/view";
import { ChartsView } from "./charts/ChartsView";
import { ConflictsView } from "./conflicts/ConflictsView";
import { GraphView } from "./graph/GraphView";
import { InboxView } from "./inbox/InboxView";
import { RoadmapView } from "./roadmap/RoadmapView";
import { RunsView } from "./runs/RunsView";

/** The views that follow the board, the table and the swimlanes in the navigation. */
export const moreViews: View[] = [
  { path: "/graph", title: "Graph", icon: "graph", key: "g", component: GraphView, usesQuery: true },
  { path: "/roadmap", title: "Roadmap", icon: "roadmap", key: "r", component: RoadmapView, usesQuery: true },
  { path: "/charts", title: "Charts", icon: "chart", key: "m", component: ChartsView, usesQuery: true },
  { path: "/inbox", title: "Inbox", icon: "inbox", key: "i", component: InboxView, count: (board) => board.awaiting },
  { path: "/conflicts", title: "Conflicts", icon: "conflict", key: "c", component: ConflictsView, count: (board) => board.conflicts },
  { path: "/runs", title: "Runs", icon: "terminal", key: "a", component: RunsView, isListed: (board) => board.terminals },
];
