import { FitAddon } from "@xterm/addon-fit";
import { Terminal } from "@xterm/xterm";
import { token } from "../../api/session";

export type State = "connecting" | "live" | "lost" | "ended";

export interface Screen {
  focus: () => void;
  close: () => void;
}

const RUN_ENDED = 1000;
const RETRY_MS = 1500;

const encoder = new TextEncoder();
const hex = (text: string) => [...encoder.encode(text)].map((byte) => byte.toString(16).padStart(2, "0")).join("");

/** Shows a run's terminal in an element, until it is closed. */
export function openScreen(host: HTMLElement, run: string, mayType: () => boolean, onState: (state: State) => void): Screen {
  const style = getComputedStyle(host);
  const terminal = new Terminal({
    fontFamily: style.fontFamily,
    fontSize: 12,
    lineHeight: 1.25,
    scrollback: 10_000,
    minimumContrastRatio: 4.5,
    cursorInactiveStyle: "none",
    theme: { background: style.backgroundColor, foreground: style.color },
  });
  const fit = new FitAddon();
  terminal.loadAddon(fit);
  terminal.open(host);
  fit.fit();

  let socket: WebSocket;
  let retry: number | undefined;
  const send = (data: string | Uint8Array<ArrayBuffer>) => mayType() && socket.readyState === WebSocket.OPEN && socket.send(data);
  const sendSize = () => send(JSON.stringify({ cols: terminal.cols, rows: terminal.rows }));
  const connect = () => {
    socket = new WebSocket(`${location.origin.replace(/^http/, "ws")}/api/runs/${run}/terminal`, [
      "lane",
      `token.${hex(token.peek() ?? "")}`,
    ]);
    socket.binaryType = "arraybuffer";
    socket.onopen = () => {
      // Each connection starts with what went before.
      terminal.reset();
      sendSize();
      onState("live");
    };
    socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => terminal.write(new Uint8Array(data));
    socket.onclose = ({ code }) => {
      onState(code === RUN_ENDED ? "ended" : "lost");
      if (code !== RUN_ENDED) retry = setTimeout(connect, RETRY_MS);
    };
  };
  connect();

  // An emulator also answers questions in the output, old ones included. Those answers must not reach an agent that is only being watched.
  terminal.onData((data) => host.contains(document.activeElement) && send(encoder.encode(data)));
  terminal.onResize(sendSize);
  terminal.attachCustomKeyEventHandler((event) => {
    const leaves = (event.ctrlKey && event.key === "]") || (event.key === "Escape" && !mayType());
    if (leaves) terminal.blur();
    return !leaves && mayType() && !(event.key === "Tab" && event.shiftKey);
  });
  const observer = new ResizeObserver(() => requestAnimationFrame(() => host.isConnected && fit.fit()));
  observer.observe(host);

  return {
    focus: () => terminal.focus(),
    close: () => {
      observer.disconnect();
      clearTimeout(retry);
      [socket.onmessage, socket.onclose] = [null, null];
      // Closing a socket that is not open yet is reported as a failure.
      socket.onopen = () => socket.close();
      if (socket.readyState === WebSocket.OPEN) socket.close();
      terminal.dispose();
    },
  };
}
