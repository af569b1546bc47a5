// The edits that several rules' fixes share.

import { lookUp } from '@shared/collections';
import { formatSpelled } from '@shared/formats/engines';
import { bareGlName } from '@shared/formats/gl-types';
import { GL_VALUES } from '@shared/formats/gl-values';
import { writeFloat } from '@shared/languages/write-literal';
import { rational } from '@shared/numbers/rational';
import {
  aggregateOf,
  constantOf,
  definitionsOf,
  factsOf,
  isIntegerType,
  numberOf,
  type Site,
  siteOf,
  type Step,
  undergoes,
  widthOf,
} from '../../graphics';
import { type Node } from '../../syntax/tree';
import { argumentSlot, textOf, withGroups } from '../../syntax/walk';
import { type Fix, type PlacedEdit, replace } from './rule';

/** The list or call that a value is one item of. */
export function containerOf(value: Node): Node | undefined {
  const outer = withGroups(value);
  const { parent } = outer.parent?.kind === 'property' ? outer.parent : outer;
  return parent?.kind === 'list' ? parent : argumentSlot(outer)?.call;
}

/** The other items of the list or the vector that a value is in, with itself. */
export function itemsBeside(value: Node): readonly Node[] {
  const container = containerOf(value);
  return (container && aggregateOf(container)?.items) ?? [value];
}

export function floatLiteral(value: number, { unit }: Node): string {
  return writeFloat(rational(value), unit.dialect) ?? String(value);
}

export function divideBy255(channels: readonly Node[], values: readonly number[]): Fix | false {
  // An alpha of 1 is opaque, even beside bytes.
  const scaled = channels.filter((_, index) => (values[index] ?? 0) > (index === 3 ? 1 : 0));
  // An integer parameter or vector on the way would cut the fraction off again.
  const makesInteger = ({ kind, type }: Step): boolean =>
    kind === 'cast' && type?.scalar !== undefined && isIntegerType(type.scalar);
  if (scaled.some((node) => undergoes(siteOf(node), makesInteger))) return false;
  const divided = (node: Node): string => {
    const isLoose = node.kind === 'binary' || node.kind === 'conditional';
    const text = isLoose ? `(${textOf(node)})` : textOf(node);
    // GLSL ES does not turn an integer into a float by itself.
    const isInteger = node.unit.dialect.library === 'glsl' && factsOf(siteOf(node)).isInteger;
    const asFloat = node.kind === 'number' ? floatLiteral(numberOf(siteOf(node)) ?? 0, node) : `float(${textOf(node)})`;
    return `${isInteger ? asFloat : text} / ${floatLiteral(255, node)}`;
  };
  return { title: 'Divide the channels by 255', edits: scaled.map((node) => replace(node, divided(node))) };
}

/** The expression that a value is written as: inside `vec3(…)`, but not behind a name, whose other uses may be right. */
function writtenAt(site: Site): Node | undefined {
  const { node, path } = site;
  const aggregate = aggregateOf(node);
  if (!aggregate) return path.length === 0 || widthOf(node) === 1 ? node : undefined;
  const [only, another] = aggregate.items;
  const item = another ? definitionsOf(site)?.[0]?.site : only && siteOf(only);
  return item && writtenAt(item);
}

/** Puts another number in the place of a constant. A reciprocal of a short number is written as one. */
export function withNumber(site: Site, value: number): PlacedEdit | undefined {
  const node = writtenAt(site);
  const scalar = node && constantOf(siteOf(node))?.[0];
  if (!node || !scalar) return undefined;
  const isShort = (number: number): boolean => Math.abs(Number(number.toPrecision(6)) / number - 1) < 1e-7;
  const write = (number: number, digits: number): string => {
    const short = Number(number.toPrecision(digits));
    if (Number.isInteger(short) && isIntegerType(scalar.type))
      return `${short}${scalar.type === 'uint' && /u$/i.test(textOf(node)) ? 'u' : ''}`;
    return writeFloat(rational(Math.round(short * 1e12), 1e12), node.unit.dialect) ?? String(short);
  };
  if (isShort(value) || !isShort(1 / value)) return replace(node, write(value, 8));
  const quotient = `${floatLiteral(1, node)} / ${write(1 / value, 6)}`;
  return replace(node, node.kind === 'binary' ? quotient : `(${quotient})`);
}

/** Puts another of OpenGL's constants in the place of one, where it is written out. A variable has other uses, which we would not see. `context` is a script's. */
export function withGlName(given: Node | undefined, name: string, context?: Node): PlacedEdit | undefined {
  const argument = given?.kind === 'cast' ? given.operand : given;
  if (!argument) return undefined;
  const bare = bareGlName(name);
  // An extension's object has only its own constants.
  if (argument.kind === 'member' && context && lookUp(GL_VALUES, bareGlName(argument.property.name)))
    return replace(argument, `${textOf(context)}.${bare}`);
  if (argument.kind === 'member') {
    const pascalCase = bare.toLowerCase().replace(/(?:^|_)(.)/g, (_, first: string) => first.toUpperCase());
    const isConstant = formatSpelled('gl', `GL_${argument.property.name}`) !== undefined;
    return isConstant
      ? replace(argument.property, argument.unit.dialect.library === 'csharp' ? pascalCase : bare)
      : undefined;
  }
  const isWritten = argument.kind === 'name' ? argument.name.startsWith('GL_') : argument.kind === 'number';
  return isWritten && (argument.kind === 'name' || argument.unit.dialect.library === 'c')
    ? replace(argument, `GL_${bare}`)
    : undefined;
}
