// The quick picks that several commands share.

import * as vscode from 'vscode';
import { typeName } from '@shared/codecs/channel-type';
import { ALL_CONVENTIONS, type Convention } from '@shared/codecs/conventions';
import { TIE_WORDS } from '@shared/codecs/explain';
import { linearRule, printRule } from '@shared/codecs/linear-rule';
import { at, unique, words } from '@shared/collections';
import {
  hasFixedSize,
  allNames,
  conventionOf,
  describeOpen,
  findFormat,
  usualNameOf,
  isPlain,
  labelOf,
  type NamedFormat,
  type NamedPlainFormat,
} from '@shared/formats/catalogue';
import { engineNames, findSpelled } from '@shared/formats/engines';
import { type OpenName } from '@shared/formats/engines/open-names';
import { describeChannels, type PlainFormat } from '@shared/formats/format';
import { describeTaken, findTypedFormat, nearestNames } from '@shared/formats/typed-names';
import { quote } from '@shared/input-error';
import { printCount } from '@shared/numbers/print';
import { type Store } from '../store';

const COMMON = words('unorm8 snorm8 unorm16 snorm16 srgb8 unorm10 float16 GL_RGB565 rgba8unorm');

const NEAREST_SHOWN = 8;

interface FormatItem extends vscode.QuickPickItem {
  readonly named: NamedFormat;
}

/** Names such as 8888 are used for every order, so the real one is spelled out. */
function bitOrder({ fields, bytes }: PlainFormat): string {
  return fields.length > 1 && bytes <= 4
    ? `, ${fields
        .map(({ name }) => name)
        .reverse()
        .join('')} from the high bit`
    : '';
}

export function describeFormat(named: NamedFormat): string {
  const { format } = named;
  if (format.kind === 'plain' && !hasFixedSize(named)) return `${describeChannels(format)}, no fixed size`;
  return format.kind === 'plain'
    ? `${describeChannels(format)}, ${printCount(format.bytes, 'byte')}${bitOrder(format)}`
    : `${format.width}×${format.height} blocks of ${printCount(format.bytes, 'byte')}`;
}

function formatItem(named: NamedFormat): FormatItem {
  return {
    label: named.name,
    description: `${named.api === 'generic' ? '' : `${labelOf(named)} · `}${describeFormat(named)}`,
    named,
  };
}

/** A name that leaves its format open offers those that it may be. */
function choicesOf(open: OpenName, accepts: (named: NamedFormat) => boolean): FormatItem[] {
  const choices = open.choices.flatMap((format) => findFormat(usualNameOf(format)) ?? []).filter(accepts);
  return choices.map((named) => ({
    ...formatItem(named),
    detail: `One choice: ${describeOpen(open)}`,
    alwaysShow: true,
  }));
}

/** Searches every name in the catalogue. The format that the typed name means, such as `unorm12x2` or `RGB565`, comes first. */
export function searchFormats<Named extends NamedFormat>(
  title: string,
  first: readonly string[],
  accepts: (named: NamedFormat) => named is Named,
  typed = '',
): Promise<Named | undefined> {
  const leading = unique(first).flatMap((name) => findFormat(name) ?? []);
  const all = [...allNames(), ...engineNames().filter((each) => 'format' in each)];
  const items = [...leading, ...all.filter(({ name }) => !leading.some((named) => named.name === name))]
    .filter(accepts)
    .map(formatItem);
  const pick = vscode.window.createQuickPick<FormatItem>();
  const isListed = (text: string): boolean =>
    items.some(({ label, description }) => `${label} ${description}`.toLowerCase().includes(text.toLowerCase()));
  const itemsFor = (text: string): FormatItem[] => {
    const found = findTypedFormat(text);
    const open = found ? undefined : findSpelled(text);
    if (open && 'choices' in open) return choicesOf(open, accepts);
    if (found && !accepts(found))
      return [{ ...formatItem(found), detail: 'This command does not take that format', alwaysShow: true }];
    if (found)
      return [
        { ...formatItem(found), detail: describeTaken(text, found), alwaysShow: true },
        ...items.filter(({ label }) => label !== found.name),
      ];
    const nearest = isListed(text) ? [] : nearestNames(text, NEAREST_SHOWN).filter(accepts);
    return nearest.length > 0
      ? nearest.map((named) => ({ ...formatItem(named), detail: `Near to ${quote(text)}`, alwaysShow: true }))
      : items;
  };
  let shown: FormatItem[] | undefined;
  const update = (): void => {
    const next = itemsFor(pick.value.trim());
    if (next !== shown) pick.items = shown = next;
  };
  Object.assign(pick, {
    title,
    value: typed,
    placeholder: 'A name from any API or engine, or unormN or snormN',
    matchOnDescription: true,
    sortByLabel: false,
  });
  pick.onDidChangeValue(update);
  update();
  return new Promise((resolve) => {
    pick.onDidAccept(() => {
      const named = pick.selectedItems[0]?.named;
      if (!named || !accepts(named)) return;
      resolve(named);
      pick.hide();
    });
    pick.onDidHide(() => {
      resolve(undefined);
      pick.dispose();
    });
    pick.show();
  });
}

export async function pickFormat(
  store: Store,
  title: string,
  isWanted: (named: NamedPlainFormat) => boolean = () => true,
): Promise<NamedPlainFormat | undefined> {
  const named = await searchFormats(
    title,
    [...store.recentFormats(), ...COMMON],
    (each): each is NamedPlainFormat => isPlain(each) && isWanted(each),
  );
  if (named) await store.rememberFormat(named.name);
  return named;
}

/** Asks only where the conventions differ for this format. The one of the format's own API comes first. */
export async function pickConvention(
  named: NamedPlainFormat,
  title: string,
  encodes: boolean,
): Promise<Convention | undefined> {
  const own = conventionOf(named);
  const differing = named.format.channels.find(
    ({ kind, bits }) => kind === 'snorm' || (encodes && (bits === 1 || (kind === 'float' && bits < 32))),
  );
  if (!differing) return own;
  const describe = (convention: Convention): string =>
    differing.kind === 'float'
      ? `${typeName(differing)} rounds ${convention.smallFloats === 'even' ? 'to nearest' : 'toward zero'}`
      : `${printRule(linearRule(differing, convention))}${encodes ? `, ties ${TIE_WORDS[convention.ties]}` : ''}`;
  const items = unique([own, ...ALL_CONVENTIONS]).map((convention) => ({
    label: convention.label,
    description: `${convention.id} · ${describe(convention)}`,
    convention,
  }));
  return (
    await vscode.window.showQuickPick(items, {
      title,
      placeHolder: `The convention; ${at(items, 0).label} is the usual one for this name`,
      matchOnDescription: true,
    })
  )?.convention;
}
