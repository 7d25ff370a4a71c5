/** What a drawing needs of `lane graph --json`. */
export interface Links {
  waves: string[][];
  critical_path: string[];
  stuck: string[];
  tasks: { id: string; waits_for: string[] }[];
}

export interface Chosen {
  /** The tasks to draw. */
  ids: Set<string>;
  /** How many tasks have a link at all. */
  linked: number;
  /** Every task's links, in both directions. */
  neighbours: Map<string, string[]>;
}

export const MOST_DRAWN = 200;

/**
 * Chooses at most `MOST_DRAWN` of the linked tasks: the one in focus, the critical path, cycles, and then whatever is nearest to those.
 * A long path leaves room for its surroundings.
 */
export function choose(graph: Links, focus: string | undefined): Chosen {
  const neighbours = new Map<string, string[]>(graph.tasks.map((task) => [task.id, []]));
  for (const task of graph.tasks) {
    for (const earlier of task.waits_for) {
      neighbours.get(task.id)?.push(earlier);
      neighbours.get(earlier)?.push(task.id);
    }
  }

  const isLinked = (id: string) => (neighbours.get(id)?.length ?? 0) > 0;
  const ids = new Set<string>();
  const spread = (starts: string[]) => {
    const queue = starts.filter((id) => isLinked(id) && !ids.has(id));
    for (const id of queue) {
      if (ids.size === MOST_DRAWN) return;
      if (ids.has(id)) continue;
      ids.add(id);
      for (const next of neighbours.get(id) ?? []) queue.push(next);
    }
  };

  const path = graph.critical_path;
  const start = Math.max(0, path.indexOf(focus ?? "") - MOST_DRAWN / 4);
  spread([...(focus ? [focus] : []), ...path.slice(start, start + MOST_DRAWN / 2), ...graph.stuck.slice(0, MOST_DRAWN / 4)]);
  for (const id of graph.waves.flat()) spread([id]);
  return { ids, linked: graph.tasks.filter((task) => isLinked(task.id)).length, neighbours };
}
