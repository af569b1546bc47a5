// NumPy's NPY format, versions 1 to 3: a Python dictionary that states the type and the shape, and then the items.

import { layoutOf } from '../buffers/layout';
import { lookUp } from '../collections';
import { parseFormat } from '../formats/catalogue';
import { MOST_COMPONENTS, vectorName } from '../formats/format';
import { InputError, quote } from '../input-error';
import { type Reader } from './asset';
import { latin1, rangeProblem, wordsAt } from './ranges';

const VERSION = 6;
const HEADER_LENGTH = 8;
/** NumPy itself refuses a longer one. */
const LONGEST_HEADER = 10_000;

// prettier-ignore
const TYPES: Readonly<Record<string, string>> = {
  b1: 'uint8', u1: 'uint8', u2: 'uint16', u4: 'uint32', i1: 'sint8', i2: 'sint16', i4: 'sint32', f2: 'float16', f4: 'float32',
};

interface Header {
  readonly type: string;
  readonly bigEndian: boolean;
  /** The first axis varies fastest. */
  readonly isFortran: boolean;
  readonly shape: readonly number[];
  readonly dataOffset: number;
}

function headerOf(file: Uint8Array): Header {
  const [word = 0] = wordsAt(file, HEADER_LENGTH, 1, 'its header');
  const [start, length] = file[VERSION] === 1 ? [HEADER_LENGTH + 2, word & 0xffff] : [HEADER_LENGTH + 4, word];
  const text = latin1(file, start, Math.min(length, LONGEST_HEADER));
  if (/'descr':\s*\[/.test(text)) throw new InputError('its items are records; save each field as an array of its own');
  const [, order, code] = /'descr':\s*'([<>|])([^']*)'/.exec(text) ?? [];
  const sizes = /'shape':\s*\(([\d\s,L]*)\)/.exec(text)?.[1];
  if (code === undefined || sizes === undefined) throw new InputError('its header states no type or no shape');
  const type = lookUp(TYPES, code);
  if (!type)
    throw new InputError(
      `its type is ${quote(code)}, which NormLens does not decode; save it with 32 bits or fewer, as astype(np.float32) does`,
    );
  const shape = (sizes.match(/\d+/g) ?? []).map(Number);
  return {
    type,
    bigEndian: order === '>',
    isFortran: /'fortran_order':\s*True/.test(text),
    shape,
    dataOffset: start + length,
  };
}

const productOf = (sizes: readonly number[]): number => sizes.reduce((product, size) => product * size, 1);

/** Puts the items in the order in which the last axis varies fastest. */
function inCOrder(items: Uint8Array, shape: readonly number[], itemBytes: number): Uint8Array {
  const ordered = new Uint8Array(items.length);
  for (let from = 0; from < items.length / itemBytes; from++) {
    let [rest, to] = [from, 0];
    for (const size of shape) [rest, to] = [Math.floor(rest / size), to * size + (rest % size)];
    for (let byte = 0; byte < itemBytes; byte++) ordered[to * itemBytes + byte] = items[from * itemBytes + byte] ?? 0;
  }
  return ordered;
}

/** A last axis of up to four holds the components. The one before it is a picture's width, if there are more. */
export const readNpy: Reader = (file) => {
  const { type, bigEndian, isFortran, shape, dataOffset } = headerOf(file);
  const last = shape.at(-1) ?? 1;
  const hasComponents = shape.length > 1 && last > 0 && last <= MOST_COMPONENTS;
  const axes = hasComponents ? shape.slice(0, -1) : shape;
  const named = parseFormat(vectorName(type, hasComponents ? last : 1));
  const count = productOf(axes);
  if (count === 0) throw new InputError('the array is empty');
  const width = axes.length > 1 ? axes.at(-1) : undefined;
  const size = width === undefined ? {} : { width, height: count / width };
  const byteLength = count * named.format.bytes;
  const problem = rangeProblem(dataOffset, byteLength, file.length);
  const notes =
    axes.length > 2 ? [`The array's shape is ${shape.join('×')}. Its pictures stand one below the other.`] : [];
  const bytesOf = (): Uint8Array => {
    const items = file.subarray(dataOffset, dataOffset + byteLength);
    return isFortran ? inCOrder(items, shape, parseFormat(type).format.bytes) : items;
  };
  const arrangement = { storage: layoutOf([{ name: '', named, offset: 0 }]), ...size, bigEndian };
  return [
    {
      info: { address: {}, group: '', label: '', format: named.name, count, ...size, byteLength, problem },
      read: () => Promise.resolve({ bytes: bytesOf(), arrangement, notes }),
    },
  ];
};
