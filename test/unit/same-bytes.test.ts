// The palette and the viewer give the same answer for the same numbers, in every format.

import { expect, test } from 'vitest';
import { readDump } from '@shared/buffers/dumps';
import { parseStorage, viewOf } from '@shared/buffers/view';
import { decodeResults, encodeResults } from '@shared/conversions/result-rows';
import { allFormats, conventionOf, parseFormat, usualNameOf } from '@shared/formats/catalogue';
import { naturalWordBytes, valueChannels } from '@shared/formats/format';
import { componentOf } from '@shared/formats/sampling';
import { printHex } from '@shared/numbers/print';
import { finish } from '@shared/work';
import { seededBytes } from '../support/random-bytes';

const names = allFormats().flatMap((format) =>
  format.kind === 'plain' && usualNameOf(format) !== format.key ? usualNameOf(format) : [],
);

function inViewer(text: string, name: string) {
  const [named, storage] = [parseFormat(name), parseStorage(name)];
  const { bytes } = finish(readDump(text, undefined, { storage }));
  const view = viewOf(bytes, { storage }, conventionOf(parseFormat('unorm8')));
  return Array.from({ length: view.count }, (_, index) => {
    const { values } = view.surfaces[0].elementAt(index);
    return valueChannels(named.format).map((channel) => values[componentOf(channel, named.format)]);
  }).flat();
}

function inPalette(text: string, name: string) {
  return decodeResults(`${text} as ${name}`, [], undefined).rows[0].result.split(', ').map(Number);
}

/** The palette prints six digits or more. */
function expectSame(shown: number[], exact: number[]) {
  expect(shown.map((value, index) => (Math.abs(value / exact[index] - 1) < 1e-5 ? exact[index] : value))).toEqual(
    exact,
  );
}

test.each(names)('%s', (name) => {
  const { format } = parseFormat(name);
  // A code with bits beyond its channel is refused, where the viewer passes over them as padding.
  const bytes = seededBytes(4 * format.bytes, names.indexOf(name)).map((byte) =>
    format.bytes === 1 && format.channels.length === 1 ? byte % 2 ** format.channels[0].bits : byte,
  );
  const hex = Array.from(bytes, (byte) => printHex(byte, 8)).join(', ');
  for (const text of [hex, `new Uint8Array([${bytes.join(', ')}])`])
    expectSame(inPalette(text, name), inViewer(text, name));
});

const isListable = (name: string) => [1, 2, 4].includes(naturalWordBytes(parseFormat(name).format));

test.each(names.filter((name) => isListable(name)))('the viewer reads what Encode Value writes for %s', (name) => {
  const hex = Array.from(seededBytes(4 * parseFormat(name).format.bytes), (byte) => printHex(byte, 8)).join(', ');
  const values = inViewer(hex, name).map((value) => (Number.isFinite(value) ? value : 1));
  const { result } = encodeResults(`${values.join(', ')} as ${name}`, []).rows[0];
  expectSame(inViewer(`[${result}]`, name), inPalette(result, name));
});
