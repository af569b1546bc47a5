import { existsSync } from 'node:fs';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { LIMITS } from '@shared/limits';
import { LspClient, span } from '../support/lsp-client';

let client: LspClient;
beforeEach(() => void (client = new LspClient()));
afterEach(async () => expect(await client.stop()).toBe(0));

test('works with no settings and no workspace, and sends no editor links', async () => {
  expect((await client.initialize()).capabilities).toMatchObject({
    hoverProvider: true,
    textDocumentSync: { change: 2 },
  });
  await client.open('untitled:a', 'glsl', 'float a = 0.25;');
  await client.open('file:///c%3A/shaders/a.wgsl', '', 'const a = 0.25;');
  await client.open('file:///a.py', 'python', 'aaaaaaa = 0.25');
  const hover = await client.hover('untitled:a', 0, 11);
  expect(hover).toEqual({ text: expect.stringContaining('64/255'), range: span(0, 10, 14) });
  expect(hover?.text).not.toMatch(/command:|&\w+;/);
  expect((await client.hover('file:///c%3A/shaders/a.wgsl', 0, 11))?.text).toContain('64/255');
  expect([
    await client.hover('file:///a.py', 0, 11),
    await client.hover('file:///unopened.ts', 0, 0),
    await client.hover('untitled:a', 9, 9),
  ]).toEqual([null, null, null]);
});

test.each(['glsl', 'typescript'])('follows edits in %s, with CRLF, a BOM and non-BMP characters', async (language) => {
  await client.initialize();
  await client.open('file:///a', language, '\ufeff// 🎨\r\nx = /* 🎨 */ 0.2;\r\n');
  expect((await client.hover('file:///a', 1, 13))?.range).toEqual(span(1, 13, 16));
  await client.change('file:///a', { range: span(1, 15, 16), text: '6' }, { range: span(0, 1), text: 'y = 1;\r\n' });
  expect(await client.hover('file:///a', 2, 13)).toEqual({
    text: expect.stringContaining('153/255'),
    range: span(2, 13, 16),
  });
  await client.change('file:///a', { text: 'x = 0.4;' });
  expect((await client.hover('file:///a', 0, 5))?.text).toContain('102/255');
});

test('applies pushed settings at once, per language, and reports invalid ones once', async () => {
  await client.initialize();
  await client.open('file:///a', 'mine', 'x = 0.25;');
  await client.open('file:///b', 'hlsl', 'x = 0.25;');
  expect(await client.hover('file:///a', 0, 5)).toBeNull();
  await client.configure({
    languages: { mine: 'glsl' },
    hover: { formats: ['unorm4'], conventions: 'all' },
    '[hlsl]': { hover: { mode: 'known-format' } },
  });
  expect((await client.hover('file:///a', 0, 5))?.text).toContain('| unorm4 | all |');
  expect(await client.hover('file:///b', 0, 5)).toBeNull();
  expect(client.messages).toEqual([expect.stringContaining('In normlens.hover.conventions, ')]);
});

test("pulls each document's settings from an editor that offers them", async () => {
  client.connection.onRequest('workspace/configuration', ({ items }) => [
    { inlayHints: { enabled: items[0].scopeUri.endsWith('on') } },
  ]);
  await client.initialize({ capabilities: { workspace: { configuration: true } } });
  const hints = async (uri: string) => {
    await client.open(uri, 'glsl', 'packUnorm4x8(vec4(0.2));');
    return client.connection.sendRequest('textDocument/inlayHint', { textDocument: { uri }, range: span(0, 0, 30) });
  };
  expect([await hints('file:///on'), await hints('file:///off')]).toMatchObject([[{ label: '→ 51' }], []]);
});

test('publishes diagnostics once typing pauses, offers their fixes, and clears them', async () => {
  const uri = 'file:///a.ts';
  await client.initialize();
  const published = client.nextDiagnostics(uri);
  await client.open(uri, 'typescript', 'const px = new Uint8Array([0.5]);\n');
  await client.change(uri, { range: span(0, 26, 31), text: '4' }, { range: span(1, 0), text: 'px[0] = v * 255;' });
  const diagnostics = await published;
  expect(diagnostics).toMatchObject([{ code: 'truncated-encode', severity: 3, range: span(1, 8, 15) }]);
  const help = new URL(diagnostics[0].codeDescription?.href ?? '');
  expect([help.hash, existsSync(help)]).toEqual(['#truncated-encode', true]);
  const actions = await client.connection.sendRequest('textDocument/codeAction', {
    textDocument: { uri },
    range: span(1, 9),
    context: { diagnostics },
  });
  expect(actions).toMatchObject([
    { title: 'Round with Math.round', isPreferred: true },
    { title: 'Ignore truncated-encode on this line' },
  ]);

  const raised = client.nextDiagnostics(uri);
  await client.configure({ diagnostics: { 'truncated-encode': 'error' } });
  expect(await raised).toMatchObject([{ severity: 1 }]);
  const cleared = client.nextDiagnostics(uri);
  await client.close(uri);
  expect(await cleared).toEqual([]);
});

test('answers hovers while a long check is still running', async () => {
  await client.initialize({ capabilities: { workspace: { configuration: true } } });
  const uri = 'file:///a.glsl';
  const order: string[] = [];
  const checked = client.nextDiagnostics(uri).then(() => order.push('checked'));
  const held = client.heldSettings();
  await client.open(uri, 'glsl', 'x = packUnorm4x8(vec4(0.25, 0.5, 0.75, 0.1));\n'.repeat(8000));
  // The check asks for the settings, and starts on the answer. The hover is right behind that answer.
  await client.together(await held, () => void client.hover(uri, 0, 23).then((hover) => order.push(`${hover?.text}`)));
  await checked;
  expect(order).toEqual([expect.stringContaining('64/255'), 'checked']);
});

test('a request that waited through an edit is refused, not answered from the newer text', async () => {
  await client.initialize({ capabilities: { workspace: { configuration: true } } });
  const held = client.heldSettings();
  await client.open('file:///a', 'glsl', 'x = 0.2;');
  const stale = client.hover('file:///a', 0, 5);
  const release = await held;
  await client.change('file:///a', { text: 'x = 0.4;' });
  release();
  await expect(stale).rejects.toMatchObject({ code: -32801 });
  expect((await client.hover('file:///a', 0, 5))?.text).toContain('102/255');
});

test('refuses a file beyond the limit, with one message', async () => {
  await client.initialize();
  await client.open('file:///huge.glsl', 'glsl', `x = 0.5;${' '.repeat(LIMITS.sourceCharacters)}`);
  expect([await client.hover('file:///huge.glsl', 0, 5), await client.hover('file:///huge.glsl', 0, 5)]).toEqual([
    null,
    null,
  ]);
  expect(client.messages).toEqual([expect.stringContaining('limit of 32 MiB')]);
});

test('a file with a shared ending is read from the edit that makes it a shader', async () => {
  await client.initialize();
  await client.open('file:///fs_a.sc', 'scala', '\nx = 0.2;\nvoid main() {}');
  expect(await client.hover('file:///fs_a.sc', 1, 5)).toBeNull();
  await client.change('file:///fs_a.sc', { range: span(0, 0), text: '$input v_uv' });
  expect((await client.hover('file:///fs_a.sc', 1, 5))?.text).toContain('51/255');
});

test.each([
  ['rust', 'fn f(v: u16) -> f32 { v as f32 /\n255.0 }'],
  ['csharp', 'class A { float F(ushort v) => v /\n255.0f; }'],
  ['html', '<p>1</p><script>x = new Uint16Array(a)[0] /\n255.0</script>'],
])('loads the grammar of %s, and follows edits', async (language, source) => {
  await client.initialize();
  await client.open('file:///a', language, source);
  await client.change('file:///a', { range: span(1, 0, 3), text: '65535' });
  expect((await client.hover('file:///a', 1, 1))?.text).toContain('unorm16');
});
