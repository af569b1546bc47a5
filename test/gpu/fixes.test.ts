// A fix that breaks the code removes its warning too. So every fault, and the result of its every fix, goes to a compiler.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { requireTool } from '../../scripts/support/system';
import { FAULTS, fixedSources } from '../support/faults';
import { openGpuPage } from '../support/gpu-page';

const folder = mkdtempSync(join(tmpdir(), 'normlens-fixes-'));
let page: Awaited<ReturnType<typeof openGpuPage>>;
let [compiler, glslang] = ['', ''];
beforeAll(async () => {
  compiler = requireTool(['cc', 'gcc', 'clang'], ['gcc', 'libc6-dev']);
  glslang = requireTool(['glslangValidator', 'glslang'], ['glslang-tools']);
  page = await openGpuPage();
});
afterAll(async () => {
  await page?.close();
  rmSync(folder, { recursive: true, force: true });
});

/** In place of GL's header. */
const GL_DECLARATIONS = `
typedef unsigned GLenum;
typedef int GLint;
typedef unsigned char GLubyte;
enum { GL_TEXTURE_2D, GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_RGB, GL_RGBA, GL_BGRA };
enum { GL_R3_G3_B2, GL_RGB4, GL_RGB5, GL_RGB565, GL_RGB8, GL_RGB10, GL_RGB12, GL_RGB16, GL_RGB16F, GL_RGB32F, GL_SRGB8 };
enum { GL_RGBA2, GL_RGBA4, GL_RGB5_A1, GL_RGBA8, GL_RGB10_A2, GL_RGBA12, GL_RGBA16, GL_RGBA16F, GL_RGBA32F, GL_SRGB8_ALPHA8 };
void glClearColor(float, float, float, float);
enum { GL_FLOAT };
void glVertexAttribPointer(unsigned, int, GLenum, int, int, const void *);
void glColor3f(float, float, float);
void glTexImage2D(GLenum, GLint, GLint, int, int, GLint, GLenum, GLenum, const void *);
void glTexStorage2D(GLenum, int, GLenum, int, int);
`;

function toolErrors(tool: string, flags: readonly string[], file: string, source: string) {
  writeFileSync(join(folder, file), `${source}\n`);
  const { status, stdout, stderr } = spawnSync(tool, [...flags, file], { cwd: folder, encoding: 'utf8' });
  return status === 0 ? [] : [`${stdout}${stderr}`];
}

const glslErrors = (source: string) => toolErrors(glslang, [], 'a.frag', source);
const hlslErrors = (source: string) =>
  toolErrors(glslang, ['-D', '-V', '-S', 'frag', '-e', 'main', '-o', 'a.spv'], 'a.hlsl', source);
const cErrors = (source: string) =>
  toolErrors(
    compiler,
    ['-std=c99', '-pedantic-errors', '-Werror=implicit-function-declaration', '-fsyntax-only'],
    'a.c',
    GL_DECLARATIONS + source,
  );

/**
 * No Metal compiler runs here. glslang's HLSL compiler stands in, since it shares Metal's vector types and `h` suffix,
 * with pointers rewritten as `inout`. That checks a fix's syntax, and none of Metal's own typing rules.
 */
function metalErrors(source: string) {
  const asHlsl = source
    .replace(/device (\w+)\*/g, 'inout $1')
    .replaceAll('->', '.')
    .replace(/\b(u?)char/g, '$1int');
  return hlslErrors(`${asHlsl}\nvoid main() {}`);
}

/** SwiftShader has no `shader-f16`, so f32 stands in for f16, and `f` for the suffix `h`. The range of f16 goes unchecked. */
function wgslErrors(source: string) {
  return page.call('wgslErrors', source.replace('enable f16;', 'alias f16 = f32;').replace(/(?<=\d)h\b/g, 'f'));
}

/** A script is only parsed. A shader in a template marked as GLSL is compiled. */
function scriptErrors(fileName: string, source: string) {
  const { diagnostics = [] } = ts.transpileModule(source, { fileName, reportDiagnostics: true });
  const shaders = [...source.matchAll(/\/\* glsl \*\/ `([^`]*)`/g)].map(([, shader]) => shader);
  return [
    ...diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
    ...shaders.flatMap(glslErrors),
  ];
}

const COMPILERS: Record<(typeof FAULTS)[number][1], (source: string) => Promise<string[]> | string[]> = {
  glsl: glslErrors,
  hlsl: hlslErrors,
  metal: metalErrors,
  wgsl: wgslErrors,
  c: cErrors,
  // The C++ faults keep to what is also C.
  cpp: cErrors,
  js: (source) => scriptErrors('a.js', source),
  ts: (source) => scriptErrors('a.ts', source),
};

test.each(FAULTS)('%s in %s compiles before and after every fix: %j', async (...[, ending, source]) => {
  for (const program of [source, ...(await fixedSources(ending, source))])
    expect(await COMPILERS[ending](program), program).toEqual([]);
});

test.each(Object.entries(COMPILERS))('the %s compiler refuses a lost bracket', async (ending, errorsOf) => {
  const [source] = FAULTS.filter((fault) => fault[1] === ending).map((fault) => fault[2]);
  expect(await errorsOf(source.replace(/\)(?=[^)]*$)/, ''))).not.toEqual([]);
});
