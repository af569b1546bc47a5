// Seeded fuzzing of every parser. `npm run fuzz` runs this file for much longer.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { readDump, readFile } from '@shared/buffers/dumps';
import { FORMS } from '@shared/buffers/dumps/dump';
import { parseLayout } from '@shared/buffers/layout';
import { CONVENTIONS } from '@shared/codecs/conventions';
import { keysOf, range, unique, words } from '@shared/collections';
import { convertSelections } from '@shared/conversions/convert-selection';
import { decodeResults, encodeResults } from '@shared/conversions/result-rows';
import { entriesOf } from '@shared/conversions/selected-text';
import { placeFor } from '@shared/generate/placement';
import { readNumbers } from '@shared/numerals';
import { type Span } from '@shared/text';
import { parseFormat } from '@shared/formats/catalogue';
import { attempt, InputError } from '@shared/input-error';
import { DIALECTS } from '@shared/languages/dialects';
import { parseLiteral } from '@shared/languages/literal';
import { DEFAULT_SETTINGS } from '@shared/settings';
import { finish } from '@shared/work';
import { arrayContextAt } from '../../server/src/features/array-items';
import { codeActions } from '../../server/src/features/code-actions';
import { hover } from '../../server/src/features/hover';
import { inlayHints } from '../../server/src/features/inlay-hints';
import { inspectionAt } from '../../server/src/features/inspection';
import { SegmentedText } from '../../server/src/syntax/segmented-text';
import { applyChange } from '../../server/src/syntax/source-document';
import { CURSOR, fixture, openDocument, type Opened } from '../support/documents';
import { ARITHMETIC, HOST_FAULTS, HOSTS, inFile } from '../support/host-cases';
import { runs, soup } from '../support/properties';

const NUMBERS = words(
  "0 1 2 255 256.0 0.25 -0.5 .5f 1e-8h 1e99 0x 0xFF 0x1p-2 0b1 09 1n 1_0 1'0 511.0 65504 1.0/0.0 NaN",
);
const SYMBOLS = [
  ...words('( ) [ ] { } < > , ; : ? = + - * / % & | ~ ! << >> . :: @ " \' ` ${ /* */ // \\ $'),
  ' ',
  ' ',
  '\n',
  '\r\n',
];
const WORDS = [
  ...words(
    'a K vec4 vec2f float half int u32 packUnorm4x8 pack4x8snorm unpackSnorm2x16 f32tof16 imageStore layout(r8) gl.RGBA GL_RGB5 Math.round this.a max clamp floor',
  ),
  ...[
    'const ',
    'let ',
    'fn ',
    'for ',
    'return ',
    'new Int8Array([',
    'glsl`',
    'class A {',
    '\n#define K ',
    '\n#if 0\n',
    '\n#else\n',
    '\n#endif\n',
    'gl.texImage2D(',
    'glTexImage2D(',
    'gl.clearColor(',
    ...words('<script> </script> <!-- R"( )" r#" "# @" $" """ vec![ => match as .round() wgpu::TextureFormat::R8Unorm'),
    '<script type="x-shader">',
    'void main() {',
  ],
];
const code = soup([...NUMBERS, ...SYMBOLS, ...SYMBOLS, ...WORDS]);
const LANGUAGES = words('glsl hlsl wgsl metal c typescript javascript typescriptreact rust csharp html vue');

const samples = [
  ...fixture('hovers').cases.map(({ language, source }: Record<string, string>) => [
    language,
    source.replace(CURSOR, ''),
  ]),
  ...fixture('diagnostics').cases.map(({ file, source }: Record<string, string>) => [
    { ts: 'typescript', js: 'javascript' }[file.slice(5)] ?? file.slice(5),
    source,
  ]),
  ...HOSTS.flatMap((host) => {
    const { before, after } = inFile(host);
    const members = [
      ARITHMETIC[host].declarations,
      ...HOST_FAULTS.filter(([, own]) => own === host).map(([, , member]) => member),
    ];
    return members.map((member) => [host, before + member + after]);
  }),
] as [string, string][];

const edits = (inserted: fc.Arbitrary<string>) =>
  fc.array(fc.record({ at: fc.nat(400), length: fc.nat(5), text: inserted }), { minLength: 1, maxLength: 4 });
const codeEdits = edits(soup([...NUMBERS, ...SYMBOLS, ...WORDS], 2));

function edited(text: string, changes: readonly { at: number; length: number; text: string }[]) {
  return changes.reduce(
    (result, { at, length, text: inserted }) =>
      result.slice(0, at % (result.length + 1)) + inserted + result.slice((at % (result.length + 1)) + length),
    text,
  );
}

const allHovers = ({ document, ask }: Opened) =>
  Promise.all(
    range(document.text.length + 1).map((offset) =>
      ask(() => hover(document, document.text.positionAt(offset), DEFAULT_SETTINGS, true)),
    ),
  );

test('every feature survives any code, and stays inside the document', async () => {
  const mutated = fc
    .tuple(fc.constantFrom(...samples), codeEdits)
    .map(([[language, source], changes]) => [language, edited(source, changes)]);
  await fc.assert(
    fc.asyncProperty(fc.oneof(fc.tuple(fc.constantFrom(...LANGUAGES), code), mutated), async ([language, text]) => {
      const opened = await openDocument(language, text);
      const { document, ask } = opened;
      const everything = document.rangeOf({ start: 0, end: text.length });
      expect(JSON.stringify(await allHovers(opened)).replace(/`[^`]*`/g, '')).not.toMatch(/undefined|\[object/);
      await ask(() => inlayHints(document, everything, { ...DEFAULT_SETTINGS, 'inlayHints.enabled': true }));
      const useFeatures = (offset: number) => {
        const position = document.text.positionAt(offset);
        const query = { kinds: ['fix', 'snap'], isRequested: true } as const;
        attempt(() => inspectionAt(document, position));
        if (offset % 5 === 0) arrayContextAt(document, position);
        if (offset % 20 === 0) codeActions(document, { start: position, end: position }, query, DEFAULT_SETTINGS);
      };
      for (const offset of range(text.length)) await ask(() => useFeatures(offset));
      const spans = range(text.length).flatMap((offset) => document.nodeAt(offset) ?? []);
      const found = await opened.findings();
      const findings = await ask(() =>
        found.flatMap(({ span, fixes }) => [span, ...fixes().flatMap(({ edits }) => edits)]),
      );
      expect(
        [...spans, ...findings].filter(({ start, end }) => !(start >= 0 && start <= end && end <= text.length)).length,
      ).toBe(0);
      document.dispose();
    }),
    runs(500),
  );
});

test('edits applied one by one give the hovers of a fresh parse', async () => {
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...samples), codeEdits, async ([language, source], changes) => {
      const opened = await openDocument(language, source);
      const { document } = opened;
      for (const { at, length, text } of changes) {
        document.nodeAt(0);
        const start = at % (document.text.getText().length + 1);
        applyChange(document.text, { range: document.rangeOf({ start, end: start + length }), text }, document);
      }
      const fresh = await openDocument(language, document.text.getText());
      expect(await allHovers(opened)).toEqual(await allHovers(fresh));
      for (const each of [document, fresh.document]) each.dispose();
    }),
    runs(200),
  );
});

test("a segmented text agrees with the library's whole one", () => {
  const lines = soup(['a', 'bc', '\n', '\r\n', '\r', '🎨']);
  const position = fc.record({ line: fc.nat(12), character: fc.nat(6) });
  fc.assert(
    fc.property(
      lines,
      fc.array(fc.record({ start: position, end: position, text: lines }), { maxLength: 4 }),
      (first, changes) => {
        let whole = TextDocument.create('', '', 0, first);
        const segmented = new SegmentedText('', '', 0, first, 3);
        for (const { text, ...edited } of changes) {
          whole = TextDocument.create('', '', 0, TextDocument.applyEdits(whole, [{ range: edited, newText: text }]));
          applyChange(segmented, { range: edited, text });
          expect(segmented.offsetAt(edited.start)).toBe(whole.offsetAt(edited.start));
        }
        const offsets = range(whole.getText().length + 2);
        expect(offsets.map((at) => [segmented.positionAt(at), segmented.slice(at, at + 9)])).toEqual(
          offsets.map((at) => [whole.positionAt(at), whole.getText().slice(at, at + 9)]),
        );
        expect(segmented.getText()).toBe(whole.getText());
      },
    ),
    runs(500),
  );
});

/** Only an InputError may come out, and its message is one clean line. */
function survives(action: () => unknown) {
  const result = attempt(action);
  if (result instanceof InputError)
    expect(result.message.replace(/"(\\.|[^"])*"/g, '')).not.toMatch(/undefined|\n|\[object/);
}

test('literals, typed values and selections', () => {
  const named = parseFormat('snorm8');
  fc.assert(
    fc.property(
      soup([...NUMBERS, ...words('- + / % # , ( ) e p x f u . vec3 as unorm8 rgb'), ' '], 8),
      fc.constantFrom(...Object.values(DIALECTS)),
      (text, dialect) => {
        survives(() => parseLiteral(text, dialect));
        survives(() => encodeResults(text, []));
        survives(() => decodeResults(text, [], dialect));
        survives(() =>
          finish(
            convertSelections(
              { text, dialect, selections: [{ start: 0, end: text.length }] },
              {
                to: { named, convention: CONVENTIONS.gl },
              },
            ),
          ),
        );
      },
    ),
    runs(500),
  );
});

test('any selection or cursor in a soup of lists gives entries in order, and edits that do not overlap', () => {
  const pieces = [
    ...words('0.5 1 -1 0x80 - * , , ; : ? = ( ) [ ] { } vec2( rgb( (int8_t) as u8 x #fff " ` // /* #define'),
    ' ',
    '\n',
  ];
  const to = { named: parseFormat('GL_RGB565'), convention: CONVENTIONS.gl };
  const dialects = [undefined, DIALECTS.c, DIALECTS.rust, DIALECTS.typescript];
  fc.assert(
    fc.property(soup(pieces, 14), fc.constantFrom(...dialects), fc.nat(), fc.nat(), (text, dialect, one, other) => {
      const [start, end] = [one, other].map((offset) => offset % (text.length + 1)).sort((a, b) => a - b);
      const isInOrder = (spans: readonly Span[]) =>
        spans.every(
          (span, index) =>
            span.end <= text.length && span.start <= span.end && (!index || spans[index - 1].end <= span.start),
        );
      for (const selection of [
        { start, end },
        { start, end: start },
        { start: 0, end: text.length },
      ]) {
        const source = { text, dialect, selections: [selection] };
        expect(
          isInOrder(unique(entriesOf(finish(readNumbers(source, { reach: 'list', allowsFractions: true }))))),
        ).toBe(true);
        for (const conversion of [{ to }, { from: to }])
          survives(() => expect(isInOrder(finish(convertSelections(source, conversion)).edits)).toBe(true));
      }
      if (dialect) placeFor(text, dialect, start);
    }),
    runs(1500),
  );
});

test('dumps', () => {
  const dumps: string[] = [...fixture('dumps').cases, ...fixture('tool-dumps').cases].map(({ text }) => text);
  dumps.push('$1 = "a\\377", \'b\' <repeats 12 times>', '0x1000: 97\n0x1002: 0.5\n', "['0x1', 'ff']");
  const pieces = [
    ...words("00 ff 0x 0000010 00000000: * | > ` - ? [ ] { } , ... = \\x b' <Buffer zz 1e9 //"),
    ' ',
    '  ',
    '\n',
    '\t',
  ];
  const text = fc.oneof(
    soup(pieces),
    fc.tuple(fc.constantFrom(...dumps), edits(soup(pieces, 2))).map(([dump, changes]) => edited(dump, changes)),
  );
  fc.assert(
    fc.property(text, fc.option(fc.constantFrom(...keysOf(FORMS)), { freq: 2, nil: undefined }), (dump, form) =>
      survives(() => finish(readDump(dump, form))),
    ),
    runs(2000),
  );
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 40 }), (bytes) => survives(() => finish(readFile(bytes)))),
    runs(500),
  );
});

test('layouts', () => {
  fc.assert(
    fc.property(soup([...words('a : , ; @ 4 0x x3 unorm snorm8 float32 GL_RGB / __proto__'), ' '], 10), (text) =>
      survives(() => parseLayout(text)),
    ),
    runs(1000),
  );
});
