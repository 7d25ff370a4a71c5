import { expect, type Locator, test } from "./harness";

const PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";

async function dropFile(target: Locator, name: string, type: string, base64: string): Promise<void> {
  const dataTransfer = await target.page().evaluateHandle(
    (file) => {
      const data = new DataTransfer();
      data.items.add(new File([Uint8Array.from(atob(file.base64), (byte) => byte.charCodeAt(0))], file.name, { type: file.type }));
      return data;
    },
    { name, type, base64 },
  );
  await target.dispatchEvent("drop", { dataTransfer });
}

test("a task's properties, links, checklist, thread, attachments and history", async ({ app, page, world }) => {
  world.lane("init");
  const body = "See L-2. <img src=x onerror=alert(1)> [bad](javascript:alert(1))\n\n- [ ] Test\n- [ ] Test again\n- [ ] Ship, with care\n";
  world.create({ title: "Fix login", status: "review", body }, { title: "Rotate keys" });
  world.lane("comment", "1", "Seen on **Safari**", "--claim", "ben");
  await app.open("/task/1");
  const description = page.getByRole("region", { name: "Description" });

  await test.step("text stays text, and boxes tick the right line", async () => {
    await expect(description).toContainText("<img src=x onerror=alert(1)>");
    await expect(description.getByRole("link")).toHaveText(["L-2"]);
    await page.getByRole("checkbox", { name: "Test", exact: true }).check();
    await expect(description).toContainText("1 of 3");
    await page.getByRole("checkbox", { name: "Ship" }).check();
    await expect(description).toContainText("2 of 3");
    expect(world.show(1).body).toContain("- [x] Test\n- [ ] Test again\n- [x] Ship, with care");
  });

  await test.step("properties and links", async () => {
    await page.getByTitle("Set due date").click();
    await app.pick("2031-03-31");
    await expect(page.getByTitle("Set due date")).toHaveText("Mar 31, 2031");
    await page.keyboard.press("l");
    await app.pick("depends on");
    await app.pick("L-2");
    await expect(page.getByRole("region", { name: "Links" }).getByRole("listitem")).toHaveText([/Depends on.*Rotate keys/]);
    await expect(page.getByText("Blocked until")).toBeVisible();
    await app.checkAccessibility();
    await page.getByRole("button", { name: "Unlink L-2" }).click();
    await expect(page.getByText("Blocked until")).toBeHidden();
    await page.getByRole("button", { name: "Subtask" }).click();
    await page.keyboard.type("Write the test\n");
    await expect(page.getByRole("region", { name: "Links" })).toContainText("0 of 1 done");
  });

  await test.step("a reply is sent and edited", async () => {
    await page.getByRole("button", { name: "Reply" }).click();
    await page.keyboard.type("--only there?");
    await page.keyboard.press("ControlOrMeta+Enter");
    await page.getByRole("button", { name: "Edit the comment" }).click();
    await page.getByLabel("Your comment").fill("--only on a Mac?");
    await page.getByRole("button", { name: "Save", exact: true }).click();
    await expect(page.getByRole("article")).toHaveText([/Seen on Safari/, /edited.*--only on a Mac\?/]);
    const [first, reply] = world.show(1).comments;
    expect(reply).toMatchObject({ author: "ana", reply_to: first?.id });
  });

  await test.step("a dropped file is attached, and never replaces one of its name", async () => {
    await dropFile(description, "shot (1).png", "image/png", PIXEL);
    await expect(page.getByRole("link", { name: "shot (1).png" })).toBeVisible();
    await page.keyboard.press("e");
    await dropFile(page.getByLabel("Description, in Markdown"), "shot (1).png", "image/png", PIXEL);
    await expect(page.getByRole("region", { name: "Preview" }).getByRole("img", { name: "shot (1)-2.png" })).toHaveJSProperty(
      "naturalWidth",
      1,
    );
    await page.getByRole("button", { name: "Save", exact: true }).click();
    await page.getByRole("button", { name: "Remove shot (1).png" }).click();
    await expect(app.toast("Removed shot (1).png")).toBeVisible();
    expect(world.show(1).attachments.map(({ name }) => name)).toEqual(["shot (1)-2.png"]);
  });

  await page.getByRole("button", { name: "Approve" }).click();
  await expect(page.getByTitle("Set status")).toContainText("Done");
  await page.getByRole("button", { name: "History" }).click();
  const history = page.getByRole("list", { name: "History" });
  await expect(history.getByRole("listitem").first()).toContainText(/ana.*approve.*review → done/);
  await history.getByText("Changes to the description").last().click();
  await expect(history.locator("ins")).toHaveText(["+ - [x] Test"]);
});

test("a concurrent edit is merged or shown, and typed text is never lost", async ({ app, page, world }) => {
  world.lane("init");
  const lines = (first: string, last: string) => `${first}\n\nMiddle\n\n${last}`;
  world.create({ title: "Plan", body: lines("One", "Two") });
  await app.open("/task/1");
  const editor = page.getByLabel("Description, in Markdown");
  const title = page.getByLabel("Title");
  app.expectFailure(409, "/api/batch");

  await test.step("other lines merge, even after a reload", async () => {
    await page.getByRole("button", { name: "Edit description" }).click();
    await editor.fill(lines("**Mine**", "Two"));
    await expect(page.getByRole("region", { name: "Preview" }).locator("strong")).toHaveText("Mine");
    world.lane("edit", "1", "--body", lines("One", "Theirs"));
    await expect(page.getByText("Saving merges their change")).toBeVisible();
    await page.reload();
    await expect(editor).toHaveValue(lines("**Mine**", "Two"));
    await editor.press("ControlOrMeta+Enter");
    await expect(editor).toBeHidden();
    expect(world.show(1).body).toBe(lines("**Mine**", "Theirs"));
    await expect(page.getByRole("region", { name: "Description" })).toContainText(/Mine\s+Middle\s+Theirs/);
  });

  await test.step("the same line is shown, and nothing is saved until one chooses", async () => {
    await page.keyboard.press("e");
    await editor.fill(lines("**Mine**", "By ana"));
    world.lane("edit", "1", "--body", lines("**Mine**", "By ben"));
    await editor.press("ControlOrMeta+Enter");
    await expect(page.getByRole("alert").locator("ins")).toHaveText("+ By ben");
    await app.checkAccessibility();
    expect(world.show(1).body).toBe(lines("**Mine**", "By ben"));
    await page.getByRole("button", { name: "Discard" }).click();
    await app.toast("Discarded").getByRole("button", { name: "Undo" }).click();
    await expect(editor).toHaveValue(lines("**Mine**", "By ana"));
    await page.getByRole("button", { name: "Replace theirs" }).click();
    await expect(editor).toBeHidden();
    expect(world.show(1).body).toBe(lines("**Mine**", "By ana"));
  });

  await test.step("a description with CRLF line ends merges, though the editor has LF", async () => {
    const withCrLf = (first: string, last: string) => lines(first, last).replaceAll("\n", "\r\n");
    world.batch({ op: "edit", id: "1", body: withCrLf("Three", "Four") });
    await expect(page.getByText("Three")).toBeVisible();
    await page.keyboard.press("e");
    await editor.fill(lines("Mine", "Four"));
    world.batch({ op: "edit", id: "1", body: withCrLf("Three", "Theirs") });
    await editor.press("ControlOrMeta+Enter");
    await expect(editor).toBeHidden();
    expect(world.show(1).body).toBe(lines("Mine", "Theirs"));
  });

  await test.step("a title that someone else changed is not overwritten unasked", async () => {
    await title.fill("My plan");
    world.lane("edit", "1", "--title", "Their plan");
    await expect(page.getByText("changed the title to “Their plan”")).toBeVisible();
    await title.press("Enter");
    await page.getByRole("button", { name: "Save mine" }).click();
    await expect(app.toast("L-1: renamed")).toBeVisible();
    expect(world.show(1).title).toBe("My plan");
  });

  await test.step("a reply to a comment that is removed meanwhile can still be sent", async () => {
    world.lane("comment", "1", "Why?");
    await page.getByRole("button", { name: "Reply" }).click();
    await page.keyboard.type("Because");
    world.lane("comment", "1", "--remove", "1");
    await expect(page.getByRole("article")).toHaveCount(0);
    await page.getByRole("button", { name: "Comment", exact: true }).first().click();
    await expect(page.getByRole("article")).toContainText("Because");
  });

  await test.step("a refused save keeps the text, as does the task's deletion", async () => {
    await page.getByRole("button", { name: "Edit description" }).click();
    await editor.fill("Rewritten");
    world.lane("claim", "1", "--claim", "ben");
    await editor.press("ControlOrMeta+Enter");
    await expect(page.getByRole("alert")).toContainText("claimed by ben");
    app.expectFailure(404, "/api/");
    world.lane("delete", "1", "--yes", "--force");
    await expect(page.getByRole("alert").first()).toContainText("deleted");
    await expect(editor).toHaveValue("Rewritten");
  });
});
