import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { range } from '@shared/collections';
import { LIMITS } from '@shared/limits';
import { DEFAULT_SETTINGS } from '@shared/settings';
import { linkFolder } from '../../scripts/support/system';
import { DISK_READER } from '../../server/src/disk-reader';
import { hover } from '../../server/src/features/hover';
import { Workspace } from '../../server/src/workspace/workspace';
import { hoverText, loadGrammar, openIn, type OtherFiles } from '../support/documents';
import { check, languageOf } from '../support/faults';
import { expectHover } from '../support/hover-cases';

const hoverIn = (path: string, source: string, files: OtherFiles, includePaths: string[] = []) =>
  hoverText(languageOf(path), source, { includePaths }, { files, path });

const INCLUDE = '#include "k.glsl"\nx = ‸K;';
const IMPORT = (specifier: string) => `import { K } from '${specifier}';\nx = ‸K;`;
const [K, OTHER_K, EXPORTED] = ['const float K = 0.2;', 'const float K = 0.4;', 'export const K = 0.2;'];
const paths = (more = '') => `{ // comment\n"compilerOptions": { ${more} "paths": { "@/*": ["src/*"], }, } }`;

test.each<[string, string, string, OtherFiles, string[]?]>([
  ['beside the file first', 's/a.glsl', INCLUDE, { 's/k.glsl': K, 'inc/k.glsl': OTHER_K }, ['inc']],
  ['then by the setting', 's/a.glsl', INCLUDE, { 'inc/k.glsl': K, 'old/k.glsl': OTHER_K }, ['${workspaceFolder}/inc']],
  ['then by a unique match', 's/a.glsl', INCLUDE, { 'lib/k.glsl': K, 'node_modules/k.glsl': OTHER_K }],
  ['by the end of its path', 'a.hlsl', '#include <lib\\k.h>\nx = ‸K;', { 'x/lib/k.h': K, 'x/old/k.h': OTHER_K }],
  ['through another include', 'a.glsl', INCLUDE, { 'k.glsl': '#include "../project/d/k.h"', 'd/k.h': '#define K 0.2' }],
  ['in a cycle', 'a.glsl', INCLUDE, { 'k.glsl': `#include "a.glsl"\n#include "k.glsl"\n${K}` }],
  ['by an import', 'a.ts', IMPORT('./k.js'), { 'k.ts': EXPORTED }],
  ['by a renamed default', 'a.js', "import K from './k';\nx = ‸K;", { 'k.js': 'export default 0.2;' }],
  ['by a namespace', 'a.ts', "import * as all from './k';\nx = all.‸K;", { 'k.ts': EXPORTED }],
  [
    'by re-exports',
    'a.ts',
    IMPORT('./d'),
    {
      'd/index.ts': "export * from './b';",
      'd/b.ts': "export { J as K } from '../k';",
      'k.ts': 'export const J = 0.2;',
    },
  ],
  ['by tsconfig paths', 'src/a.ts', IMPORT('@/k'), { 'tsconfig.json': paths(), 'src/k.ts': EXPORTED }],
  [
    'by an extended tsconfig',
    'a.ts',
    IMPORT('@/k'),
    { 'tsconfig.json': '{ "extends": "./c/base" }', 'c/base.json': paths('"baseUrl": "..",'), 'src/k.ts': EXPORTED },
  ],
  [
    'by a WESL import',
    'd/a.wesl',
    'import package::lib::k::{J, K};\nconst x = ‸K;',
    { 'lib/k.wesl': 'const K = 0.2;' },
  ],
  ['by a WESL path', 'a.wesl', 'const x = super::k::‸K;', { 'k.wgsl': 'const K = 0.2;' }],
  ['by a Slang import', 'a.slang', 'import lib.k_file;\nfloat x = ‸K;', { 'lib/k-file.slang': `public static ${K}` }],
])('a constant is found %s, and its file is named', async (_, path, source, files, includePaths) => {
  const text = await hoverIn(path, source, files, includePaths);
  expectHover(text, ['51/255']);
  expect(text).toMatch(/^.* in `k[\w.-]+`/);
});

test.each<[string, string, string, OtherFiles]>([
  ['is missing', 'a.glsl', INCLUDE, {}],
  ['is ambiguous', 'a.glsl', INCLUDE, { 'b/k.glsl': K, 'c/k.glsl': K }],
  ['is disabled', 'a.glsl', `#if 0\n#include "k.glsl"\n#endif\nx = ‸K;`, { 'k.glsl': K }],
  ['is a package', 'a.ts', IMPORT('k'), { 'node_modules/k/index.ts': EXPORTED, 'k.ts': EXPORTED }],
  ['does not export it', 'a.ts', IMPORT('./k'), { 'k.ts': 'const K = 0.2;' }],
  ['only leads back', 'a.ts', IMPORT('./k'), { 'k.ts': "export { K } from './j';", 'j.ts': "export * from './k';" }],
  [
    'is the last of very many',
    'a.glsl',
    '#include "0.h"\nx = ‸K;',
    Object.fromEntries(range(1000).map((n) => [`${n}.h`, n < 999 ? `#include "${n + 1}.h"` : K])),
  ],
])('a name is unknown where its file %s', async (_, path, source, files) => {
  expect(await hoverIn(path, source, files)).toBeUndefined();
});

test("a destination in another file is named with that file's name", async () => {
  const files = { 'io.glsl': 'layout(r16) uniform image2D a;\nvoid put(float v) { imageStore(a, p, vec4(v)); }' };
  expectHover(await hoverIn('a.glsl', '#include "io.glsl"\nvoid f() { put(‸0.2); }', files), [
    '^as unorm16',
    '^io.glsl',
  ]);
});

test.each<[string, string, string, OtherFiles]>([
  [
    'out-of-range',
    'ts',
    "import { SKY } from './k';\ngl.clearColor(...SKY);",
    { 'k.ts': 'export const SKY = [51, 102, 204, 1];' },
  ],
  [
    'out-of-range',
    'c',
    '#include "k.h"\nvoid f() { clear(51, 102, 204); }',
    { 'k.h': '#include <GL/gl.h>\nstatic void clear(float r, float g, float b) { glClearColor(r, g, b, 1); }' },
  ],
  [
    'scale-off-by-one',
    'js',
    "import { unit } from './k';\ngl.clearColor(unit(w & 255), 0, 0, 1);",
    { 'k.js': 'export const unit = (b) => b / 256;' },
  ],
  [
    'missing-sign-extension',
    'glsl',
    '#include "k.h"\nfloat f(uint w) { return snorm(w & 1023u); }',
    { 'k.h': 'float snorm(uint c) { return float(c) / 511.0; }' },
  ],
])('%s is reported in the %s file that brings it out', async (rule, ending, source, files) => {
  const { findings } = await check(ending, source, DEFAULT_SETTINGS, files);
  expect(findings.map((finding) => finding.rule)).toEqual([rule]);
  expect(findings[0].span.start).toBeGreaterThan(source.indexOf('\n'));
});

test("a library's header does not make its user an OpenGL ES program", async () => {
  const source = '#include "glfw3.h"\nvoid f() { glTexImage2D(t, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, p); }';
  const files = { 'glfw3.h': '#ifdef GLFW_INCLUDE_ES2\n#include <GLES2/gl2.h>\n#endif' };
  expect((await check('c', source, DEFAULT_SETTINGS, files)).findings).toMatchObject([
    { rule: 'unsized-internalformat' },
  ]);
});

describe('on disk', () => {
  const outside = mkdtempSync(join(tmpdir(), 'normlens-'));
  const folder = join(outside, 'work space');
  mkdirSync(folder);
  afterAll(() => rmSync(outside, { recursive: true }));
  writeFileSync(join(outside, 'k.h'), K);
  writeFileSync(join(folder, 'plain.h'), K);
  writeFileSync(join(folder, 'huge.h'), K + ' '.repeat(LIMITS.otherFileBytes));

  async function hoverThrough(specifier: string, folders = [folder]) {
    const workspace = new Workspace(DISK_READER, loadGrammar);
    workspace.setFolders(folders.map((each) => pathToFileURL(each).href));
    const uri = pathToFileURL(join(folder, 'a.glsl')).href;
    const { document, ask } = await openIn(workspace, uri, 'glsl', `#include "${specifier}"\nx = K;`);
    return (await ask(() => hover(document, { line: 1, character: 4 }, DEFAULT_SETTINGS)))?.contents.value;
  }

  test('a file is read inside the workspace, or with none beside the document', async () => {
    expect(await hoverThrough('plain.h')).toContain('51/255');
    expect(await hoverThrough('plain.h', [])).toContain('51/255');
    expect(await hoverThrough('../k.h', [outside])).toContain('51/255');
  });

  test.each(['../k.h', join(outside, 'k.h'), 'huge.h', '.'])('%s is not read', async (specifier) => {
    expect([await hoverThrough(specifier), await hoverThrough(specifier, [])]).toEqual([undefined, undefined]);
  });

  test('neither is a file behind a link that leads out', async () => {
    linkFolder(join(outside, 'elsewhere'), join(folder, 'link'));
    writeFileSync(join(outside, 'elsewhere', 'linked.h'), K);
    expect(await hoverThrough('link/linked.h')).toBeUndefined();
  });

  // Windows has no FIFO.
  test.skipIf(process.platform === 'win32')('nor a FIFO', async () => {
    execFileSync('mkfifo', [join(folder, 'fifo.h')]);
    expect(await hoverThrough('fifo.h')).toBeUndefined();
  });
});
