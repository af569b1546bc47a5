// The real VS Code workbench and extension host, from the code-server package, for machines with no desktop VS Code.

import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cachedInstall, run } from './system';

/** VS Code 1.100, the last that runs on Node 20. */
const VERSION = '4.100.3';
const VSCODE = join('node_modules', 'code-server', 'lib', 'vscode');

function serverScript(): string {
  const folder = cachedInstall(`code-server-${VERSION}`, (target) => {
    console.log('Installing VS Code from npm. This happens once, and takes a minute or two.');
    const install = ['install', '--ignore-scripts', '--no-audit', '--loglevel=error'];
    run('npm', [...install, `code-server@${VERSION}`], target);
    for (const part of [VSCODE, join(VSCODE, 'extensions')]) run('npm', [...install, '--omit=dev'], join(target, part));
  });
  // code-server's own entry point needs a native module; VS Code's does not.
  return join(folder, VSCODE, 'out', 'server-main.js');
}

export interface VsCodeServer {
  /** `paths` are extra options of the workbench, such as `extensionDevelopmentPath`. */
  urlFor(folder: string, paths?: Readonly<Record<string, string>>): string;
  stop(): void;
}

export interface ServerOptions {
  readonly extensions?: readonly string[];
  readonly settings?: object;
  readonly asksForTrust?: boolean;
}

export async function startVsCodeServer({
  extensions = [],
  settings = {},
  asksForTrust = false,
}: ServerOptions = {}): Promise<VsCodeServer> {
  const home = mkdtempSync(join(tmpdir(), 'normlens-vscode-'));
  mkdirSync(join(home, 'data', 'Machine'), { recursive: true });
  writeFileSync(
    join(home, 'data', 'Machine', 'settings.json'),
    JSON.stringify({ 'workbench.startupEditor': 'none', ...settings }),
  );
  const common = [serverScript(), '--server-data-dir', home, '--extensions-dir', join(home, 'extensions')];
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  for (const vsix of extensions)
    execFileSync(process.execPath, [...common, '--install-extension', vsix], { env, stdio: 'pipe' });

  // Whoever reaches the server gets a shell, so it listens on loopback and wants a token.
  const token = randomBytes(24).toString('hex');
  const flags = [
    '--host',
    '127.0.0.1',
    '--port',
    '0',
    '--connection-token',
    token,
    '--telemetry-level',
    'off',
    '--accept-server-license-terms',
  ];
  const child = spawn(process.execPath, [...common, ...flags, ...(asksForTrust ? [] : ['--disable-workspace-trust'])], {
    env,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const port = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', (data) => {
      const found = /listening on (\d+)/.exec(String(data))?.[1];
      if (found) resolve(found);
    });
    child.on('exit', (code) => reject(new Error(`The VS Code server exited with code ${code}`)));
  });
  const authority = `127.0.0.1:${port}`;
  return {
    urlFor(folder, paths = {}) {
      const payload = Object.entries(paths).map(([key, path]) => [
        key,
        `vscode-remote://${authority}${pathToFileURL(path).pathname}`,
      ]);
      const query = new URLSearchParams({
        tkn: token,
        folder: `vscode-remote://${authority}${pathToFileURL(folder).pathname}`,
        payload: JSON.stringify(payload),
      });
      return `http://${authority}/?${query}`;
    },
    stop() {
      child.kill();
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
