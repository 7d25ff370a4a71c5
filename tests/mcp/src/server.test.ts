import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { type Arguments, program, type Result, type Session, World } from "./world.js";

const budget = 48_000;

async function pages(session: Session, tool: string, args: Arguments): Promise<Result[]> {
  const all: Result[] = [];
  let cursor: string | undefined;
  do {
    const { isError, text } = await session.raw(tool, { ...args, cursor });
    assert.ok(!isError && Buffer.byteLength(text) <= budget, `${Buffer.byteLength(text)} bytes: ${text.slice(0, 200)}`);
    const page = JSON.parse(text) as Result;
    all.push(page);
    cursor = page.next;
  } while (cursor !== undefined);
  return all;
}

test("the tools are few, their schemas fit in 8 KB, and they need no board to be listed", async (t) => {
  const world = new World(t);
  const session = await world.connect(world.root);

  const { tools } = await session.client.listTools();

  assert.equal(tools.map((tool) => tool.name).join(" "), "context list search show create edit pick claim comment check handoff close");
  assert.ok(Buffer.byteLength(JSON.stringify(tools)) < 8_000);
  assert.deepEqual(
    tools.filter((tool) => tool.annotations?.readOnlyHint).map((tool) => tool.name),
    ["context", "list", "search", "show"],
  );
  assert.match((await session.fails("list")).hint, /-C DIR/);
});

test("every argument of every tool reaches the board", async (t) => {
  const world = new World(t);
  const session = await world.connect(world.board({ title: "Epic" }, { title: "First" }, { title: "Second" }), ["mcp", "--claim", "bot"]);
  const used = new Set<string>();
  const call = (name: string, args: Arguments): Promise<Result> => {
    for (const key of Object.keys(args)) {
      used.add(`${name}.${key}`);
    }
    return session.call(name, args);
  };
  const has = (task: object, values: Arguments): void => assert.deepEqual(task, { ...task, ...values });
  const [epic, first, second] = (await call("list", {})).tasks.map((task) => task.id);

  const values = { title: "Retry", body: "Why", status: "todo", priority: "high", type: "bug", assignees: ["ana"], due: "2030-01-02" };
  const { task } = await call("create", { ...values, labels: ["a", "b"], parent: "1", depends_on: ["2"], acceptance: ["One, two"] });
  has(task, { ...values, body: task.body, labels: ["a", "b"], parent: epic, depends_on: [first], claimed_by: null });
  assert.match(task.body, /^Why\n.*- \[ \] One, two/s);

  const changed = { title: "Again", status: "backlog", priority: "low", type: "task", assignees: [] };
  const links = { add_labels: ["c"], remove_labels: ["a"], add_depends_on: [3], remove_depends_on: [2], parent: "", due: "" };
  await call("edit", { id: 4, ...changed, ...links, body: "New", append: "More", acceptance: ["Three"], block: "Keys", if_rev: task.rev });
  const edited = (await call("show", { id: "L-4", cursor: null })).task;
  has(edited, { ...changed, labels: ["b", "c"], depends_on: [second], parent: null, due: null, blocked: "Keys" });
  assert.match(edited.body, /^New\n.*More/s);
  assert.equal((await session.fails("edit", { id: 4, title: "Late", if_rev: task.rev })).code, "stale_rev");

  has((await call("pick", { query: "Second", move: "in-progress" })).task, { number: 3, status: "in-progress", claimed_by: "bot" });
  has((await call("handoff", { id: 3, note: "Half", block: "Stuck", release: true })).task, {
    status: "review",
    body: "Half",
    blocked: "Stuck",
    claimed_by: null,
  });
  assert.equal((await call("claim", { id: 4 })).tasks[0]?.claimed_by, "bot");
  assert.equal((await call("check", { id: 4, items: ["three"] })).task.checklist[0]?.done, true);
  const asked = (await call("comment", { id: 4, body: "Why?" })).task.comments[0]?.id;
  has((await call("comment", { id: 4, body: "Because", reply_to: asked })).task.comments[1] ?? {}, { author: "bot", reply_to: asked });
  has((await call("edit", { id: 4, unblock: true, release: true })).tasks[0] ?? {}, { blocked: null, claimed_by: null });
  await call("close", { id: 4, reason: "Fixed" });
  has((await call("show", { id: 4 })).task, { status: "done", resolution: "Fixed" });

  const page = { limit: 1, cursor: "1", fields: ["number"] };
  const listed = await call("list", { query: "-status:review", all: true, sort: ["-number"], ...page });
  assert.deepEqual(listed, { tasks: [{ number: 2 }], total: 3, next: "2" });
  assert.equal((await call("search", { text: "because", query: "label:c", ...page })).total, 1);

  const { tools } = await session.client.listTools();
  const offered = tools.flatMap((tool) => Object.keys(tool.inputSchema.properties ?? {}).map((key) => `${tool.name}.${key}`));
  assert.deepEqual([...used].sort(), offered.sort());
});

test("results and errors are the command's JSON, byte for byte", async (t) => {
  const world = new World(t);
  const repo = world.board({ title: "Größe 日本語 <b>", body: "Text" }, { title: "Other" });
  const session = await world.connect(repo, ["mcp"], { LANE_AGENT: "bot" });

  assert.equal((await session.raw("list")).text, world.lane(repo, ["list"]));
  assert.equal((await session.raw("show", { id: "1" })).text, world.lane(repo, ["show", "1"]));
  assert.equal((await session.raw("search", { text: "other" })).text, world.lane(repo, ["search", "other"]));
  assert.equal((await session.raw("context")).text, world.lane(repo, ["context", "--claim", "bot"]));
  const missing = spawnSync(program, ["show", "9", "--json"], { cwd: repo, env: world.env, encoding: "utf8" });
  assert.equal((await session.raw("show", { id: "9" })).text, missing.stdout.trimEnd());
});

test("a mistake gets its remedy, and the server goes on", async (t) => {
  const world = new World(t);
  const repo = world.board({ title: "Held" });
  world.lane(repo, ["claim", "1", "--claim", "other"]);
  world.lane(repo, ["config", "set", "agents.may_not", "create"]);
  const session = await world.connect(repo);

  assert.match((await session.fails("edit", { id: 1, title: "Mine" })).message, /other/);
  assert.match((await session.fails("create", { title: "New" })).hint, /propose/);
  assert.match((await session.fails("list", { query: "status:tood" })).hint, /Did you mean 'todo'/);
  assert.match((await session.fails("create", { titel: "New" })).hint, /Did you mean 'title'/);
  assert.match((await session.fails("show")).message, /needs "id"/);
  assert.match((await session.fails("list", { limit: -1 })).hint, /whole number/);
  assert.match((await session.fails("create", { title: { a: 1 } })).hint, /a string/);
  assert.equal((await session.fails("show", { id: 1, cursor: "7:0" })).code, "usage");
  assert.equal((await session.fails("pick")).code, "nothing_to_pick");
  await assert.rejects(session.raw("lsit"), /Did you mean 'list'/);
  assert.equal((await session.call("create", { title: "New", status: "triage" })).task.status, "triage");
});

test("text that looks like an option stays text", async (t) => {
  const world = new World(t);
  const session = await world.connect(world.board());

  for (const text of ["--help", "-", "--", "create", "@file", "--force=$(id)"]) {
    const { task } = await session.call("create", { title: text, body: text });
    const comment = (await session.call("comment", { id: task.id, body: text })).task.comments[0];
    assert.deepEqual([task.title, task.body, comment?.body.trimEnd()], [text, text, text]);
  }
});

test("lists come in pages with totals, and no page is too large", async (t) => {
  const world = new World(t);
  const numbers = Array.from({ length: 130 }, (_, i) => i + 1);
  const session = await world.connect(world.board(...numbers.map((n) => ({ title: `Task ${n} ${"語".repeat(900)}` }))));

  const usual = await session.call("list", { fields: ["number"] });
  const most = await session.call("list", { fields: ["number"], limit: 5000 });
  const all = await pages(session, "list", { limit: 100 });

  assert.deepEqual([usual.tasks.length, usual.total, most.tasks.length, most.total], [20, 130, 100, 130]);
  assert.deepEqual(
    all.flatMap((page) => page.tasks.map((task) => task.number)),
    numbers,
  );
});

test("a very long task comes in pages that add up to it", async (t) => {
  const world = new World(t);
  const body = '- [ ] "Quoted" 語 😀\n'.repeat(5_000);
  const comments = ["Short", "😀".repeat(9_000), "Last"];
  const repo = world.board({ title: "Long", key: "a", body }, ...comments.map((text) => ({ op: "comment", id: "@a", body: text })));
  const session = await world.connect(repo);

  const all = await pages(session, "show", { id: 1 });
  const picked = await session.raw("pick");

  assert.equal(all.map((page) => page.task.body).join(""), body);
  const joined = new Map<string, string>();
  for (const comment of all.flatMap((page) => page.task.comments)) {
    joined.set(comment.id, (joined.get(comment.id) ?? "") + comment.body);
  }
  assert.deepEqual([...joined.values()], comments);
  assert.deepEqual(all[0]?.task.omitted, ["checklist"]);
  assert.ok(Buffer.byteLength(picked.text) <= budget && (JSON.parse(picked.text) as Result).next);
  assert.deepEqual((await pages(session, "list", { fields: ["number", "body"] }))[0]?.tasks, [{ number: 1, omitted: ["body"] }]);
});

test("a read sees what another process or clone did a moment ago, or says that it could not look", async (t) => {
  const world = new World(t);
  const ana = world.board({ title: "First" });
  const ben = world.share(ana);
  const session = await world.connect(ben);
  assert.equal((await session.call("list")).total, 1);

  world.lane(ben, ["create", "From this clone"]);
  assert.equal((await session.call("list")).total, 2);
  world.lane(ana, ["edit", "1", "--title", "From the other"]);
  assert.equal((await session.call("show", { id: 1 })).task.title, "From the other");
  assert.equal((await session.call("comment", { id: 1, body: "Seen" })).sync, "published");

  world.git(ben, "remote", "set-url", "origin", join(world.root, "nowhere"));
  const offline = await session.raw("list");
  assert.equal((JSON.parse(offline.text) as Result).total, 2);
  assert.match(offline.notes, /as this clone last saw it/);
  assert.equal((await session.call("create", { title: "Waits" })).sync, "pending");
});

test("two servers in one worktree never share a claim, and a new one takes over from one that ended", async (t) => {
  const world = new World(t);
  const repo = world.board(...Array.from({ length: 6 }, (_, i) => ({ title: `Task ${i}` })));
  const [one, two] = [await world.connect(repo), await world.connect(repo)];

  const picks = await Promise.all([one, one, one, two, two, two].map((session) => session.call("pick")));
  const name = (await one.call("context")).actor;

  assert.equal(new Set(picks.map((pick) => pick.task.id)).size, 6);
  assert.match(name, /^test-client-\w{6}(-2)?$/);
  assert.equal((await two.fails("claim", { id: picks[0]?.task.id })).code, "claimed");
  await one.client.close();
  const again = await (await world.connect(repo)).call("context");
  assert.deepEqual([again.actor, again.claimed.tasks.length], [name, 3]);
});

test("a line that is not JSON is survived, requests are answered before the end of input ends it, and notes stay off stdout", (t) => {
  const world = new World(t);
  const hello = { protocolVersion: "2025-06-18", capabilities: {}, clientInfo: { name: "script", version: "1" } };
  const messages = [
    { id: 1, method: "initialize", params: hello },
    { method: "notifications/initialized" },
    { id: 2, method: "tools/call", params: { name: "create", arguments: { title: "New", status: "triage" } } },
  ].map((message) => JSON.stringify({ jsonrpc: "2.0", ...message }));

  const run = spawnSync(program, ["mcp"], {
    cwd: world.board(),
    env: world.env,
    input: `oops\n${messages.join("\n")}\n`,
    encoding: "utf8",
  });

  const answers = run.stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line) as { jsonrpc: string; id?: number; result?: { content: { text: string }[] } });
  assert.deepEqual([run.status, run.stderr], [0, ""]);
  assert.ok(answers.every((answer) => answer.jsonrpc === "2.0"));
  assert.match(answers.find((answer) => answer.id === 2)?.result?.content[1]?.text ?? "", /Added the status 'triage'/);
});

test("what install writes starts a server on the chosen board", async (t) => {
  const world = new World(t);
  const repo = world.board();
  world.lane(repo, ["--board", "ops", "init"]);
  world.lane(repo, ["--board", "ops", "create", "On call"]);
  world.lane(repo, ["--board", "ops", "mcp", "install"]);

  for (const file of [".mcp.json", ".cursor/mcp.json", ".gemini/settings.json"]) {
    const settings = JSON.parse(readFileSync(join(repo, file), "utf8")) as { mcpServers: { lane: { command: string; args: string[] } } };
    const session = await world.connect(repo, settings.mcpServers.lane.args);
    assert.deepEqual([settings.mcpServers.lane.command, (await session.call("list")).tasks[0]?.title], ["lane", "On call"]);
  }
});
