import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";

export const program = resolve(process.env.LANE_BIN ?? join(__dirname, "../../../artifacts/native/lane"));

/** The keys that the tests read. */
export interface Task {
  id: string;
  number: number;
  title: string;
  status: string;
  priority: string;
  labels: string[];
  assignees: string[];
  parent: string | null;
  due: string | null;
  claimed_by: string | null;
  body: string;
  comments: { id: string; author: string; body: string; reply_to: string | null }[];
  attachments: { name: string }[];
}

export interface Server {
  /** With no path. */
  url: string;
  /** As it was printed, with the token. */
  link: string;
  stop(): Promise<void>;
}

/** A temporary folder with a HOME of its own and a git repository, `repo`, whose user is ana. */
export class World {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), "lane-web-")));
  /** Where commands and servers run. */
  repo = join(this.root, "repo");
  readonly env: Record<string, string | undefined> = {
    PATH: process.env.PATH,
    HOME: join(this.root, "home"),
    TMPDIR: this.root,
    TZ: "UTC",
    GIT_CONFIG_NOSYSTEM: "1",
    DOTNET_ROOT: process.env.DOTNET_ROOT,
    LANE_WEB_DIR: process.env.LANE_WEB_DIR,
  };
  private readonly servers: Server[] = [];

  constructor() {
    mkdirSync(this.repo);
    mkdirSync(join(this.root, "home"));
    this.git("config", "--global", "user.name", "ana");
    this.git("config", "--global", "user.email", "ana@example.com");
    this.git("init", "--quiet", "--initial-branch=main");
  }

  git(...args: string[]): string {
    return this.run("git", args);
  }

  /** Runs lane and returns its JSON. It throws if lane fails. */
  lane<T = unknown>(...args: string[]): T {
    return JSON.parse(this.run(program, ["--json", ...args])) as T;
  }

  batch(...operations: object[]): void {
    this.run(program, ["batch", "--quiet"], JSON.stringify(operations));
  }

  /** Creates tasks, which a new board numbers from 1. */
  create(...tasks: object[]): void {
    this.batch(...tasks.map((task) => ({ op: "create", ...task })));
  }

  show(task: number | string): Task {
    return this.lane<{ task: Task }>("show", String(task)).task;
  }

  list(...args: string[]): Task[] {
    return this.lane<{ tasks: Task[] }>("list", ...args).tasks;
  }

  /** Starts `lane serve`, on any free port unless one is given. */
  async serve(...args: string[]): Promise<Server> {
    const port = args.includes("--port") ? [] : ["--port", "0"];
    const child = spawn(program, ["serve", ...port, ...args], { cwd: this.repo, env: this.env, stdio: ["ignore", "pipe", "pipe"] });
    let notes = "";
    child.stderr.on("data", (text) => {
      notes += text;
    });
    const line = await new Promise<string>((done, fail) => {
      createInterface(child.stdout).once("line", done);
      child.once("error", fail).once("close", () => fail(new Error(`lane serve ended: ${notes}`)));
    });
    const url = new URL(line).origin;
    const server = { url, link: this.env.LANE_TOKEN ? `${url}/#token=${this.env.LANE_TOKEN}` : line, stop: () => stop(child) };
    this.servers.push(server);
    return server;
  }

  async dispose(): Promise<void> {
    await Promise.all(this.servers.map((server) => server.stop()));
    rmSync(this.root, { recursive: true, force: true, maxRetries: 5 });
  }

  private run(file: string, args: string[], input = ""): string {
    return execFileSync(file, args, { cwd: this.repo, env: this.env, input, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 });
  }
}

async function stop(child: ChildProcess): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill();
  await once(child, "exit");
}
