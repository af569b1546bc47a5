// The colour constructors and structs of the engines of C, C++, Rust and C#.

import { range } from '@shared/collections';
import { argumentAt } from '../semantics/calls';
import { isQualifiedByOwn, pathsOf, pathsOfType } from '../semantics/paths';
import { beside, isCall, type Key, partOf, type Site, wholeOf } from '../semantics/site';
import { typeOf } from '../semantics/types';
import { type Node } from '../syntax/tree';
import { rememberedOrUnknown } from '../workspace/inquiry';
import { type EngineColour, type Pack } from './apis/pack';
import { PACKS } from './apis/packs';
import { CHANNEL_KEYS, componentOfKey } from './colour';
import { usesPack } from './context';

export interface MadeColour extends EngineColour {
  readonly name: string;
  readonly pack: Pack;
  /** In RGBA order. A word is the only one. */
  readonly channels: readonly Site[];
}

const ROWS = PACKS.flatMap((pack) =>
  Object.entries(pack.engineColours ?? {}).map(([name, row]) => ({ ...row, name, pack })),
);

function pathsOfMaker(node: Node): readonly string[] {
  if (node.kind === 'call') return isQualifiedByOwn(node.callee) ? [] : pathsOf(node.callee);
  const type = node.kind === 'list' ? typeOf(node) : undefined;
  if (type?.kind === 'opaque') return pathsOfType(type.node);
  return type?.kind === 'record' && type.declaration.unit !== node.unit ? type.names : [];
}

function channelsOf(site: Site, { takes, at = 0 }: EngineColour): Site[] {
  const { node } = site;
  if (isCall(site)) return range(takes === 'word' ? 1 : 4).flatMap((index) => argumentAt(site, at + index) ?? []);
  const items = node.kind === 'list' ? node.items : [];
  const keys: readonly Key[] = CHANNEL_KEYS[Number(items[0]?.kind === 'property')] ?? [];
  return keys.slice(0, items.length).map((key) => partOf(site, key));
}

const madeAt = rememberedOrUnknown((site: Site): MadeColour | undefined => {
  const { unit } = site.node;
  const paths = unit.dialect.family === 'native' ? pathsOfMaker(site.node) : [];
  const [row, another] = ROWS.filter(
    ({ name, pack }) => paths.some((path) => `.${path}`.endsWith(`.${name}`)) && usesPack(unit, pack),
  );
  if (!row || (another && another.takes !== row.takes)) return undefined;
  if (isCall(site) && site.node.args.length > (row.mostArguments ?? Infinity)) return undefined;
  const channels = channelsOf(site, row);
  // With fewer arguments, the same constructors take a word, a name or another colour.
  return channels.length >= (row.takes === 'word' ? 1 : 3) ? { ...row, channels } : undefined;
});

/** The colour that a call or a braced list makes. */
export function colourMadeAt(site: Site): MadeColour | undefined {
  return site.node.kind === 'call' || site.node.kind === 'list' ? madeAt(wholeOf(site)) : undefined;
}

/** The colour that a value is a channel of. */
export function madeColourAround(site: Site): { made: MadeColour; maker: Site; component: number } | undefined {
  const { node, path } = site;
  const call = path.length === 0 && node.parent?.kind === 'call' ? beside(site, node.parent) : undefined;
  const maker = call ?? (node.kind === 'list' && path.length === 1 ? wholeOf(site) : undefined);
  const made = maker && colourMadeAt(maker);
  const component = (call ? made?.channels.indexOf(site) : componentOfKey(path[0])) ?? -1;
  return made && component >= 0 ? { made, maker, component } : undefined;
}
