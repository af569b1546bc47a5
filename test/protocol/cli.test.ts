import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { linkFolder } from '../../scripts/support/system';
import { bytesOf, gltfFile, ktx2File, pngFile } from '../support/assets';
import { CLI } from '../support/lsp-client';

const folder = mkdtempSync(join(tmpdir(), 'normlens-cli-'));
afterAll(() => rmSync(folder, { recursive: true }));

function normlens(command: string | string[], input: string | Uint8Array = '') {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [CLI, ...(typeof command === 'string' ? command.split(' ') : command)],
    { input, cwd: folder, encoding: 'utf8' },
  );
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}

function write(path: string, content: string | Uint8Array) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), content);
}

test('encode', () => {
  expect(normlens('encode unorm8 0.25 --convention gl --json').json().results).toMatchObject([
    {
      convention: 'gl',
      codes: [64],
      allowed: [[63, 64]],
      decoded: ['64/255'],
      errors: [expect.closeTo(0.00098039, 8)],
      bytes: '40',
    },
  ]);
  expect(
    normlens('encode --json snorm8 -0.5 1/3')
      .json()
      .results.map(({ convention, bytes }: Record<string, string>) => `${convention} ${bytes}`),
  ).toEqual(['d3d c02a', 'gl c02a', 'gl-legacy c02a', 'd3d9 c02a', 'vulkan c02a', 'metal c02a', 'webgpu c12a']);
  expect(normlens('encode gl_rgb/gl_unsigned_short_5_6_5 1 0 0 --json').json().results[0]).toMatchObject({
    codes: [31, 0, 0],
    bytes: '00f8',
  });
  expect(normlens('encode unorm8 0.25').stdout).toMatch(
    /0\.25 +unorm8 +all +64 +0x40 +64\/255 = 0\.250980 +\+9\.80e-4/,
  );
});

test('decode', () => {
  expect(normlens('decode unorm8 --json', '00000000: 40  @\n').json()).toMatchObject({
    input: 'xxd',
    byteLength: 1,
    attributes: [{ name: '', format: 'unorm8', codes: [[64]], values: [[64 / 255, 0, 0, 1]] }],
  });
  write('mesh.bin', Uint8Array.of(9, 0x00, 0x7c, 0x80, 9, 0x00, 0xfe, 0x7f, 9, 1));
  const mesh = normlens([
    'decode',
    'h: float16, n: snorm8',
    'mesh.bin',
    '--offset',
    '1',
    '--stride=4',
    '--convention',
    'd3d9',
    '--json',
  ]);
  expect(mesh.json().attributes).toMatchObject([
    {
      name: 'h',
      values: [
        ['Infinity', 0, 0, 1],
        ['NaN', 0, 0, 1],
      ],
    },
    {
      name: 'n',
      codes: [[-128], [127]],
      values: [
        [-128 / 127, 0, 0, 1],
        [1, 0, 0, 1],
      ],
    },
  ]);
  expect([mesh.status, mesh.stderr]).toEqual([0, expect.stringContaining('1 byte at the end is left over')]);
  expect(normlens('decode unorm8x2', '08 40').stdout).toMatch(/8 64 +0\.0313725 0\.250980 0 1/);
  expect(normlens('decode D3DDECLTYPE_SHORT2N', '00 80 ff 7f').stdout).toMatch(/-32768 32767 +-1\.00003 1 0 1/);
});

test('check', () => {
  const fault = '// é\r\nconst px = new Uint8Array([0.2]);';
  write('src/a.ts', fault);
  write('src/bom.ts', `\ufeff${fault}`);
  write('src/latin.ts', Buffer.from(fault, 'latin1'));
  write('src/wide.ts', Buffer.from(`\ufeff${fault}`, 'utf16le'));
  write('src/node_modules/b.js', fault);
  write('src/notes.txt', fault);
  write('mild/a.js', 'const px = new Uint8Array(1); px[0] = v * 255;');
  const found = normlens('check src missing.ts --json');
  expect(found.json().diagnostics).toMatchObject(
    ['a', 'bom', 'latin', 'wide'].map((name) => ({
      file: join('src', `${name}.ts`),
      line: 2,
      column: 28,
      rule: 'fraction-in-integer-array',
      severity: 'warning',
    })),
  );
  expect([found.status, found.stderr]).toEqual([1, expect.stringContaining('missing.ts')]);
  expect(normlens('check src/node_modules').stdout).toContain('b.js:2:28: warning:');
  expect(normlens('check mild')).toMatchObject({ status: 0, stdout: expect.stringContaining('[truncated-encode]') });
});

test.each([
  ['frobnicate', 'unknown command'],
  ['encode unorm8', 'at least one value'],
  ['encode unorm99 1', '1 to 32 bits'],
  ['encode unorm8 x', '"x" is not a number'],
  ['encode rgba8unorm 1', 'takes 4'],
  ['encode unorm8 1 --convention dx', 'unknown convention'],
  ['encode unorm8 1 --convention', 'needs a value'],
  ['encode unorm8 1 --fast', 'unknown option'],
  ['decode unorm8 nowhere.bin', 'no such file'],
  ['decode unorm8 --offset -1', 'whole number'],
  ['decode unorm8 --input morse', 'unknown input form'],
  ['decode unorm8', '"zz" at line 1, column 4'],
  ['check nowhere', 'no such file'],
  ['lsp', '--stdio'],
])('%s exits with 2 and one line', (command, cause) => {
  const { status, stdout, stderr } = normlens(command, '00 zz');
  expect([status, stdout, stderr.trimEnd().split('\n')]).toEqual([2, '', [expect.stringContaining(cause)]]);
});

test.each(['--help', 'encode --help', 'decode -h'])('%s', (command) => {
  expect(normlens(command)).toMatchObject({ status: 0, stdout: expect.stringMatching(/normlens (en|de)code/) });
});

test('check follows includes, by --include where several files have the name', () => {
  write('project/a/main.glsl', '#include "k.h"\nvoid main() { w = packUnorm4x8(vec4(K)); }');
  write('project/hot/k.h', 'const float K = 2.0;');
  expect(normlens('check project').stdout).toContain('main.glsl:2:37: warning');
  write('project/cold/k.h', 'const float K = 0.5;');
  expect(normlens('check project').stdout).toBe('0 findings in 3 files\n');
  expect(normlens('check project/a --include project/hot').stdout).toContain('[out-of-range]');
});

test('check says what it skipped, and reads a shared ending only where it is a shader', () => {
  const fault = 'void main() { w = packUnorm4x8(vec4(2.0)); }';
  write('mixed/build.sh', `#!/bin/sh\necho '${fault}'`);
  for (const name of ['a.py', 'b.PY', 'Makefile']) write(`mixed/${name}`, fault);
  expect(normlens('check mixed')).toMatchObject({
    status: 0,
    stdout: 'Found nothing to check\nSkipped 4 files: 2 .py, 1 with no ending, 1 .sh\n',
  });
  expect(normlens('check mixed/build.sh')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not plainly a shader'),
  });
  write('mixed/fs_sky.sc', `$input v_uv\n${fault}`);
  expect(normlens('check mixed --json').json()).toMatchObject({
    diagnostics: [{ rule: 'out-of-range', line: 2 }],
    checked: 1,
    skipped: { '.py': 2, '.sh': 1, '': 1 },
  });
});

test("takes an engine's name, and lists the choices of one that the platform settles", () => {
  expect(normlens('decode SDL_PIXELFORMAT_ARGB8888 --json', 'ff 00 00 33').json().attributes[0].values).toEqual([
    [0, 0, 1, 0.2],
  ]);
  expect(normlens('encode RenderTextureFormat.DefaultHDR 1')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('platform'),
  });
});

test('list and read an asset, whatever its name', () => {
  write(
    'texture.bin',
    ktx2File({ vkFormat: 139, width: 5, height: 1, levels: [new Uint8Array(16), bytesOf([51, 0, 0, 0, 0, 0, 0, 0])] }),
  );
  expect(normlens('list texture.bin').stdout).toMatch(/--level 1 +VK_FORMAT_BC4_UNORM_BLOCK +2×1 +8 bytes/);
  const { flags } = normlens('list texture.bin --json').json().parts[1];
  expect(normlens(['read', 'texture.bin', ...flags, '--json']).json()).toMatchObject({
    input: 'ktx2',
    width: 2,
    height: 1,
    attributes: [
      {
        scales: [8925],
        codes: [[1785], [1785]],
        values: [
          [0.2, 0, 0, 1],
          [0.2, 0, 0, 1],
        ],
      },
    ],
  });
  expect(normlens('read texture.bin --level 2')).toMatchObject({
    status: 2,
    stderr: 'normlens: texture.bin: there is no level 2; the last is 1\n',
  });
  expect(normlens('decode uint8 texture.bin')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/KTX 2.*normlens read/),
  });
  expect(normlens('read -', pngFile({ rows: [[[51]]], depth: 8, colourType: 0 })).stdout).toMatch(/51 +0.2 0.2 0.2 1/);
});

test('decode takes a block format with a width', () => {
  expect(
    normlens('decode bc4-r-unorm --width 1 --height 1 --json', '33 00 00 00 00 00 00 00').json().attributes[0].values,
  ).toEqual([[0.2, 0, 0, 1]]);
  expect(normlens('decode bc4-r-unorm', '00')).toMatchObject({ status: 2, stderr: expect.stringContaining('--width') });
});

test("a glTF's URIs stay inside its folder", () => {
  const uris = ['data/in.bin', '../out.bin', 'link/out.bin'];
  const accessors = uris.map((_, bufferView) => ({ bufferView, componentType: 5121, type: 'SCALAR', count: 1 }));
  write(
    'model/a.gltf',
    gltfFile({
      accessors,
      bufferViews: uris.map((_, buffer) => ({ buffer, byteLength: 1 })),
      buffers: uris.map((uri) => ({ uri })),
    }),
  );
  write('model/data/in.bin', 'a');
  write('out.bin', 'b');
  linkFolder(join(folder, 'elsewhere'), join(folder, 'model/link'));
  write('elsewhere/out.bin', 'b');
  const outside = expect.stringContaining("outside the asset's folder");
  expect(
    normlens('list model/a.gltf --json')
      .json()
      .parts.map(({ problem }: { problem?: string }) => problem),
  ).toEqual([undefined, outside, outside]);
  expect(normlens('read model/a.gltf --json').json().attributes[0].codes).toEqual([[97]]);
});
