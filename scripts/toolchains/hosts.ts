// Rust and C#: their arithmetic, our quick fixes, and the functions that we write, in the real compilers.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { asFloat32 } from '@shared/codecs/encode';
import { at, range } from '@shared/collections';
import { decodeCodes, encodeElement, unpackCodes } from '@shared/formats/element';
import { fromNumber, toNumber } from '@shared/numbers/binary-float';
import { fixedSources } from '../../test/support/faults';
import {
  ARITHMETIC,
  digestOf,
  generatedFor,
  type Host,
  HOST_FAULTS,
  HOSTS,
  inFile,
  VECTOR_FAULTS,
} from '../../test/support/host-cases';
import { roundingEdges } from '../../test/support/rounding-edges';
import { ROOT } from '../support/system';
import { compileFile, runProgram } from './compilers';

const PRINT = {
  rust: (value: string) => `println!("{}", (${value}) as f64);`,
  csharp: (value: string) => `Console.WriteLine(((double)(${value})).ToString("G17"));`,
};

function valuesOf(host: Host): Record<string, number> {
  const { declarations, expressions } = ARITHMETIC[host];
  const printed = runProgram(host, declarations, expressions.map(PRINT[host]));
  return Object.fromEntries(expressions.map((expression, index) => [expression, Number(printed[index])]));
}

/** Reads a float's bits from each line. Prints the word that it packs to in every channel, then the bits of what that unpacks to. */
function roundTrip(host: Host, encode: string, decode: string, count: number): string {
  const values = range(count)
    .map(() => 'v')
    .join(', ');
  if (host === 'rust') {
    const [given, back] = count > 1 ? [`[${values}]`, `${decode}(w)[0]`] : ['v', `${decode}(w)`];
    return `for line in std::io::stdin().lines() { let v = f32::from_bits(line.unwrap().parse().unwrap());
      let w = ${encode}(${given}); println!("{} {}", w, ${back}.to_bits()); }`;
  }
  const [given, back] = count > 1 ? [`new[] { ${values} }`, `${decode}(w)[0]`] : ['v', `${decode}(w)`];
  return `for (string line; (line = Console.ReadLine()) != null;) { uint bits = uint.Parse(line); float v = *(float*)&bits;
    uint w = ${encode}(${given}); float back = ${back}; Console.WriteLine(w + " " + *(uint*)&back); }`;
}

function checkGenerated(host: Host): void {
  for (const { named, convention, source, encodeName, decodeName } of generatedFor(host)) {
    const { format } = named;
    // One word fits the program above; wider formats are only compiled.
    if (format.bytes > 4) {
      runProgram(host, source, []);
      continue;
    }
    const values = roundingEdges(at(format.channels, 0));
    const input = [...new Uint32Array(Float32Array.from(values).buffer)].join('\n');
    const lines = runProgram(host, source, [roundTrip(host, encodeName, decodeName, format.channels.length)], input);
    const isSrgb = format.channels[0]?.kind === 'srgb';
    const wrong = values.filter((value, index) => {
      const [word = NaN, bits = NaN] = lines[index]?.split(' ').map(Number) ?? [];
      const expected = encodeElement(
        format.channels.map(() => asFloat32(fromNumber(value))),
        format,
        convention,
      );
      const codes = unpackCodes(BigInt(word), format);
      // The sRGB curve is as exact as the platform's `pow`.
      const isNear = isSrgb && codes.every((code, each) => Math.abs(code - at(expected.encodings, each).code) <= 1);
      const exact = toNumber(at(decodeCodes(codes, format, convention), 0).value);
      const back = at(new Float32Array(Uint32Array.of(bits).buffer), 0);
      return (
        (BigInt(word) !== expected.word && !isNear) ||
        (isSrgb ? Math.abs(back - exact) > 1e-6 : back !== Math.fround(exact))
      );
    });
    console.log(`${host} ${encodeName}: ${values.length} values, ${wrong.length} differ`, ...wrong.slice(0, 5));
    if (wrong.length > 0) process.exitCode = 1;
  }
}

async function compileFixes(): Promise<void> {
  for (const [, host, member] of HOST_FAULTS) {
    const { ending, before, after } = inFile(host);
    for (const source of await fixedSources(ending, before + member + after))
      runProgram(host, source.slice(before.length, source.length - after.length), []);
  }
  console.log(`Every fix of ${HOST_FAULTS.length} faults compiles`);
}

/** Stand-ins for the graphics library that each file names. glam is no Debian package, so its `max` and `splat` are declared here. */
const STAND_INS: Readonly<Record<string, string>> = {
  cpp: '',
  cs: 'namespace OpenTK {}',
  rs: `mod wgpu {} mod glam { pub struct Vec3; impl Vec3 { pub fn new(_: f32, _: f32, _: f32) -> Self { Self } pub fn splat(_: f32) -> Self { Self }
    pub fn max(self, _: Self) -> Self { Self } } impl std::ops::Div<f32> for Vec3 { type Output = Self; fn div(self, _: f32) -> Self { Self } } }`,
};

async function compileVectorFixes(): Promise<void> {
  for (const [ending, source] of VECTOR_FAULTS.filter(([, , fixed]) => fixed))
    for (const fixed of await fixedSources(ending, source))
      compileFile(ending, `${fixed.replace('use wgpu;', '')}\n${STAND_INS[ending]}`);
  console.log('Every fix of a vector compiles');
}

export async function checkHosts(): Promise<void> {
  HOSTS.forEach(checkGenerated);
  await compileFixes();
  await compileVectorFixes();
  const about =
    'Written by `npm run toolchains`: what rustc and mcs compute, and a digest of the generated functions that they ran.';
  const results = HOSTS.map((host) => [host, { values: valuesOf(host), generated: digestOf(host) }]);
  if (process.exitCode) return;
  writeFileSync(
    join(ROOT, 'test/fixtures/hosts.json'),
    `${JSON.stringify({ about, ...Object.fromEntries(results) }, null, 1)}\n`,
  );
}
