// Where Insert Encode/Decode Function puts its code, and what it calls it.

import { expect, test } from 'vitest';
import { CONVENTIONS } from '@shared/codecs/conventions';
import { parseFormat } from '@shared/formats/catalogue';
import { generateFunctions } from '@shared/generate/functions';
import { insertionAt, placeFor } from '@shared/generate/placement';
import { TARGETS } from '@shared/generate/targets';
import { DIALECTS, type DialectId } from '@shared/languages/dialects';
import { applyEdits, CURSOR } from '../support/documents';

function inserted(language: DialectId, marked: string, embedded?: DialectId, source = 'NEW\n') {
  const text = marked.replace(CURSOR, '');
  const place = placeFor(text, DIALECTS[language], marked.indexOf(CURSOR), embedded && DIALECTS[embedded]);
  return place && applyEdits(text, [insertionAt(text, place, source)]);
}

test.each<[DialectId, string, string | undefined, DialectId?]>([
  [
    'glsl',
    'out vec4 c;\n\n// Entry.\nvoid main() {\n  if (a) {\n‸\n  }\n}\n',
    'out vec4 c;\n\nNEW\n\n// Entry.\nvoid main() {\n  if (a) {\n\n  }\n}\n',
  ],
  [
    'glsl',
    '#version 450\n#ifdef A\n#define B 1\n#endif\nvoid main() { ‸}',
    '#version 450\n#ifdef A\n#define B 1\n#endif\n\nNEW\n\nvoid main() { }',
  ],
  ['glsl', '‸\n#version 450\nvoid main() {}', '\n#version 450\n\nNEW\n\nvoid main() {}'],
  ['glsl', 'float a;\n\n‸\nfloat b;', 'float a;\n\nNEW\n\nfloat b;'],
  ['wgsl', 'const a = 1;\n@fragment\nfn f() { ‸}', 'const a = 1;\n\nNEW\n\n@fragment\nfn f() { }'],
  ['typescript', "import {\n  a,\n} from 'a'\nf(() => {\n‸})", "NEW\n\nimport {\n  a,\n} from 'a'\nf(() => {\n})"],
  ['rust', 'impl A {\n    fn f() {}\n}‸', 'impl A {\n    fn f() {}\n}\n\nNEW\n'],
  ['c', '/* a\n‸\n*/\nint a;', 'NEW\n\n/* a\n\n*/\nint a;'],
  [
    'csharp',
    'class A\n{\n    int a;\n    void F() { ‸}\n}',
    'class A\n{\n    int a;\n\n    NEW\n\n    void F() { }\n}',
  ],
  ['rust', '//! Crate.\n#![no_std]\nfn f() { ‸}', '//! Crate.\n#![no_std]\n\nNEW\n\nfn f() { }'],
  ['rust', '//! Crate.\nfn f() { ‸}', '//! Crate.\n\nNEW\n\nfn f() { }'],
  ['typescript', "#!/bin/node\n'use strict';\nf(‸);", "#!/bin/node\n'use strict';\n\nNEW\n\nf();"],
  ['wgsl', '‸\nenable f16;\nfn f() {}', '\nenable f16;\n\nNEW\n\nfn f() {}'],
  ['c', 'typedef struct { int a; }\n‸Name;', 'NEW\n\ntypedef struct { int a; }\nName;'],
  [
    'c',
    '#ifdef __cplusplus\nextern "C" {\n#endif\n‸int a;\n}',
    'NEW\n\n#ifdef __cplusplus\nextern "C" {\n#endif\nint a;\n}',
  ],
  [
    'csharp',
    'class A {\nvoid F<T>() where T : struct where U : B {\nforeach (var record in all) {\n‸}\n}\n}',
    'class A {\n\n    NEW\n\nvoid F<T>() where T : struct where U : B {\nforeach (var record in all) {\n}\n}\n}',
  ],
  ['csharp', 'using System;\n‸\nclass A {}', undefined],
  [
    'javascript',
    's = `#version 300 es\nvoid main() { ‸}`;',
    's = `#version 300 es\n\nNEW\n\nvoid main() { }`;',
    'glsl',
  ],
  ['c', 's = "void main() { ‸}";', undefined, 'glsl'],
])('%s: %j', (language, marked, expected, embedded) => {
  expect(inserted(language, marked, embedded)).toBe(expected);
});

test('an include is not written twice', () => {
  expect(inserted('c', '#include <math.h>\n\n‸', undefined, '#include <math.h>\n#include <stdint.h>\n\nNEW\n')).toBe(
    '#include <math.h>\n\n#include <stdint.h>\n\nNEW\n',
  );
});

test('a name that is taken gets the convention, and then a number', () => {
  const taken: string[] = [];
  for (let count = 0; count < 3; count++) {
    const isTaken = (name: string) => taken.includes(name);
    taken.push(generateFunctions(parseFormat('snorm8'), CONVENTIONS['gl-legacy'], TARGETS.glsl, isTaken).encodeName);
  }
  expect(taken).toEqual(['encodeSnorm8', 'encodeSnorm8GlLegacy', 'encodeSnorm8GlLegacyV2']);
});

test('a signed encoder says that it gives raw bits', () => {
  expect(generateFunctions(parseFormat('snorm8'), CONVENTIONS.gl, TARGETS.c).source).toContain('the code -1 is 0xFF');
});
