import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { runTests } from '@vscode/test-electron';
import { buildSync } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../../scripts/support/browser';
import { findDesktopVsCode, ROOT } from '../../scripts/support/system';
import { startVsCodeServer } from '../../scripts/support/vscode-server';
import { examplesWith, offlinePage } from '../../scripts/support/workbench';

const paths = { extensionDevelopmentPath: ROOT, extensionTestsPath: join(ROOT, 'out', 'suite.js') };

/** On Windows, test-electron starts VS Code through a shell, and quotes none of its arguments. */
const quoted = (path: string) => (process.platform === 'win32' ? `"${path}"` : path);

async function runInServer(folder: string) {
  const [server, browser] = [await startVsCodeServer(), await launchBrowser()];
  onTestFinished(() => browser.close().then(server.stop));
  const page = await offlinePage(browser);
  const log: string[] = [];
  await page.exposeFunction('codeAutomationLog', (_: string, args: unknown[]) => log.push(args.join(' ')));
  const code = await new Promise(
    (resolve) =>
      void page.exposeFunction('codeAutomationExit', resolve).then(() => page.goto(server.urlFor(folder, paths))),
  );
  console.log(log.filter((line) => /suite: |AssertionError/.test(line)).join('\n'));
  return code;
}

test('the suite passes in the extension host', { timeout: 540_000 }, async () => {
  buildSync({
    entryPoints: [join(__dirname, 'suite.ts')],
    outfile: paths.extensionTestsPath,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
  });
  const folder = examplesWith({});
  const home = join(folder, '..');
  onTestFinished(() => rmSync(home, { recursive: true, force: true }));
  const desktop = findDesktopVsCode();
  const launchArgs = [quoted(folder), '--disable-extensions', `--user-data-dir=${quoted(join(home, 'data'))}`];
  const own = { extensionDevelopmentPath: quoted(ROOT), extensionTestsPath: quoted(paths.extensionTestsPath) };
  expect(await (desktop ? runTests({ ...own, vscodeExecutablePath: desktop, launchArgs }) : runInServer(folder))).toBe(
    0,
  );
});
