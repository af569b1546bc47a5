// Finding, installing and running the tools that the scripts and tests need.

import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, writeFileSync, symlinkSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';

export const ROOT: string = resolve(__dirname, '..', '..');
const IS_WINDOWS = process.platform === 'win32';

export function findOnPath(names: readonly string[]): string | undefined {
  const endings = IS_WINDOWS ? ['.exe', '.cmd'] : [''];
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .find(existsSync);
}

/** Windows runs `npm` and `code` only through a shell. */
export function run(command: string, args: readonly string[], cwd: string = ROOT): void {
  const quoted = (text: string): string => (IS_WINDOWS ? `"${text}"` : text);
  const program = findOnPath([command]) ?? command;
  const { status, error } = spawnSync(quoted(program), args.map(quoted), { cwd, stdio: 'inherit', shell: IS_WINDOWS });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${error?.message ?? `exit code ${status}`}`);
}

/** Installs Debian packages where we are root, as in a container. Says whether it could. */
export function installPackages(packages: readonly string[]): boolean {
  if (process.getuid?.() !== 0 || !findOnPath(['apt-get'])) return false;
  run('apt-get', ['update', '-qq']);
  run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...packages]);
  return true;
}

export function requireTool(names: readonly string[], packages: readonly string[]): string {
  const tool = findOnPath(names) ?? (installPackages(packages) ? findOnPath(names) : undefined);
  if (!tool)
    throw new Error(
      `The tests need ${names[0]} on the PATH. Install it; on Debian: apt-get install ${packages.join(' ')}`,
    );
  return tool;
}

/** A folder outside the project that `install` fills once. */
export function cachedInstall(name: string, install: (folder: string) => void): string {
  const folder = join(process.env.NORMLENS_CACHE ?? join(homedir(), '.cache', 'normlens'), name);
  const marker = join(folder, 'installed');
  if (!existsSync(marker)) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{}');
    install(folder);
    writeFileSync(marker, '');
  }
  return folder;
}

/** The application behind the `code` command, where there is a screen to run it on. */
export function findDesktopVsCode(): string | undefined {
  const launcher = findOnPath(['code']);
  const hasScreen = process.platform !== 'linux' || Boolean(process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY);
  const places = ['../code', '../Code.exe', '../../../MacOS/Electron', '../../../MacOS/Code'];
  return (
    process.env.VSCODE_PATH ??
    (launcher && hasScreen
      ? places.map((place) => join(dirname(realpathSync(launcher)), place)).find(existsSync)
      : undefined)
  );
}

/** Makes a folder and a link to it. On Windows the link is a junction, which needs no privileges. */
export function linkFolder(target: string, link: string): void {
  mkdirSync(target, { recursive: true });
  symlinkSync(target, link, 'junction');
}
