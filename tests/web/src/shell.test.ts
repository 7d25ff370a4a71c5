import { renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./harness";

test("a first visit: sign in, create tasks, use the palette, and outlive a restart of the server", async ({ app, page, world }) => {
  world.lane("init", "--name", "Recipes");
  world.env.LANE_TOKEN = "a-token-that-outlives-a-restart";
  const server = await app.serve();

  await test.step("with no token the page asks for one, and then goes where it was sent", async () => {
    app.expectFailure(401, "/api/");
    await page.goto(`${server.url}/table`);
    await page.getByLabel("Link or token").fill("wrong");
    await page.keyboard.press("Enter");
    await expect(page.getByRole("alert")).toContainText("did not accept that token");
    await app.checkAccessibility();
    await page.getByLabel("Link or token").fill(server.link);
    await page.keyboard.press("Enter");
    await expect(page.getByRole("heading", { name: "No tasks yet" })).toBeVisible();
    await expect(page).toHaveTitle("Table · Recipes");
    await expect(page.getByRole("button", { name: "Local board" })).toBeVisible();
  });

  await test.step("a new task's text outlives the dialog and the page", async () => {
    await page.keyboard.press("c");
    await page.keyboard.type("Bake <b>bread</b>");
    await page.getByLabel("Description").fill("With *rye*.");
    await page.getByRole("button", { name: "Labels" }).click();
    await app.pick("oven");
    await app.checkAccessibility();
    await page.reload();
    await page.getByRole("button", { name: "Create a task" }).click();
    await expect(page.getByLabel("Title")).toHaveValue("Bake <b>bread</b>");
    await page.keyboard.press("ControlOrMeta+Shift+Enter");
    await expect(page.getByLabel("Title")).toHaveValue("");
    await page.keyboard.type("Boil soup\n");
    await expect(page.locator("tbody a")).toHaveText(["Bake <b>bread</b>", "Boil soup"]);
    expect(world.show(1)).toMatchObject({ body: expect.stringContaining("With *rye*."), labels: ["oven"] });
  });

  await test.step("the palette finds commands and tasks", async () => {
    await page.keyboard.press("ControlOrMeta+k");
    await app.pick("theme dark");
    await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
    await page.keyboard.press("ControlOrMeta+k");
    await app.pick("rye");
    await expect(page).toHaveURL(/\/task\/1$/);
    await expect(page.getByLabel("Title")).toHaveValue("Bake <b>bread</b>");
    await page.keyboard.press("?");
    await expect(page.getByRole("dialog")).toContainText("Edit the description");
    await app.checkAccessibility();
    await page.keyboard.press("Escape");
  });

  await test.step("with the server gone, a comment is kept; when it is back, the page catches up", async () => {
    app.expectFailure("net::", "/api/");
    await server.stop();
    await expect(page.getByRole("button", { name: "Reconnecting" })).toBeVisible();
    await page.keyboard.press("m");
    await page.keyboard.type("Use the big tin");
    await page.keyboard.press("ControlOrMeta+Enter");
    await expect(page.getByRole("alert")).toContainText("can't be reached");
    world.lane("edit", "1", "--title", "Bake rye bread");
    await app.serve("--port", new URL(server.url).port);
    await expect(page.getByLabel("Title")).toHaveValue("Bake rye bread");
    await page.getByRole("button", { name: "Comment", exact: true }).click();
    await expect(page.getByRole("article")).toContainText("Use the big tin");
  });

  app.expectFailure(404, "/api/tasks/99");
  await app.open("/task/99");
  await expect(page.getByRole("button", { name: "Back to the tasks" })).toBeVisible();
  expect(page.url()).not.toContain("token");
});

test("the sync state follows the remote, and a read-only server offers no change", async ({ app, page, world }) => {
  const remote = join(world.root, "remote.git");
  world.git("init", "--quiet", "--bare", remote);
  world.git("remote", "add", "origin", remote);
  world.lane("init");
  world.create({ title: "Schema", checklist: ["Draw it"] });
  world.lane("sync");
  await app.open("/task/1");
  await expect(page.getByRole("button", { name: "Synced" })).toBeVisible();

  renameSync(remote, `${remote}.away`);
  await page.getByRole("checkbox", { name: "Draw it" }).check();
  const waiting = page.getByRole("button", { name: /Not synced|Changes to publish/ });
  await waiting.click();
  renameSync(`${remote}.away`, remote);
  await page.getByRole("button", { name: "Sync now" }).click();
  await expect(page.getByRole("button", { name: "Synced", exact: true })).toBeVisible();
  expect(world.git("-C", remote, "rev-parse", "refs/lane/board")).toBe(world.git("rev-parse", "refs/lane/board"));

  await app.serve("--read-only");
  await app.open("/board");
  await expect(page.getByText("Read-only")).toBeVisible();
  await expect(page.locator("a.card")).toBeVisible();
  for (const key of ["j", "Shift+ArrowRight", "c", "Enter"]) await page.keyboard.press(key);
  await expect(page.getByRole("checkbox", { name: "Draw it" })).toBeDisabled();
  await expect(page.getByLabel("Title")).not.toBeEditable();
  await expect(page.getByRole("main").getByRole("button")).toHaveText(["", "Comments", "History"]);
  expect(world.show(1).status).toBe("backlog");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true, colorScheme: "dark" });

  test("every view fits, and a held card can be dragged", async ({ app, page, world }) => {
    world.lane("init");
    world.create({ title: "First", labels: ["ui"], due: "2020-01-01" }, { title: `Second ${"long".repeat(40)}`, blocked: "No key" });
    const overflow = () =>
      page.evaluate(() => Math.max(...[...document.querySelectorAll("html, .page, .page-body")].map((box) => box.scrollWidth)));
    await app.open("/board");

    const cards = page.locator("a.card");
    const touch = await page.context().newCDPSession(page);
    const pointIn = async (index: number) =>
      cards
        .nth(index)
        .boundingBox()
        .then((box) => [{ x: (box?.x ?? 0) + 40, y: (box?.y ?? 0) + 8 }]);
    await touch.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: await pointIn(1) });
    await expect(page.locator(".ghost")).toBeVisible();
    await touch.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: await pointIn(0) });
    await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expect(app.toast("L-2: ranked")).toBeVisible();
    await expect(cards).toHaveText([/Second/, /First/]);
    await app.checkAccessibility();

    for (const view of ["Swimlanes", "Table"]) {
      expect(await overflow()).toBe(390);
      await page.getByRole("button", { name: "Menu" }).tap();
      await page.getByRole("link", { name: view }).tap();
      await expect(page.getByRole("heading", { name: view })).toBeVisible();
    }
    await page.getByRole("link", { name: "Second" }).tap();
    await expect(page.getByText("Blocked: No key")).toBeVisible();
    expect(await overflow()).toBe(390);
  });
});
