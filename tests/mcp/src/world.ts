import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestContext } from "node:test";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { CallToolResultSchema } from "@modelcontextprotocol/sdk/types.js";

export const program = process.env.LANE_BIN ?? assert.fail("LANE_BIN must name the program.");

export interface Task {
  id: string;
  number: number;
  title: string;
  status: string;
  labels: string[];
  claimed_by: string | null;
  rev: string;
  body: string;
  checklist: { done: boolean }[];
  comments: { id: string; author: string; body: string }[];
  omitted?: string[];
}

/** The keys that the tests read, of whichever result has them. */
export interface Result {
  task: Task;
  tasks: Task[];
  total: number;
  next?: string;
  sync: string;
  actor: string;
  claimed: { tasks: Task[] };
  error: { code: string; message: string; hint: string };
}

export type Arguments = Record<string, unknown>;

/** A client connected to a server of its own. */
export class Session {
  constructor(readonly client: Client) {}

  async raw(name: string, args: Arguments = {}): Promise<{ isError: boolean; text: string; notes: string }> {
    const result = CallToolResultSchema.parse(await this.client.callTool({ name, arguments: args }));
    const [text = "", notes = ""] = result.content.map((block) => (block.type === "text" ? block.text : assert.fail(block.type)));
    return { isError: result.isError ?? false, text, notes };
  }

  async call(name: string, args: Arguments = {}): Promise<Result> {
    const { isError, text } = await this.raw(name, args);
    assert.equal(isError, false, text);
    return JSON.parse(text) as Result;
  }

  async fails(name: string, args: Arguments = {}): Promise<Result["error"]> {
    const { isError, text } = await this.raw(name, args);
    assert.equal(isError, true, text);
    return (JSON.parse(text) as Result).error;
  }
}

/** A temporary folder with its own HOME. When the test ends, no client may have met anything but the protocol. */
export class World {
  readonly root = mkdtempSync(join(tmpdir(), "lane-mcp-"));
  readonly env = { HOME: join(this.root, "home"), PATH: process.env.PATH ?? "", GIT_CONFIG_NOSYSTEM: "1" };
  private readonly clients: Client[] = [];
  private readonly faults: Error[] = [];

  constructor(test: TestContext) {
    mkdirSync(this.env.HOME);
    test.after(async () => {
      await Promise.all(this.clients.map((client) => client.close()));
      rmSync(this.root, { recursive: true });
      assert.deepEqual(this.faults, []);
    });
  }

  git(folder: string, ...args: string[]): void {
    execFileSync("git", args, { cwd: folder, env: this.env, stdio: "pipe" });
  }

  lane(folder: string, args: string[], input = ""): string {
    return execFileSync(program, ["--json", ...args], { cwd: folder, env: this.env, input, encoding: "utf8", stdio: "pipe" }).trimEnd();
  }

  /** A repository whose board is not shared, after these lines of a batch. */
  board(...lines: Arguments[]): string {
    const folder = join(this.root, "ana");
    this.git(this.root, "init", "--quiet", folder);
    this.lane(folder, ["init"]);
    if (lines.length > 0) {
      this.lane(folder, ["batch"], JSON.stringify(lines.map((line) => ({ op: "create", ...line }))));
    }
    return folder;
  }

  /** Publishes a repository's board, and returns a fresh clone. */
  share(folder: string): string {
    const remote = join(this.root, "remote.git");
    this.git(this.root, "init", "--quiet", "--bare", remote);
    this.git(folder, "remote", "add", "origin", remote);
    this.lane(folder, ["sync"]);
    this.git(this.root, "clone", "--quiet", remote, "ben");
    return join(this.root, "ben");
  }

  async connect(folder: string, args = ["mcp"], env: Record<string, string> = {}): Promise<Session> {
    const client = new Client({ name: "Test Client", version: "1.0.0" });
    client.onerror = (error) => this.faults.push(error);
    this.clients.push(client);
    await client.connect(new StdioClientTransport({ command: program, args, cwd: folder, env: { ...this.env, ...env } }));
    return new Session(client);
  }
}
