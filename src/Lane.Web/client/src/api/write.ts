import { type Toast, toast, toastError } from "../shell/toasts";
import { ApiError, api, withParams } from "./client";
import { refresh } from "./events";
import { type Operation, REF_FIELDS, type Written } from "./types";

/** The changes made in this tab that can be taken back, the newest last. */
const undoable: { commit: string; text: string }[] = [];

let queue: Promise<unknown> = Promise.resolve();

/** Writes go one after another, so that quick keys take effect in the order in which they were pressed. */
export function inTurn<T>(send: () => Promise<T>): Promise<T> {
  const result = queue.then(send).finally(refresh);
  queue = result.catch(() => {});
  return result;
}

/** Applies operations as one change. Rejects with an `ApiError`. */
export const batch = (operations: Operation[], force = false): Promise<Written> =>
  inTurn(() => api.post<Written>(withParams("/api/batch", { fields: REF_FIELDS, force }), operations));

/** Runs a command of /api/commands. Rejects with an `ApiError`. */
export const command = <T = Written>(name: string, body: Record<string, unknown> = {}): Promise<T> =>
  inTurn(() => api.post<T>(`/api/commands/${name}`, body));

/** Says what a write did, and offers to take it back. */
export function announce(text: string, written: Written, actions: Toast["actions"] = []): void {
  const { commit } = written;
  if (commit) undoable.push({ commit, text });
  toast({
    text,
    detail: written.notices?.join(" "),
    actions: commit ? [...actions, { title: "Undo", run: () => void undo(commit) }] : actions,
  });
}

/** Waits for a write, and shows `done` or the refusal. Resolves to null if it failed. */
export async function report<T extends Written>(done: string, write: Promise<T>): Promise<T | null> {
  try {
    const written = await write;
    announce(done, written);
    return written;
  } catch (error) {
    toastError(error);
    return null;
  }
}

/** Applies operations and reports it. A failure offers another try, with force if the server says that would do. */
export async function change(done: string, operations: Operation[], force = false): Promise<Written | null> {
  try {
    const written = await batch(operations, force);
    announce(done, written);
    return written;
  } catch (thrown) {
    const error = ApiError.of(thrown);
    const again = (title: string, withForce: boolean) => [{ title, run: () => void change(done, operations, withForce) }];
    toastError(
      error,
      error.code === "unreachable" ? again("Try again", force) : error.hint?.includes("--force") && !force ? again("Force", true) : [],
    );
    return null;
  }
}

/** Takes back one of this tab's changes: the newest, unless one is named. */
export async function undo(commit?: string): Promise<void> {
  await queue;
  const index = commit ? undoable.findIndex((change) => change.commit === commit) : undoable.length - 1;
  const [change] = index < 0 ? [] : undoable.splice(index, 1);
  if (!change) return void toast({ text: "There is nothing to undo." });
  try {
    await command("undo", { args: [change.commit] });
    toast({ text: `Undone: ${change.text}` });
  } catch (error) {
    toastError(error);
  }
}
