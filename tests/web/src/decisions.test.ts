import { join } from "node:path";
import { expect, test } from "./harness";

test("the inbox approves and rejects by keys, and never moves on by itself", async ({ app, page, world }) => {
  world.lane("init");
  world.batch(
    { op: "create", title: "Login", status: "review", priority: "critical", body: "Check the **cookie**." },
    { op: "propose", title: "Rewrite it all", priority: "high" },
    { op: "create", title: "Which colour?", awaiting: "input" },
    { op: "create", title: "Plain work" },
  );
  await app.open("/inbox");
  await expect(page.locator(".split-list bdi")).toHaveText(["Login", "Rewrite it all", "Which colour?"]);
  await expect(page.locator(".inbox-task strong")).toHaveText("cookie");
  await app.checkAccessibility();

  await page.keyboard.press("a");
  await expect(app.toast("Approved L-1, now in Done")).toBeVisible();
  await expect(page.getByRole("heading", { name: "Rewrite it all" })).toBeVisible();
  await page.keyboard.press("r");
  await page.keyboard.type("Not a priority");
  await page.keyboard.press("Control+Enter");
  await expect(page.getByRole("heading", { name: "Which colour?" })).toBeVisible();
  expect(world.show(2)).toMatchObject({ status: "cancelled", comments: [{ body: expect.stringContaining("Rejected: Not a priority") }] });

  world.batch({ op: "approve", id: "3" }, { op: "move", id: "4", status: "review" });
  await expect(page.getByText("L-3 awaits no one now.")).toBeVisible();
  await expect(page.locator(".split-list bdi")).toHaveText(["Plain work"]);
  await page.keyboard.press("j");
  await page.getByRole("button", { name: "Approve" }).click();
  await expect(page.getByRole("heading", { name: "Nothing awaits a person" })).toBeVisible();
});

test("on a phone, a refused approval shows the reason and keeps the note", async ({ app, page, world }) => {
  world.lane("init");
  world.create({ title: "Login", status: "review", body: "- [ ] Test it" });
  world.lane("config", "set", "workflow.done.requires", "checklist");
  await page.setViewportSize({ width: 390, height: 800 });
  await app.open("/inbox");
  await page.getByRole("link", { name: "Login" }).click();
  await page.getByLabel("Note or feedback").fill("Nice work");
  app.expectFailure(409, "/api/batch");
  await page.getByRole("button", { name: "Approve" }).click();
  await expect(page.getByRole("alert").filter({ hasText: /checklist/ })).toBeVisible();

  await page.reload();
  await expect(page.getByLabel("Note or feedback")).toHaveValue("Nice work");
  expect(world.show(1).status).toBe("review");
});

test("conflicts are shown side by side, and resolved unless the server is read-only", async ({ app, page, world }) => {
  const ben = join(world.root, "ben");
  world.git("init", "--quiet", "--bare", "../remote");
  world.git("remote", "add", "origin", join(world.root, "remote"));
  world.lane("init");
  world.create({ title: "Login", status: "review", body: "Intro\n\nUse a cookie here." });
  world.lane("config", "set", "sync.mode", "manual");
  world.lane("sync");
  world.git("clone", "--quiet", "../remote", ben);
  world.lane("-C", ben, "edit", "1", "--priority", "low", "--body", "Intro\n\nUse a token here.");
  world.lane("edit", "1", "--priority", "high", "--body", "Intro\n\nUse a session here.");
  world.lane("-C", ben, "sync");
  world.lane("sync");

  await page.emulateMedia({ colorScheme: "dark" });
  await app.serve("--read-only");
  await app.open("/inbox");
  await expect(page.getByText("This server is read-only")).toBeVisible();
  await app.open("/conflicts");
  const conflict = (field: string) => page.getByRole("region", { name: `${field} of L-1` });
  await expect(conflict("Body").locator("mark")).toHaveText(["session", "token"]);
  await expect(page.locator(".conflict").getByRole("button")).toHaveCount(0);

  await app.serve();
  await app.open("/conflicts");
  await expect(conflict("Priority").locator("mark")).toHaveText(["high", "low"]);
  await app.checkAccessibility();
  await conflict("Body").getByRole("button", { name: "Take this" }).click();
  await expect(conflict("Body")).toBeHidden();
  await expect(conflict("Priority")).toBeFocused();
  await page.keyboard.press("1");
  await expect(page.getByRole("heading", { name: "No conflicts" })).toBeVisible();
  expect(world.show(1)).toMatchObject({ priority: "high", body: expect.stringContaining("Use a token here.") });
});

test("selecting upwards with no cursor takes the first row alone", async ({ app, page, world }) => {
  world.lane("init");
  world.batch(...["One", "Two", "Three"].map((title) => ({ op: "create", title })));
  await app.open("/table?sort=number");
  await expect(page.getByRole("checkbox", { name: "Select L-3" })).toBeVisible();
  await page.keyboard.press("Shift+ArrowUp");
  await expect(page.getByRole("checkbox", { name: "Select L-1" })).toBeChecked();
  await expect(page.getByRole("checkbox", { name: "Select L-2" })).not.toBeChecked();
});

test("rejecting a selection passes over the tasks that await no one", async ({ app, page, world }) => {
  world.lane("init");
  world.batch({ op: "propose", title: "Rewrite it all" }, { op: "create", title: "Plain work" });
  await app.open("/table");
  await page.getByRole("checkbox", { name: "Select L-1" }).click();
  await page.getByRole("checkbox", { name: "Select L-2" }).click();
  await page.keyboard.press("ControlOrMeta+k");
  await app.pick("Reject");
  await app.pick("Too much");
  await expect.poll(() => world.show(1).status).toBe("cancelled");
  expect(world.show(2)).toMatchObject({ status: "backlog", comments: [] });
});
