// Where a debugger's variable lies in memory, and what it holds. The protocol leaves a type's spelling to each adapter.

import { type ChannelType } from '@shared/codecs/channel-type';
import { lookUp } from '@shared/collections';
import { InputError, quote } from '@shared/input-error';
import { cElementType, TYPED_ARRAYS } from '@shared/languages/typed-arrays';

export interface Variable {
  readonly name: string;
  readonly value: string;
  readonly type?: string | undefined;
  readonly memoryReference?: string | undefined;
  readonly variablesReference?: number | undefined;
  readonly indexedVariables?: number | undefined;
}

/** Asks for some of a variable's children, which evaluates nothing. */
export type ChildReader = (start: number, count: number) => Promise<readonly Variable[]>;

export interface Extent {
  readonly reference: string;
  /** Of the innermost numbers, where a format has their type. */
  readonly element: ChannelType | undefined;
  /** Bytes from one item to the next; 1 where that is unknown. */
  readonly stride: number;
  /** Undefined where the user must say. */
  readonly count: number | undefined;
}

const JS_BYTES: Readonly<Record<string, number>> = {
  Buffer: 1,
  ArrayBuffer: 1,
  SharedArrayBuffer: 1,
  DataView: 1,
  Float64Array: 8,
  BigInt64Array: 8,
  BigUint64Array: 8,
};

function scriptExtent({ value, memoryReference: reference }: Variable): Extent | undefined {
  const [, name, length] = /^(\w+)\((\d+)\)/.exec(value) ?? [];
  const element = lookUp(TYPED_ARRAYS, name);
  const stride = element ? element.bits / 8 : lookUp(JS_BYTES, name);
  return reference && stride ? { reference, element, stride, count: Number(length) } : undefined;
}

/** Of a type such as `const uint8_t` or `*mut f32`. A `long` has no fixed size. */
function elementOf(type: string): ChannelType | undefined {
  if (/[<*[(]|\b(long|double|struct)\b/.test(type)) return undefined;
  return cElementType(type) ?? (/\bchar\b/.test(type) ? TYPED_ARRAYS.Uint8Array : undefined);
}

const POINTER = /^(?:\*(?:const|mut) |&(?:mut )?(?!\[))(.*)$|^(.*?)\s*[*&](?:\s*(?:const|restrict|volatile))*$/;
const ADDRESS = /^0x[\da-f]+\b/i;

/** An adapter's reference for a pointer may be the pointer's own address, so the value is used. */
function pointerExtent({ type = '', value, variablesReference }: Variable): Extent | undefined {
  const match = POINTER.exec(type);
  const [reference] = ADDRESS.exec(value) ?? [];
  // A typedef hides the star, but no plain number has children.
  const isPointer = match ?? (variablesReference && !type.endsWith(']'));
  if (!isPointer || !reference) return undefined;
  if (BigInt(reference) === 0n) throw new InputError('it is a null pointer');
  const element = elementOf(match?.[1] ?? match?.[2] ?? '');
  return { reference, element, stride: element ? element.bits / 8 : 1, count: undefined };
}

const DIMENSION = /\[(\d+)\]|; (\d+)\]/g;

/** `float[2][3]`, or Rust's `[[f32; 3]; 2]`. */
function dimensionsOf(type: string): { inner: string; sizes: number[] } {
  const sizes = [...type.matchAll(DIMENSION)].map(([, c, rust]) => Number(c ?? rust));
  return {
    inner: type.replace(DIMENSION, '').replace(/^\[+/, ''),
    sizes: type.startsWith('[') ? sizes.reverse() : sizes,
  };
}

function arrayExtent({ type = '', memoryReference: reference }: Variable): Extent | undefined {
  const { inner, sizes } = dimensionsOf(type);
  const [count, ...rest] = sizes;
  const element = elementOf(inner);
  if (!reference || !element || count === undefined) return undefined;
  return { reference, element, count, stride: rest.reduce((bytes, size) => bytes * size, element.bits / 8) };
}

const addressOf = (variable: Variable | undefined): bigint | undefined =>
  ADDRESS.test(variable?.memoryReference ?? '') ? BigInt(variable?.memoryReference ?? '') : undefined;

/** An array of structs, a `std::vector`, a `Vec` or a slice: its items show where it lies. */
async function listExtent(variable: Variable, childrenAt: ChildReader): Promise<Extent | undefined> {
  const stated = /\bsize=(\d+)/.exec(variable.value)?.[1] ?? dimensionsOf(variable.type ?? '').sizes[0];
  const count = Number(stated ?? variable.indexedVariables ?? 0);
  if (!variable.variablesReference || count === 0) return undefined;
  const itemAt = async (index: number): Promise<Variable | undefined> =>
    (await childrenAt(index, 1)).find(({ name }) => name === `[${index}]` || name === String(index));
  const first = await itemAt(0);
  const start = addressOf(first);
  if (!first?.memoryReference || start === undefined) return undefined;
  const element = elementOf(dimensionsOf(first.type ?? '').inner);
  const reference = first.memoryReference;
  if (count === 1)
    return {
      reference,
      element,
      stride: element ? element.bits / 8 : 1,
      count: element && elementOf(first.type ?? '') && 1,
    };
  const [second = start, last] = [addressOf(await itemAt(1)), addressOf(await itemAt(count - 1))];
  if (second <= start || last !== start + BigInt(count - 1) * (second - start))
    throw new InputError('its items do not lie side by side in memory');
  return { reference, element, count, stride: Number(second - start) };
}

export async function extentOf(variable: Variable, childrenAt: ChildReader): Promise<Extent> {
  const known =
    scriptExtent(variable) ??
    pointerExtent(variable) ??
    arrayExtent(variable) ??
    (await listExtent(variable, childrenAt));
  if (known) return known;
  const { memoryReference: reference, type = '' } = variable;
  if (!reference)
    throw new InputError(
      `the debugger gives no address for ${quote(variable.name)}; ${/^Array\b/.test(type) ? 'a plain JavaScript array has none, but a typed array such as a Float32Array does' : 'it cannot read memory, or this value does not lie in any'}`,
    );
  const element = elementOf(type);
  return { reference, element, stride: element ? element.bits / 8 : 1, count: element && 1 };
}
