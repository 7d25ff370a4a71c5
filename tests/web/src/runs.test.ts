import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./harness";
import { program } from "./world";

const AGENT = `printf '\\033[32mName?\\033[0m\\n'; read name < /dev/tty; echo "Hello, $name" | tee hello.txt; read never < /dev/tty`;

test.skip(process.platform !== "linux", "Agents run only on Linux.");

test("a run is watched, typed to, diffed and stopped, and the watcher is paused", async ({ app, page, world }) => {
  world.git("commit", "--quiet", "--allow-empty", "--message", "Start");
  world.lane("init");
  world.create({ title: "Greet" }, { title: "Later" });
  writeFileSync(join(world.root, "agent.sh"), AGENT);
  world.lane("config", "set", "profiles.script.command", `sh ${join(world.root, "agent.sh")}`);
  world.lane("config", "set", "workflow.todo.agent", "script");
  const scripts: string[] = [];
  page.on("request", (request) => request.resourceType() === "script" && scripts.push(request.url()));
  await app.open("/runs");
  await expect(page.getByRole("heading", { name: "No agent has run here" })).toBeVisible();
  expect(scripts.filter((url) => url.includes("/screen-"))).toEqual([]);

  const watcher = spawn(program, ["watch"], { cwd: world.repo, env: world.env, stdio: "ignore" });
  const ended = once(watcher, "exit");
  try {
    await expect(page.getByText("Watching", { exact: true })).toBeVisible();
    world.lane("move", "1", "todo");
    await expect(page.locator(".xterm-rows")).toContainText("Name?");
    await app.checkAccessibility();
    await page.keyboard.press("i");
    await page.keyboard.type("jess\n");
    await expect(page.locator(".xterm-rows")).toContainText("Hello, jess");
    await page.keyboard.press("Control+]");

    await page.keyboard.press("3");
    await expect(page.locator(".patch", { hasText: "hello.txt" }).locator(".added code")).toHaveText("Hello, jess");
    await app.checkAccessibility();

    await page.keyboard.press("p");
    await expect(page.getByText("The watcher is paused.")).toBeVisible();
    expect(world.lane("watch", "status")).toMatchObject({ paused: true });
    world.lane("move", "2", "todo");
    await expect(page.getByText("1 in the watcher's queue")).toBeVisible();

    await page.keyboard.press("s");
    await page.getByRole("button", { name: "Stop the run" }).press("Enter");
    await expect(page.locator(".run-head h2")).toContainText("Stopped");
    expect(world.show(1).claimed_by).toBeNull();
    await page.getByRole("button", { name: "Log" }).click();
    await expect(page.getByRole("region", { name: "Log" })).toContainText("Hello, jess");

    await page.getByRole("button", { name: "Resume" }).click();
    await expect(page.locator(".split-list li")).toHaveText([/Later.*Running/, /Greet.*Stopped/]);
  } finally {
    watcher.kill("SIGINT");
    await ended;
  }
});
