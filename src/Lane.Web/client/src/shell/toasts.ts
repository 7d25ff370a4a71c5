import { signal } from "@preact/signals";
import { ApiError } from "../api/client";

export interface Toast {
  id: number;
  text: string;
  detail?: string | null;
  isError?: boolean;

  actions?: { title: string; run: () => void }[];
}

const MOST = 3;
let lastId = 0;

export const toasts = signal<Toast[]>([]);

/** Shows a toast. It takes the place of the last good news, but a failure stays for its time. */
export function toast(content: Omit<Toast, "id">): void {
  const others = toasts.value.filter((other) => other.isError && other.text !== content.text);
  toasts.value = [...others, { ...content, id: ++lastId }].slice(-MOST);
}

export function toastError(error: unknown, actions?: Toast["actions"]): void {
  const { message, hint } = ApiError.of(error);
  toast({ text: message, detail: hint, isError: true, actions });
}

export function dismiss(id: number): void {
  toasts.value = toasts.value.filter((other) => other.id !== id);
}
