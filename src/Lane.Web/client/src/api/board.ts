import { computed, effect, signal, untracked } from "@preact/signals";
import { type ApiError, api } from "./client";
import { follow } from "./live";
import { token } from "./session";
import type { BoardInfo, Category, Status } from "./types";

export const loadedBoard = signal<BoardInfo | null>(null);
export const boardError = signal<ApiError | null>(null);

/** The board's settings and counts. No view is drawn before they have come. */
export function board(): BoardInfo {
  if (!loadedBoard.value) throw new Error("The board has not been loaded.");
  return loadedBoard.value;
}

export const readOnly = computed(() => loadedBoard.value?.read_only ?? true);

export const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

export const statusOf = (name: string): Status | undefined => board().statuses.find((status) => same(status.name, name));

export const isClosed = (category: Category): boolean => category === "done" || category === "cancelled" || category === "archived";

/** "L-42", or the start of the id of a task that has no number. */
export const nameOf = (task: { id: string; number: number | null }): string =>
  task.number === null ? task.id.slice(0, 6) : `${board().prefix}-${task.number}`;

export function startBoard(): void {
  effect(() => {
    if (token.value === null) return;
    const onData = (info: BoardInfo) => {
      loadedBoard.value = info;
      boardError.value = null;
    };
    const onError = (error: ApiError) => {
      boardError.value = error;
    };
    return untracked(() => follow("board", () => api.get<BoardInfo>("/api/board"), onData, onError));
  });
}
