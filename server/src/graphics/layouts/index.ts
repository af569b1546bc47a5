import { groupBy } from '@shared/collections';
import { isFixed } from '../../semantics/constants';
import { numberOf } from '../../semantics/facts';
import { type Arrival, follow } from '../../semantics/flow';
import { type Site, siteOf } from '../../semantics/site';
import { type Node } from '../../syntax/tree';
import { callTo, covers, isScript, ungrouped, withQualifier } from '../../syntax/walk';
import { glCallOf } from '../apis/gl-calls';
import { engineLayoutsAt } from './engine-layouts';
import { glLayoutAt } from './gl-layouts';
import { listedLayoutsAt } from './listed-layouts';
import { nativeLayoutsAt } from './native-layouts';
import { threeLayoutAt, webGpuLayoutAt } from './script-layouts';
import { type VertexLayout } from './vertex-layout';

export * from './buffers';
export * from './layout-faults';
export * from './vertex-layout';

/** The layouts that a call, an object or a statement describes. */
export function vertexLayoutsAt(site: Site): readonly VertexLayout[] {
  const { node } = site;
  if (node.unit.dialect.family === 'shader') return [];
  const layout = glLayoutAt(site) ?? (isScript(node) ? (webGpuLayoutAt(site) ?? threeLayoutAt(site)) : undefined);
  if (layout) return [layout];
  const isInC = node.unit.dialect.library === 'c';
  const inVariable = isInC && !node.parent ? nativeLayoutsAt(node) : [];
  // A C variable's list may be changed afterwards.
  const isListed = !isScript(node) && !(isInC && node.parent?.kind === 'declaration');
  return [...inVariable, ...engineLayoutsAt(site), ...(isListed ? listedLayoutsAt(site) : [])];
}

const LAYOUT_KEYS = ['arrayStride', 'array_stride', 'attributes', 'attrs', 'offset'];

/** How many levels may lie between a token and its layout. */
const DEEPEST = 20;

function holds(site: Site | undefined, token: Node): boolean {
  return site?.node.unit === token.unit && covers(site.node, token.start);
}

/** A key has no node of its own. */
function isKeyOfLayout(token: Node): boolean {
  const entry = token.kind === 'property' ? token : token.parent;
  const key = entry?.kind === 'property' ? (entry.keys.at(-1) ?? '') : '';
  return LAYOUT_KEYS.includes(key) && (token === entry || !key.startsWith('attr'));
}

function isNameOf(maker: Site | undefined, token: Node): boolean {
  return maker !== undefined && callTo(withQualifier(token)) === maker.node;
}

/** The layouts whose stride or offset a token is in, or whose variable it names. */
export function vertexLayoutsAround(token: Node): readonly VertexLayout[] {
  const declaration = token.parent?.kind === 'declaration' && token.parent.name === token ? token.parent : undefined;
  const declared = declaration && token.unit.dialect.library !== 'c' ? declaration.initializer : declaration;
  if (declaration) return declared ? vertexLayoutsAt(siteOf(ungrouped(declared))) : [];
  for (let node: Node | undefined = token, depth = 0; node && depth < DEEPEST; node = node.parent, depth++) {
    const layouts = vertexLayoutsAt(siteOf(node));
    const isPlaced = ({ api, stride, attributes }: VertexLayout): boolean =>
      ((api === 'WebGPU' || api === 'sokol') && isKeyOfLayout(token)) ||
      (holds(stride?.site, token) && stride?.site !== attributes.at(-1)?.maker) ||
      attributes.some(({ offset, maker }) => holds(offset.site, token) || isNameOf(maker, token));
    // Each of a row of GL calls repeats the stride.
    if (layouts.length > 0)
      return holds(glCallOf(siteOf(node))?.args.stride, token) ? layouts : layouts.filter(isPlaced);
  }
  return [];
}

/** The layouts whose stride a constant is, from the place where it is defined. */
export function vertexLayoutsWithStride(token: Node): readonly VertexLayout[] {
  const start = token.parent?.kind === 'declaration' ? token.parent : token;
  const value = isFixed(start) ? numberOf(siteOf(start)) : undefined;
  if (!Number.isInteger(value) || token.unit.dialect.family === 'shader') return [];
  const layoutsAt = ({ site: { node } }: Arrival): readonly VertexLayout[] | undefined => {
    const layouts =
      node.kind === 'name' ? vertexLayoutsAround(node).filter(({ stride }) => stride?.value === value) : [];
    return layouts.length > 0 ? layouts : undefined;
  };
  // Each of a row of GL calls gives the same layout.
  const placeOf = ({ attributes: [first] }: VertexLayout): string => String(first?.formatSite.node.start);
  return groupBy(follow(siteOf(start), layoutsAt, { copiesOnly: true }).flat(), placeOf).map(([first]) => first);
}
