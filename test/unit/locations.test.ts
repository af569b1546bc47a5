// URIs and paths as Windows, macOS and Linux editors spell them.

import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '@shared/settings';
import { hover } from '../../server/src/features/hover';
import { isInside, join, keyOf, locationOf } from '../../server/src/workspace/locations';
import { Workspace } from '../../server/src/workspace/workspace';
import { loadGrammar, openIn } from '../support/documents';

test.each([
  ['file:///c%3A/My%20Game/a.h', 'file:///C:/my game/A.H'],
  ['file:///c%3a/a.h', 'file:/C:/a.h'],
  ['file://NAS/Art/a.h', 'file://nas/art/a.h'],
  ['file://localhost/home/a.h', 'file:///home/a.h'],
  ['file:///100%25/%C3%A4.h', 'file:///100%/%c3%a4.h'],
])('%s and %s are one file', (one, other) => {
  expect(keyOf(locationOf(one))).toBe(keyOf(locationOf(other)));
});

test('letter case counts elsewhere, and a folder is more than a prefix', () => {
  expect(isInside('file:///home/Game/a.h', 'file:///home/game')).toBe(false);
  expect(isInside('file:///c:/Game/a.h', 'file:///c:/game')).toBe(true);
  expect(isInside('file:///c:/game2/a.h', 'file:///c:/game')).toBe(false);
});

test.each([
  ['file:///c:/game/src', '..\\inc\\a.h', 'file:///c:/game/inc/a.h'],
  ['file:///c:/game', '../../../a.h', 'file:///c:/a.h'],
  ['file:///c:/game', '\\sdk\\a.h', 'file:///c:/sdk/a.h'],
  ['file:///c:/game', 'D:\\sdk\\a.h', 'file:///d:/sdk/a.h'],
  ['file://nas/art/src', 'D:/sdk/a.h', 'file:///d:/sdk/a.h'],
  ['file://nas/art/src', '../a.h', 'file://nas/art/a.h'],
  ['file:///c:/game', '\\\\nas\\art\\a.h', 'file://nas/art/a.h'],
  ['vscode-vfs://github/me/game', './a/../b.h', 'vscode-vfs://github/me/game/b.h'],
])('from %s, %s is %s', (folder, path, location) => {
  expect(join(folder, path)).toBe(location);
});

test.each([
  ['file:///C%3A/My%20Game', 'file:///c%3A/my%20game/a.frag', 'file:///c:/my game/inc/k.h'],
  ['file://NAS/art', 'file://nas/art/a.frag', 'file://nas/art/inc/k.h'],
  ['file:///C%23/100%2541', 'file:///C%23/100%2541/a.frag', 'file:///C#/100%41/inc/k.h'],
])('in the folder %s, a header is found and named, and Snap gets the URI back', async (folder, uri, header) => {
  const reader = {
    stamp: async (location: string) => (keyOf(location) === header ? 'unchanged' : undefined),
    read: async () => 'const float K = 0.2;',
    list: async () => ({ files: [], folders: [] }),
  };
  const workspace = new Workspace(reader, loadGrammar);
  workspace.setFolders([folder]);
  const { document, ask } = await openIn(
    workspace,
    uri,
    'glsl',
    '#include "inc\\k.h"\nw = packUnorm2x16(vec2(K, 0.25));',
  );
  const textAt = async (character: number) =>
    (await ask(() => hover(document, { line: 1, character }, DEFAULT_SETTINGS, true)))?.contents.value ?? '';
  expect(await textAt(23)).toContain('in `k.h`');
  const query = /applySnap\?([^)]+)/.exec(await textAt(27))?.[1] ?? '';
  // VS Code undoes the escapes twice.
  for (const json of [decodeURIComponent(query), decodeURIComponent(decodeURIComponent(query))])
    expect(JSON.parse(json)[0].uri).toBe(uri);
});
