// Drives VS Code in a browser as a person would.

import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { type Browser, type FrameLocator, type Locator, type Page } from 'playwright-core';
import { launchBrowser } from './browser';
import { ROOT } from './system';
import { type ServerOptions, startVsCodeServer } from './vscode-server';
import { startVsCodeWeb } from './vscode-web';

const MODIFIER = 'ControlOrMeta';
const QUIET_SETTINGS = {
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'breadcrumbs.enabled': false,
  'files.autoSave': 'off',
  'git.enabled': false,
  'typescript.validate.enable': false,
  'javascript.validate.enable': false,
  'typescript.disableAutomaticTypeAcquisition': true,
};

/** Other hosts are cut off. A webview's resources never leave the browser: its service worker answers them. */
export async function offlinePage(browser: Browser, viewport = { width: 1280, height: 900 }): Promise<Page> {
  const context = await browser.newContext({ viewport, permissions: ['clipboard-read', 'clipboard-write'] });
  await context.route(
    (url) =>
      url.hostname !== '127.0.0.1' && !url.hostname.endsWith('.localhost') && !url.hostname.includes('vscode-resource'),
    (route) => route.abort(),
  );
  return context.newPage();
}

async function retried<T>(action: (timeout: number) => Promise<T>): Promise<T> {
  for (let attempts = 1; ; attempts++) {
    try {
      return await action(3000);
    } catch (error) {
      if (attempts === 15) throw error;
    }
  }
}

type Files = Readonly<Record<string, string | Uint8Array>>;

export interface Home {
  readonly name: string;
  readonly lineEnd: '\n' | '\r\n';
}

/** Every character that a URI escapes in its own way. Windows takes no colon in a name, but has one in each drive's. */
export const AWKWARD_HOME: Home = {
  name: `My Gäme${process.platform === 'win32' ? '' : ' c:'} 100%41 #1`,
  lineEnd: '\r\n',
};

const TEXT_FILE = /\.(?!glb|ktx2)\w+$/;

/** A copy of the examples without their settings, so that the editor is as a new user has it. */
export function examplesWith(files: Files, { name, lineEnd }: Home = AWKWARD_HOME): string {
  const folder = join(mkdtempSync(join(tmpdir(), 'normlens-')), name);
  const examples = readdirSync(join(ROOT, 'examples')).filter((each) => each !== '.vscode');
  const own = examples.map(
    (each) => [each, readFileSync(join(ROOT, 'examples', each), TEXT_FILE.test(each) ? 'utf8' : null)] as const,
  );
  for (const [path, content] of [...own, ...Object.entries(files)]) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), typeof content === 'string' ? content.replace(/\r?\n/g, lineEnd) : content);
  }
  return folder;
}

export class Workbench {
  private constructor(
    readonly page: Page,
    /** A copy of `examples/`. */
    readonly folder: string,
    private readonly browser: Browser,
    private readonly server: { stop(): void },
  ) {}

  /** Installs the packaged VSIX. */
  static async start(
    files: Files = {},
    options: ServerOptions & { hasWebGpu?: boolean; home?: Home } = {},
  ): Promise<Workbench> {
    const folder = examplesWith(files, options.home);
    const extensions = [join(ROOT, 'normlens.vsix'), ...(options.extensions ?? [])];
    const server = await startVsCodeServer({
      ...options,
      extensions,
      settings: { ...QUIET_SETTINGS, ...options.settings },
    });
    return Workbench.visit(server.urlFor(folder), folder, server, options.hasWebGpu);
  }

  /** Its files can be read, but not written. */
  static async startOnWeb(files: Files): Promise<Workbench> {
    const folder = examplesWith({ ...files, '.vscode/settings.json': JSON.stringify(QUIET_SETTINGS) });
    const server = await startVsCodeWeb(folder);
    return Workbench.visit(server.url, folder, server);
  }

  private static async visit(
    url: string,
    folder: string,
    server: { stop(): void },
    hasWebGpu?: boolean,
  ): Promise<Workbench> {
    const browser = await launchBrowser(hasWebGpu);
    const page = await offlinePage(browser);
    await page.goto(url);
    await page.locator('.explorer-folders-view .monaco-list-row').first().waitFor({ timeout: 90_000 });
    return new Workbench(page, folder, browser, server);
  }

  async stop(): Promise<void> {
    await this.browser.close();
    this.server.stop();
    rmSync(join(this.folder, '..'), { recursive: true, force: true });
  }

  get quickInput(): Locator {
    return this.page.locator('.quick-input-widget');
  }

  get quickRows(): Locator {
    return this.quickInput.locator('.monaco-list-row');
  }

  /** The webview that is showing. */
  get webview(): FrameLocator {
    return this.page.locator('iframe.webview:visible').last().contentFrame().frameLocator('#active-frame');
  }

  /** The list gives its elements other rows as it is filtered, so a click before that may take the wrong one. */
  private async settledRows(): Promise<void> {
    const rows = async (): Promise<string> => (await this.quickRows.allTextContents()).join();
    for (let before, now = await rows(); now !== before; [before, now] = [now, await rows()])
      await this.page.waitForTimeout(400);
  }

  /** Types into the open quick pick, and takes the row that holds `row`. */
  async pick(text: string, row: string | RegExp = text): Promise<void> {
    await this.quickInput.locator('input[type=text]').fill(text);
    await this.settledRows();
    await this.quickRows.filter({ hasText: row }).first().click();
  }

  /** A row shows its buttons only under the mouse. */
  clickRowButton(rowText: string | RegExp, label: string): Promise<void> {
    const row = this.quickRows.filter({ hasText: rowText }).first();
    return retried(async (timeout) => {
      await row.hover({ timeout });
      await row.getByLabel(label).click({ timeout });
    });
  }

  /** A webview that is still loading takes the focus when it is done, which closes the palette; so this tries again. */
  async command(title: string): Promise<void> {
    const row = this.quickRows.filter({ has: this.page.getByText(title, { exact: true }) }).first();
    await retried(async (timeout) => {
      await this.page.locator('.statusbar').focus();
      await this.page.keyboard.press('F1');
      await this.quickInput.locator('input[type=text]').fill(`>${title}`, { timeout });
      // A click that times out may still have arrived, and trying it again would run the command twice.
      await row.evaluate(
        (element: HTMLElement) => {
          if (!element.checkVisibility()) throw new Error('The palette has closed');
          element.click();
        },
        undefined,
        { timeout },
      );
    });
    await row.waitFor({ state: 'hidden' });
  }

  private explorerItem(file: string): Locator {
    return this.page.locator('.explorer-folders-view').getByText(file, { exact: true });
  }

  open(file: string): Promise<void> {
    return retried(async (timeout) => {
      await this.explorerItem(file).dblclick({ timeout });
      await this.page
        .locator(`.editor-instance .monaco-editor.focused[data-uri$="/${file}"] .view-line`)
        .first()
        .waitFor({ timeout });
    });
  }

  async decodeFile(file: string, entry = 'Decode File as Buffer'): Promise<void> {
    await this.closeEditors();
    await this.chooseInMenu(this.explorerItem(file), entry, this.page.locator('.tab', { hasText: file }));
  }

  /** Takes an entry of the context menu of `target`, and waits for its `effect`. */
  chooseInMenu(target: Locator, entry: string, effect: Locator): Promise<void> {
    return retried(async (timeout) => {
      await this.page.keyboard.press('Escape');
      await target.click({ button: 'right', timeout });
      // The menu ignores clicks for a moment after it opens, but not keys.
      const item = this.page.getByRole('menuitem', { name: entry });
      await item.hover({ timeout });
      await this.page.locator('.action-item.focused').filter({ has: item }).waitFor({ timeout });
      await this.page.keyboard.press('Enter');
      await effect.waitFor({ timeout });
    });
  }

  /** A row of the Variables view. */
  variable(name: string): Locator {
    return this.page
      .locator('.debug-variables .expression .name')
      .getByText(new RegExp(`^${name}\\b`))
      .first();
  }

  /** Opens the viewer on an expression, with a length where the command asks for one. */
  async decodeExpression(expression: string, length?: number): Promise<void> {
    await this.command('NormLens: Decode Debugger Expression');
    const answer = async (prompt: string, text: string): Promise<void> => {
      await this.quickInput.getByText(prompt).waitFor();
      await this.quickInput.locator('input[type=text]').fill(text);
      await this.press('Enter');
    };
    await answer('An array or a pointer', expression);
    if (length !== undefined) await answer('How many', String(length));
  }

  openAsset(file: string): Promise<void> {
    return this.decodeFile(file, 'Open Asset in NormLens');
  }

  async closeEditors(): Promise<void> {
    await this.page.keyboard.press('Escape');
    const dirtyTabs = this.page.locator('.tab.dirty');
    if ((await dirtyTabs.count()) > 0) await this.command('File: Save All Files');
    await dirtyTabs.first().waitFor({ state: 'detached' });
    if ((await this.page.locator('.tab').count()) > 0) await this.command('View: Close All Editors');
    await this.page.locator('.tab').first().waitFor({ state: 'detached' });
  }

  /** The middle of the first place where the editor shows `text`. */
  private async pointOf(text: string): Promise<{ x: number; y: number }> {
    // In one step, since the editor replaces its lines whenever it colours them.
    const found = await this.page.waitForFunction((wanted) => {
      for (const line of document.querySelectorAll('.editor-instance .view-line')) {
        const start = (line.textContent ?? '').replaceAll('\u00a0', ' ').indexOf(wanted);
        if (start < 0) continue;
        const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
        let [node, offset] = [walker.nextNode() as Text, start + Math.floor(wanted.length / 2)];
        for (; offset >= node.length; node = walker.nextNode() as Text) offset -= node.length;
        const range = new Range();
        range.setStart(node, offset);
        range.setEnd(node, offset + 1);
        const box = range.getBoundingClientRect();
        return { x: box.x + box.width / 3, y: box.y + box.height / 2 };
      }
      return undefined;
    }, text);
    return (await found.jsonValue()) as { x: number; y: number };
  }

  async click(text: string): Promise<void> {
    const { x, y } = await this.pointOf(text);
    await this.page.mouse.click(x, y);
  }

  /** Moves the mouse over `text` until a hover with `expected` shows; the server may still be starting. */
  hover(text: string, expected: string): Promise<Locator> {
    const hover = this.page.locator('.monaco-editor .monaco-hover:visible').filter({ hasText: expected });
    return retried(async (timeout) => {
      await this.page.mouse.move(2, 2);
      await this.page.keyboard.press('Escape');
      const { x, y } = await this.pointOf(text);
      await this.page.mouse.move(x, y, { steps: 2 });
      await hover.waitFor({ timeout });
      return hover;
    });
  }

  /** How far below the top of the hover on `text` the words `expected` end, in pixels. */
  depthInHover(text: string, expected: string): Promise<number> {
    // The editor redraws a hover when another extension's part arrives, so both edges are read in one step.
    return retried(async (timeout) => {
      const words = (await this.hover(text, expected)).getByText(expected).first();
      const measure = (element: Element): number => {
        const [whole, part] = [element.closest('.monaco-hover'), element].map((each) => each?.getBoundingClientRect());
        if (!whole || !part?.height) throw new Error('The hover is gone');
        return part.bottom - whole.top;
      };
      return words.evaluate(measure, undefined, { timeout });
    });
  }

  async press(keys: string): Promise<void> {
    await this.page.keyboard.press(keys.replace('Mod', MODIFIER));
  }

  /** The text of a file that has no unsaved edits. Saving it again would rewrite it under the reader, with no sign of when that ends. */
  async unedited(file: string): Promise<string> {
    if ((await this.page.locator('.tab.dirty').count()) > 0) throw new Error('An editor has unsaved edits');
    return readFileSync(join(this.folder, file), 'utf8').replaceAll('\r\n', '\n');
  }

  /** Waits for an edit, and saves it. The tab stays dirty until the write has ended. */
  async saved(file: string): Promise<string> {
    const dirtyTab = this.page.locator('.tab.dirty', { hasText: file });
    await dirtyTab.waitFor();
    await this.command('File: Save');
    await dirtyTab.waitFor({ state: 'detached' });
    return this.unedited(file);
  }

  clipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async photographFailure({ name, result }: { name: string; result?: { state: string } }): Promise<void> {
    if (result?.state === 'fail')
      await this.page.screenshot({ path: join(ROOT, 'out', 'failures', `${name.replace(/\W+/g, '-')}.png`) });
  }

  async theme(name: string): Promise<void> {
    await this.command('Preferences: Color Theme');
    await this.quickRows.filter({ hasText: 'Dark Modern' }).first().waitFor();
    await this.pick(name);
    await this.quickInput.waitFor({ state: 'hidden' });
  }
}
