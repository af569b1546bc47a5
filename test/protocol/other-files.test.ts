import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { FileChangeType } from 'vscode-languageserver';
import { LspClient } from '../support/lsp-client';

let client: LspClient;
let folder: string;
const uriOf = (name: string) => pathToFileURL(join(folder, name)).href;
const header = (value: string) => `const float K = ${value};`;
const hovered = async () => (await client.hover(uriOf('main.glsl'), 1, 22))?.text;

/** The rules that fire in main.glsl once `change` has happened. */
async function rulesAfter(change: () => unknown) {
  const published = client.nextDiagnostics(uriOf('main.glsl'));
  await change();
  return (await published).map(({ code }) => code);
}

const announce = (type: FileChangeType) =>
  client.connection.sendNotification('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf('k.glsl'), type }] });

beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), 'normlens-é '));
  writeFileSync(join(folder, 'k.glsl'), header('0.2'));
  client = new LspClient();
  await client.initialize({ workspaceFolders: [{ uri: uriOf(''), name: 'project' }] });
  await rulesAfter(() => client.open(uriOf('main.glsl'), 'glsl', '#include "k.glsl"\nw = packUnorm4x8(vec4(K));'));
});

afterEach(async () => {
  await client.stop();
  rmSync(folder, { recursive: true });
});

test('an open file wins over the disk, and each edit of it refreshes the files that include it', async () => {
  expect(await hovered()).toMatch(/in `k\.glsl`[^]*51\/255/);
  expect(await rulesAfter(() => client.open(uriOf('k.glsl'), 'glsl', header('2.0')))).toEqual(['out-of-range']);
  expect(await rulesAfter(() => client.change(uriOf('k.glsl'), { text: header('0.4') }))).toEqual([]);
  expect(await hovered()).toContain('102/255');
  await rulesAfter(() => client.close(uriOf('k.glsl')));
  expect(await hovered()).toContain('51/255');
});

test('so does a file that is deleted, or made again', async () => {
  rmSync(join(folder, 'k.glsl'));
  await rulesAfter(() => announce(FileChangeType.Deleted));
  expect(await hovered()).toBeUndefined();
  writeFileSync(join(folder, 'k.glsl'), header('2.0'));
  expect(await rulesAfter(() => announce(FileChangeType.Created))).toEqual(['out-of-range']);
});

test('a change that the editor does not announce is noticed at a later hover', async () => {
  writeFileSync(join(folder, 'k.glsl'), header('0.40'));
  await expect.poll(hovered).toContain('102/255');
});

const SEARCHING = '#include "far.glsl"\nw = packUnorm4x8(vec4(K));';

function writeFar(path: string, value: string) {
  mkdirSync(join(folder, path), { recursive: true });
  writeFileSync(join(folder, path, 'far.glsl'), header(value));
}

test('a header that was found by its name is found again when its folder is renamed', async () => {
  writeFar('old/deep', '0.4');
  await client.change(uriOf('main.glsl'), { text: SEARCHING });
  expect(await hovered()).toContain('102/255');
  renameSync(join(folder, 'old'), join(folder, 'new'));
  writeFar('new/deep', '2.0');
  const changes = [
    { uri: uriOf('old'), type: FileChangeType.Deleted },
    { uri: uriOf('new'), type: FileChangeType.Created },
  ];
  const announceRename = () => client.connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
  expect(await rulesAfter(announceRename)).toEqual(['out-of-range']);
});

test('with no watcher, a file that is opened later sees the header as it is by then', async () => {
  await client.close(uriOf('main.glsl'));
  writeFileSync(join(folder, 'k.glsl'), header('2.00'));
  // What has been read is trusted for a second.
  await setTimeout(1100);
  const published = client.nextDiagnostics(uriOf('b.glsl'));
  await client.open(uriOf('b.glsl'), 'glsl', '#include "k.glsl"\nw = packUnorm4x8(vec4(K));');
  expect((await published).map(({ code }) => code)).toEqual(['out-of-range']);
});

test('with no watcher, a header that is made later in another folder is found', async () => {
  await client.change(uriOf('main.glsl'), { text: SEARCHING });
  expect(await hovered()).toBeUndefined();
  writeFar('later', '0.4');
  await expect.poll(hovered).toContain('102/255');
});
