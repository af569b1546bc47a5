import { describe, expect, test } from 'vitest';
import { DEFAULT_SETTINGS, readSettings } from '@shared/settings';
import { dialectOf } from '@shared/languages/dialects';
import manifest from '../../package.json';
import { arrayContextAt, constantsIn } from '../../server/src/features/array-items';
import { codeActions } from '../../server/src/features/code-actions';
import { inlayHints } from '../../server/src/features/inlay-hints';
import { inspectionAt } from '../../server/src/features/inspection';
import { atCursor, hoverText, openDocument } from '../support/documents';
import { sourceOf } from '../support/selections';

test.each([
  ['wgsl', 'const K = 0.2; let w = pack4x8snorm(vec4f(-0.5, K, x, 1)) + 0.25;', ['→ 25', '→ -63', '→ 25', '→ 127']],
  ['typescript', 'new Int8BufferAttribute([-127, 64], 2, true); f(0.5);', ['→ -1', '→ 0.504']],
  ['typescript', 'new Uint16Array([0x3C00]); gl.clearColor(0.2, 0, 0, 1);', []],
  ['glsl', 'v = unpackUnorm2x16(0xFFFF0000u);', ['→ 0, 1']],
])('inlay hints in %s', async (language, source, labels) => {
  const { document, ask } = await openDocument(language, source);
  const everything = document.rangeOf({ start: 0, end: source.length });
  const hints = await ask(() => inlayHints(document, everything, { ...DEFAULT_SETTINGS, 'inlayHints.enabled': true }));
  expect(hints.map(({ label }) => label)).toEqual(labels);
  expect(await ask(() => inlayHints(document, everything, DEFAULT_SETTINGS))).toEqual([]);
});

describe('snapping', () => {
  const snaps = async (language: string, source: string, isRequested: boolean) => {
    const { document, position, ask } = await atCursor(language, source);
    const actions = await ask(() =>
      codeActions(document, { start: position, end: position }, { kinds: ['snap'], isRequested }, DEFAULT_SETTINGS),
    );
    return actions.map(({ edits }) => edits[0].newText);
  };

  // 64/255 = 0.25098039…, -63/127 = -0.49606299…, and the half nearest to 0.3 is 0.300048828125.
  test.each([
    ['glsl', 'packUnorm4x8(vec4(‸0.25))', '0.2509804'],
    ['wgsl', 'pack4x8snorm(vec4(-‸0.5f))', '-0.496063f'],
    ['glsl', 'packUnorm4x8(vec4(‸0.999))', '1.0'],
    ['c', 'glClearColor(‸.25F, 0, 0, 0);', '0.2509804F'],
    ['typescript', 'gl.clearColor(‸0.001, 0, 0, 0);', '0'],
    ['metal', 'half h = ‸0.3;', '0.30004883'],
    ['glsl', 'packUnorm4x8(vec4(‸0.2509804))', undefined],
  ])('%s: %s', async (language, source, text) => {
    expect(await snaps(language, source, false)).toEqual(text ? [text] : []);
  });

  test('with no known format it waits to be asked', async () => {
    expect(await snaps('glsl', 'a = ‸0.25;', false)).toEqual([]);
    expect(await snaps('glsl', 'a = ‸0.25;', true)).toEqual(['0.2509804', '0.2519685', '0.2500038']);
  });
});

test('the links are for the first format that holds the value', async () => {
  expect(await hoverText('glsl', 'a = -‸0.25;', {}, { commandLinks: true })).toContain('Snap to -32/127');
});

test('links appear only for a client that runs them', async () => {
  expect(await hoverText('glsl', 'a = ‸0.25;')).not.toContain('command:');
  expect(
    (await hoverText('glsl', 'a = ‸0.25;', {}, { commandLinks: true }))?.match(/\[.*?\]\(command:[\w.]+/g),
  ).toEqual([
    '[Inspect](command:normlens.inspectValue',
    '[Copy](command:normlens.copyText',
    '[Snap to 64/255](command:normlens.applySnap',
  ]);
});

test.each([
  ['typescript', 'const a = ‸2.5;', { value: '2.5', kind: 'unorm', bits: 8 }],
  ['typescript', 'f(‸128);', { value: '128/255', kind: 'unorm', bits: 8 }],
  ['typescript', 'Int16Array.of(‸-5);', { value: '-5/32767', kind: 'snorm', bits: 16 }],
  ['cpp', 'double rate = -‸0.25;', { value: '-0.25', kind: 'snorm', bits: 8 }],
])('the inspector opens on %s: %s', async (language, source, expected) => {
  const { document, position, ask } = await atCursor(language, source);
  expect(await ask(() => inspectionAt(document, position))).toMatchObject(expected);
});

test.each([
  ['typescript', 'const a = new Int16Array([‸-1, 2]);', { element: { kind: 'snorm', bits: 16 } }],
  ['typescript', 'new Uint8BufferAttribute([1, ‸2, 3], 3, true);', { format: 'unorm8x3' }],
  ['c', 'typedef uint16_t T; T a[][2] = {{1, ‸2}, {3, 0x4}};', { element: { kind: 'unorm', bits: 16 } }],
])('the context of the array in %s: %s', async (language, source, expected) => {
  const { document, position, ask } = await atCursor(language, source);
  expect(await ask(() => arrayContextAt(document, position))).toMatchObject(expected);
});

test.each([
  ['typescript', 'const K = 5;\nf([-1, «K * 2», «x»]);', [['10'], null]],
  ['glsl', 'const float K = 0.5; vec3 a[] = vec3[](«vec3(K)», vec3(«1 / 2», 0, 0));', [['0.5', '0.5', '0.5'], ['0']]],
] as const)('the constants among the items in %s: %s', async (language, marked, expected) => {
  const { text, selections } = sourceOf(language, marked);
  const { document, ask } = await openDocument(language, text);
  expect(await ask(() => constantsIn(document, selections))).toEqual(expected);
});

describe('settings', () => {
  test('the manifest declares each, per language, with the same default', () => {
    const declared = manifest.contributes.configuration.flatMap(({ properties }) => Object.entries(properties));
    expect(
      Object.fromEntries(declared.map(([key, { default: value }]) => [key.replace('normlens.', ''), value])),
    ).toEqual(DEFAULT_SETTINGS);
    expect(declared.filter(([, { scope }]) => scope !== 'language-overridable')).toEqual([]);
  });

  test('an invalid one keeps its default, and a language section wins', () => {
    const { settings, problems } = readSettings(
      {
        hover: { formats: ['unorm99'], mode: 'off' },
        '[glsl]': { 'hover.mode': 'known-format' },
        diagnostics: { 'half-range': 3 },
      },
      ['glsl'],
    );
    expect(settings).toEqual({ ...DEFAULT_SETTINGS, 'hover.mode': 'known-format' });
    expect(problems).toEqual([
      expect.stringMatching(/^In normlens.hover.formats, unknown format "unorm99"; .* The default is used\.$/),
      expect.stringContaining('In normlens.diagnostics.half-range, 3 is not one of error'),
    ]);
  });

  test('one slip in a list or a map costs only itself, and is named', () => {
    const { settings, problems } = readSettings({
      hover: { formats: ['unorm10', 'snrom8'] },
      languages: { mine: 'glsl', other: 'gsls' },
    });
    expect(settings).toMatchObject({ 'hover.formats': ['unorm10'], languages: { mine: 'glsl' } });
    expect(problems).toEqual([
      expect.stringMatching(/"snrom8"; the nearest name is snorm8.* The rest of the setting is used/),
      expect.stringContaining('"gsls" is no language'),
    ]);
  });

  test.each([
    ['plaintext', 'C:\\a\\b.VERT', 'glsl'],
    ['some-extension', '/a.wgsl', 'wgsl'],
    ['shaderslang', '/a', 'slang'],
    ['cpp', '/a.metal', 'metal'],
    ['fsharp', '/a.fs', undefined],
    ['mine', '/a.txt', 'hlsl'],
    ['c', '/a.c', undefined],
  ])('%s at %s', (languageId, path, id) => {
    expect(dialectOf(languageId, path, { mine: 'hlsl', c: 'off' })?.id).toBe(id);
  });
});
