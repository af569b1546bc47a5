// Calls of each language's own functions around an expression. Where we cannot tell that one compiles, there is no edit.

import { rational } from '@shared/numbers/rational';
import {
  constantOf,
  factsOf,
  includesThroughOthers,
  isShadowed,
  type Scaling,
  siteOf,
  vectorLibraryOf,
  widthOf,
} from '../../graphics';
import { includeBefore, includesAbove } from '../../syntax/c-like/includes';
import { type Node } from '../../syntax/tree';
import { isScript, textOf, ungrouped } from '../../syntax/walk';
import { floatInPlaceOf } from '../snap';
import { floatLiteral } from './edits';
import { type Offer, wrap } from './rule';

type Edits = Offer['edits'];

/** A variable or a function of the file's own may have taken the name. */
function callAround(node: Node, name: string, more = ''): Edits {
  const [root = name] = name.split('.');
  return isShadowed(root, node) ? [undefined] : wrap(node, `${name}(`, `${more})`);
}

const MATH_HEADERS = ['math.h', 'cmath', 'tgmath.h'];

/** C has a function for each float type, in a header that the file may lack. */
function inC(node: Node, stem: string, more = ''): { name: string; edits: Edits } {
  const name = factsOf(siteOf(node)).type === 'double' ? stem : `${stem}f`;
  const above = includesAbove(node);
  const hasHeader =
    above.some(({ header }) => MATH_HEADERS.includes(header)) || includesThroughOthers(node.unit, MATH_HEADERS);
  const header = hasHeader ? [] : [{ ...includeBefore(node, 'math.h', above), uri: node.unit.uri }];
  return { name, edits: [...header, ...callAround(node, name, more)] };
}

export function rounding(nodes: readonly Node[]): Offer {
  const calls = nodes.map((node) =>
    isScript(node) ? { name: 'Math.round', edits: callAround(node, 'Math.round') } : inC(node, 'round'),
  );
  return { title: `Round with ${calls[0]?.name}`, edits: calls.flatMap(({ edits }) => edits) };
}

function clampHostVector({ site: { node }, operand }: Scaling, width: number): Edits {
  const maker = ungrouped(operand.node);
  const library = vectorLibraryOf(maker);
  if (library === 'glm') return wrap(node, 'glm::max(', ', -1.0f)');
  if (!library || maker.kind !== 'call') return [undefined];
  const type = textOf(maker.callee);
  if (library === 'glam') return wrap(node, '(', `).max(${type}::splat(-1.0))`);
  return wrap(node, `${type}.Max(`, `, new ${type}(${Array<string>(width).fill('-1f').join(', ')}))`);
}

export function clampAtMinusOne(scaling: Scaling): Edits {
  const { site, factor } = scaling;
  const { node } = site;
  const { library, family } = node.unit.dialect;
  const width = widthOf(node);
  // A half's `max` takes no float.
  const isHalf = constantOf(siteOf(factor))?.[0].type === 'half';
  const minusOne = (isHalf ? floatInPlaceOf(factor, rational(-1)) : undefined) ?? floatLiteral(-1, node);
  if (library === 'wgsl')
    return width ? callAround(node, 'max', `, ${width > 1 ? `vec${width}(${minusOne})` : minusOne}`) : [undefined];
  if (family === 'shader') return callAround(node, 'max', `, ${minusOne}`);
  if (width !== undefined && width > 1) return clampHostVector(scaling, width);
  if (site.path.length > 0) return [undefined];
  if (library === 'rust') return wrap(node, '(', ').max(-1.0)');
  if (library === 'c') return inC(node, 'fmax', `, ${minusOne}`).edits;
  return callAround(node, library === 'csharp' ? 'System.Math.Max' : 'Math.max', `, ${minusOne}`);
}
