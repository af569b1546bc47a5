// Writes an encode and decode pair that gives the exact codec's codes, in float32 arithmetic alone.

import { type ChannelType, isNormalized, typeName } from '../codecs/channel-type';
import { type Convention } from '../codecs/conventions';
import { asFloat32, encode } from '../codecs/encode';
import { linearRule } from '../codecs/linear-rule';
import { SRGB, srgbExponent } from '../codecs/srgb';
import { groupBy, range } from '../collections';
import { type NamedPlainFormat } from '../formats/catalogue';
import { type Channel, type PlainFormat } from '../formats/format';
import { InputError } from '../input-error';
import { printHex } from '../numbers/print';
import { rational } from '../numbers/rational';
import { type Target, type Value } from './targets';

const FLOAT: Value = { kind: 'float', count: 1 };
const UINT: Value = { kind: 'uint', count: 1 };

export function canGenerate(format: PlainFormat): boolean {
  return format.channels.every(isNormalized);
}

export interface GeneratedPair {
  readonly source: string;
  readonly encodeName: string;
  readonly decodeName: string;
}

/** Where a name is taken, the functions get the convention's name too, and then a number. */
export function generateFunctions(
  named: NamedPlainFormat,
  convention: Convention,
  target: Target,
  isTaken: (name: string) => boolean = () => false,
): GeneratedPair {
  if (!canGenerate(named.format))
    throw new InputError(
      `functions are generated for UNORM, SNORM and sRGB formats, and ${named.name} has other channels`,
    );
  for (let attempt = 0; ; attempt++) {
    const suffix = attempt === 0 ? '' : `${pascalCase(convention.id)}${attempt === 1 ? '' : `V${attempt}`}`;
    const pair = new Generator(named, convention, target, pascalCase(named.name) + suffix).pair();
    if (!isTaken(pair.encodeName) && !isTaken(pair.decodeName)) return pair;
  }
}

function pascalCase(name: string): string {
  const parts = name
    .replace(/^(VK_FORMAT_|DXGI_FORMAT_|D3DFMT_|D3DDECLTYPE_|MTL\w+?Format|.*::)|\bGL_|THREE\./g, '')
    .split(/[^a-z\d]+/i)
    .filter(Boolean);
  return parts
    .map(
      (part, index) =>
        (/^\d/.test(part) && /\d$/.test(parts[index - 1] ?? '') ? '_' : '') +
        part.charAt(0).toUpperCase() +
        part.slice(1).toLowerCase(),
    )
    .join('');
}

class Generator {
  constructor(
    private readonly named: NamedPlainFormat,
    private readonly convention: Convention,
    private readonly target: Target,
    private readonly stem: string,
  ) {}

  pair(): GeneratedPair {
    const { name, format } = this.named;
    const [encodeName, decodeName] = [this.nameOf('encode'), this.nameOf('decode')];
    const types = groupBy(format.channels, typeName).map(([type]) => type);
    const isScalar = format.channels.length === 1 && format.channels[0]?.offset === 0;
    const layout = format.channels
      .map((channel) => `${channel.name} bits ${channel.offset}-${channel.offset + channel.bits - 1}`)
      .join(', ');
    const functions = isScalar
      ? types.flatMap((type) => [this.quantizer(encodeName, type), this.dequantizer(decodeName, type)])
      : [
          ...types.flatMap((type) => [
            this.quantizer(this.helper('encode', type), type),
            this.dequantizer(this.helper('decode', type), type),
          ]),
          this.packer(encodeName),
          this.unpacker(decodeName),
        ];
    const signed = types.find(({ kind }) => kind === 'snorm');
    const title = [
      `// ${name} as ${this.convention.label.replace('≤', '<=')} converts it: ${layout}. NaN is encoded as 0.`,
      ...(signed ? [rawBitsNote(signed)] : []),
    ].join('\n');
    return {
      source: `${[this.target.preamble, `${title}\n${functions.join('\n\n')}`].filter(Boolean).join('\n\n')}\n`,
      encodeName,
      decodeName,
    };
  }

  private nameOf(verb: string): string {
    const { isRust, library } = this.target;
    if (isRust) return `${verb}${this.stem.replace(/_?([A-Z])/g, '_$1').toLowerCase()}`;
    return `${library === 'csharp' ? verb.charAt(0).toUpperCase() + verb.slice(1) : verb}${this.stem}`;
  }

  private helper(verb: string, type: ChannelType): string {
    return `${this.nameOf(verb)}_${typeName(type)}`;
  }

  private when(condition: string): string {
    return this.target.isRust ? `if ${condition}` : `if (${condition})`;
  }

  private float(value: number): string {
    return `${Number.isInteger(value) && !this.target.isScript ? `${value}.0` : Number(value.toPrecision(10))}${this.target.floatSuffix}`;
  }

  private uint(value: number): string {
    return `${value}${this.target.uintSuffix}`;
  }

  private mask(bits: number): string {
    return `${printHex(2 ** bits - 1, bits)}${this.target.uintSuffix}`;
  }

  private unsigned(expression: string): string {
    return this.target.isScript ? `(${expression}) >>> 0` : expression;
  }

  private define(
    name: string,
    parameter: string,
    input: Value,
    output: Value,
    body: readonly (string | false)[],
  ): string {
    const lines = body.filter((line) => line !== false).map((line) => `  ${line}`);
    return [`${this.target.header(name, parameter, input, output)} {`, ...lines, '}'].join('\n');
  }

  /** x × (2^n - 1) is x × 2^n - x, and multiplying by a power of two never rounds. */
  private quantizer(name: string, type: ChannelType): string {
    const { target, convention } = this;
    const { declare, math, cast } = target;
    const f = (value: number): string => this.float(value);
    const isSigned = type.kind === 'snorm';
    const { highestCode, multiplier } = linearRule(type, convention);
    const isLegacy = multiplier === 2;
    const value = target.isScript ? 'Math.fround(value)' : 'value';
    const size = isSigned ? `${math('abs')}(${value})` : value;
    const tieGoesDown = (sign: number): boolean =>
      Math.abs(encode(asFloat32(rational(sign, 2)), { ...type, kind: isSigned ? 'snorm' : 'unorm' }, convention).code) <
      (highestCode + 1) / 2;
    const downwardTies = [1, ...(isSigned ? [-1] : [])]
      .filter(tieGoesDown)
      .map((sign) => ` || ${value} ${target.isScript ? '===' : '=='} ${f(sign / 2)}`);
    const flipped = target.isRust ? '!code' : '~code';
    const negated = target.isRust ? 'code.wrapping_neg()' : `(~code + ${this.uint(1)})`;
    const curve = `${f(SRGB.scale)} * ${math('pow')}(x, ${f(srgbExponent(convention))}) - ${f(SRGB.bias)}`;
    return this.define(name, 'value', FLOAT, UINT, [
      `${declare('x', 'float', true)} = ${f(0)};`,
      `${this.when(`${size} > ${f(0)}`)} { x = ${math('min')}(${size}, ${f(1)}); }`,
      type.kind === 'srgb' &&
        `${this.when(`x <= ${f(SRGB.linearKnee)}`)} { x = x * ${f(SRGB.slope)}; } else { x = ${curve}; }`,
      `// Scaling by a power of two is exact, so that the result is rounded only once.`,
      `${declare('scaled', 'float', false)} = x * ${f(highestCode + 1)};`,
      `${declare('rest', 'float', false)} = scaled - ${math('floor')}(scaled);`,
      `${declare('code', 'uint', true)} = ${this.uint(highestCode)};`,
      `${this.when(`x < ${f(1)}`)} {`,
      `  code = ${cast('uint', `${math('floor')}(scaled)`)};`,
      !isLegacy && `  ${this.when(`rest - ${f(0.5)} > x`)} { code = code + ${this.uint(1)}; }`,
      `  ${this.when(`${isLegacy ? `rest < x * ${f(0.5)}` : `rest < x - ${f(0.5)}${downwardTies.join('')}`}`)} { code = code - ${this.uint(1)}; }`,
      '}',
      isSigned &&
        `${this.when(`${value} < ${f(0)}`)} { code = ${this.unsigned(`${isLegacy ? flipped : negated} & ${this.mask(type.bits)}`)}; }`,
      ...target.result(UINT, ['code']),
    ]);
  }

  private dequantizer(name: string, type: ChannelType): string {
    const { declare, math, cast } = this.target;
    const f = (value: number): string => this.float(value);
    const { multiplier, offset, denominator, highestCode, clamps } = linearRule(type, this.convention);
    const isSigned = type.kind === 'snorm';
    const quotient = `${multiplier === 1 ? 'c' : `(${f(multiplier)} * c + ${f(offset)})`} / ${f(denominator)}`;
    const curve = [
      `${this.when(`${quotient} <= ${f(SRGB.encodedKnee)}`)} { return ${quotient} / ${f(SRGB.slope)}; }`,
      ...this.target.result(FLOAT, [
        `${math('pow')}((${quotient} + ${f(SRGB.bias)}) / ${f(SRGB.scale)}, ${f(SRGB.gamma)})`,
      ]),
    ];
    return this.define(name, 'code', UINT, FLOAT, [
      `${declare('field', 'uint', false)} = ${this.unsigned(`code & ${this.mask(type.bits)}`)};`,
      `${declare('c', 'float', isSigned)} = ${cast('float', 'field')};`,
      isSigned &&
        `${this.when(`field > ${this.uint(highestCode)}`)} { c = ${f(-1)} - ${cast('float', `(${this.mask(type.bits)} - field)`)}; } // two's complement`,
      ...(type.kind === 'srgb'
        ? curve
        : this.target.result(FLOAT, [clamps ? `${math('max')}(${quotient}, ${f(-1)})` : quotient])),
    ]);
  }

  private shapes(): { values: Value; words: Value } {
    const { format } = this.named;
    return {
      values: { kind: 'float', count: format.channels.length },
      words: { kind: 'uint', count: Math.ceil(format.bytes / 4) },
    };
  }

  /** A positive distance shifts left. */
  private shifted(expression: string, distance: number): string {
    if (distance === 0) return expression;
    const { isScript, shiftsBySigned } = this.target;
    const right = isScript ? '>>>' : '>>';
    const amount = shiftsBySigned ? Math.abs(distance) : this.uint(Math.abs(distance));
    return `(${expression} ${distance > 0 ? '<<' : right} ${amount})`;
  }

  private packer(name: string): string {
    const { values, words } = this.shapes();
    const { channels } = this.named.format;
    const variable = (channel: Channel): string => channel.name.toLowerCase();
    const codes = channels.map(
      (channel, index) =>
        `${this.target.declare(variable(channel), 'uint', false)} = ${this.helper('encode', channel)}(${values.count > 1 ? `value[${index}]` : 'value'});`,
    );
    const parts = range(words.count).map((word) => {
      const inWord = channels.filter((channel) => wordsOf(channel).includes(word));
      const pieces = inWord.map((channel) => this.shifted(variable(channel), channel.offset - 32 * word));
      return this.unsigned(joined(pieces) || this.uint(0));
    });
    return this.define(name, 'value', values, words, [...codes, ...this.target.result(words, parts)]);
  }

  private unpacker(name: string): string {
    const { values, words } = this.shapes();
    const parts = this.named.format.channels.map((channel) => {
      const pieces = wordsOf(channel).map((word) =>
        this.shifted(words.count > 1 ? `bits[${word}]` : 'bits', 32 * word - channel.offset),
      );
      return `${this.helper('decode', channel)}(${joined(pieces)})`;
    });
    return this.define(name, 'bits', words, values, this.target.result(values, parts));
  }
}

function rawBitsNote({ bits }: ChannelType): string {
  return `// A code is given as its raw bits, in two's complement: the code -1 is ${printHex(-1, bits)}.`;
}

/** The 32-bit words that a channel has bits in. */
function wordsOf({ offset, bits }: Channel): number[] {
  return [...new Set([offset >> 5, (offset + bits - 1) >> 5])];
}

/** One piece alone needs no parentheses, and rustc warns of them. */
function joined(pieces: readonly string[]): string {
  return pieces.length > 1 ? pieces.join(' | ') : pieces.join('').replace(/^\((.*)\)$/, '$1');
}
