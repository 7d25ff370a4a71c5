import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { type Server, World } from "./world";

export { expect, type Locator, type Page };

/** The web board in a page. Any error on its console fails the test, as does any request to another origin. */
export class App {
  readonly errors: string[] = [];
  private readonly allowed: RegExp[] = [];
  private readonly origins = new Set<string>();
  private server: Server | undefined;

  constructor(
    readonly page: Page,
    private readonly world: World,
  ) {
    page.on("pageerror", (error) => this.errors.push(error.stack ?? error.message));
    page.on("console", (message) => {
      const text = `${message.text()} ${message.location().url}`;
      if (message.type() === "error" && !this.allowed.some((pattern) => pattern.test(text))) this.errors.push(text);
    });
    page.on("request", (request) => {
      const { protocol, origin } = new URL(request.url());
      if (protocol.startsWith("http") && !this.origins.has(origin)) this.errors.push(`A request went to ${request.url()}`);
    });
  }

  /** Starts the server that `open` uses, with these options. */
  async serve(...args: string[]): Promise<Server> {
    this.server = await this.world.serve(...args);
    this.origins.add(this.server.url);
    return this.server;
  }

  /** Loads a path with the server's token, and starts the server if there is none. */
  async open(path: string): Promise<void> {
    const server = this.server ?? (await this.serve());
    await this.page.goto(server.url + path + new URL(server.link).hash);
    await expect(this.page.getByRole("heading", { level: 1 }).first()).toBeVisible();
  }

  /** Chromium logs each failed request as an error. A test that causes one names its status or network error, and its path. */
  expectFailure(status: number | "net::", path: string): void {
    this.allowed.push(new RegExp(`^Failed to load resource: .*${status}.* http\\S+${path}`));
  }

  toast(text: string | RegExp): Locator {
    return this.page.locator(".toast").filter({ hasText: text });
  }

  /** Types into the open picker, and takes its first choice. */
  async pick(text: string): Promise<void> {
    const field = this.page.locator("dialog.picker").getByRole("combobox");
    await field.fill(text);
    await field.press("Enter");
  }

  /** Fails on any serious or critical finding of axe-core. */
  async checkAccessibility(): Promise<void> {
    const { violations } = await new AxeBuilder({ page: this.page })
      .options({ resultTypes: ["violations"], preload: false })
      .setLegacyMode()
      .analyze();
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect(serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.target}: ${node.failureSummary}`))).toEqual([]);
  }
}

export const test = base.extend<{ world: World; app: App }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  world: async ({}, use) => {
    const world = new World();
    await use(world);
    await world.dispose();
  },
  app: async ({ page, world }, use) => {
    const app = new App(page, world);
    await use(app);
    expect([...app.errors], "errors on the console").toEqual([]);
  },
});
