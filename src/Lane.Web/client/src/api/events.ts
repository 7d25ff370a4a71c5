import { effect, signal } from "@preact/signals";
import { send } from "./client";
import { token } from "./session";
import type { Sync } from "./types";

/** Each goes up by one when what it names may have changed. */
export const changes = { board: signal(0), runs: signal(0) };

export const sync = signal<Sync | null>(null);
export const isDisconnected = signal(false);

/** Makes every view read the board again. Returns the count that data from after this moment has. */
export const refresh = (): number => ++changes.board.value;

/** The server sends a comment every 15 seconds, so a longer silence is a dead connection. */
const SILENCE_MS = 40_000;
const LONGEST_WAIT_MS = 3000;

let version: string | null = null;

function handle(name: string, data: string): void {
  if (name === "board") {
    const { version: latest } = JSON.parse(data) as { version: string };
    if (latest !== version) refresh();
    version = latest;
  } else if (name === "sync") {
    sync.value = JSON.parse(data) as Sync;
  } else if (name === "runs") {
    changes.runs.value++;
  }
}

async function listen(stop: AbortSignal, onOpen: () => void): Promise<void> {
  const silence = new AbortController();
  let timer = setTimeout(() => silence.abort(), SILENCE_MS);
  try {
    const { body } = await send("GET", "/api/events", undefined, AbortSignal.any([stop, silence.signal]));
    if (!body) return;
    onOpen();
    const reader = body.pipeThrough(new TextDecoderStream()).getReader();
    let [name, rest] = ["", ""];
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      clearTimeout(timer);
      timer = setTimeout(() => silence.abort(), SILENCE_MS);
      const lines = (rest + chunk.value).split(/\r?\n/);
      rest = lines.pop() ?? "";
      for (const line of lines) {
        if (line.startsWith("event:")) name = line.slice("event:".length).trim();
        else if (line.startsWith("data:")) handle(name, line.slice("data:".length));
      }
    }
  } finally {
    clearTimeout(timer);
  }
}

async function keepListening(stop: AbortSignal): Promise<void> {
  let failures = 0;
  while (!stop.aborted) {
    await listen(stop, () => {
      failures = 0;
      isDisconnected.value = false;
      changes.runs.value++;
    }).catch(() => {});
    if (stop.aborted) return;
    // A read may have failed meanwhile, so the next connection reads again even if the board is the same.
    version = null;
    isDisconnected.value = failures > 0;
    await new Promise((resolve) => setTimeout(resolve, Math.min(LONGEST_WAIT_MS, 200 * 2 ** failures++)));
  }
}

/** Follows the server while the tab is in sight. A browser has six connections for a host, and hidden tabs must not use them up. */
export function startEvents(): void {
  const isHidden = signal(document.hidden);
  document.addEventListener("visibilitychange", () => {
    isHidden.value = document.hidden;
  });
  effect(() => {
    version = null;
    if (token.value === null || isHidden.value) return;
    const stop = new AbortController();
    void keepListening(stop.signal);
    return () => stop.abort();
  });
}
