// What a file is about.

import { cached, words } from '@shared/collections';
import { includedUnits } from '../semantics/names';
import { type Site } from '../semantics/site';
import { hasName, hasNameWhere, partsOfName } from '../syntax/search';
import { type Node, type Unit } from '../syntax/tree';
import { childrenOf, descendants, functionAround, rootOf, withGroups } from '../syntax/walk';
import { remembered, table } from '../workspace/inquiry';
import { fileNameOf } from '../workspace/locations';
import { type Pack } from './apis/pack';
import { GLM, OPENGL_ES, PACKS } from './apis/packs';

/** `three` and `three@0.180/build/three.module.js` are both three.js; `./three` is the user's own. */
export function isModuleOf({ modules }: Pack, specifier: string): boolean {
  const segments = specifier.toLowerCase().split(/[\\/]/);
  const isOwn =
    specifier.startsWith('.') && !segments.some((segment) => /\.(module|min|h|hpp)\b|^node_modules$/.test(segment));
  return !isOwn && segments.some((segment) => modules.includes(segment.replace(/(?<=.)[.@].*/, '')));
}

function includes(unit: Unit, packs: readonly Pack[]): boolean {
  return unit.references().some(({ specifier }) => packs.some((pack) => isModuleOf(pack, specifier)));
}

/** Whether a file that this one includes goes on to include one of these headers. */
export function includesThroughOthers(unit: Unit, headers: readonly string[]): boolean {
  return includedUnits(unit).some((each) => each.references().some(({ specifier }) => headers.includes(specifier)));
}

export function usesModule(unit: Unit, pack: Pack): boolean {
  return includes(unit, [pack]) || hasName(unit, pack.colourClasses?.namespace ?? '');
}

/** GLFW's header includes every API's under some `#if`, which says nothing about its user. */
function isLibraryHeader({ uri }: Unit): boolean {
  return PACKS.some((pack) => isModuleOf(pack, fileNameOf(uri)));
}

const GL_FUNCTION = /^gl[A-Z]\w{3}/;

function uses(unit: Unit, packs: readonly Pack[], isOwnName: (word: string) => boolean): boolean {
  const prefixes = packs.flatMap((pack) => pack.prefixes ?? []);
  const crates = unit.dialect.library === 'rust' ? packs.map(({ crate }) => crate) : [];
  const matches = (word: string): boolean =>
    isOwnName(word) || crates.includes(word) || prefixes.some((prefix) => word.startsWith(prefix));
  if (includes(unit, packs) || hasNameWhere(unit, matches)) return true;
  return (
    unit.dialect.family === 'native' &&
    includedUnits(unit).some((header) => !isLibraryHeader(header) && includes(header, packs))
  );
}

export const usesGraphicsApi: (unit: Unit) => boolean = remembered(
  (unit) => unit.dialect.family === 'shader' || uses(unit, PACKS, (word) => word === 'gl' || GL_FUNCTION.test(word)),
  () => false,
);

const packsUsed = table<Unit, Map<Pack, boolean>>();

export function usesPack(unit: Unit, pack: Pack): boolean {
  const known = cached(packsUsed(), unit, () => new Map<Pack, boolean>());
  return cached(known, pack, () => uses(unit, [pack], () => false));
}

const STORING_PACKS = [GLM, OPENGL_ES, ...PACKS.filter(({ convention, engineColours }) => convention ?? engineColours)];

/** False where no number in the file can have a destination, so that none is worth following to one. */
export const mayStoreNumbers: (unit: Unit) => boolean = remembered(
  (unit) => unit.dialect.family !== 'native' || uses(unit, STORING_PACKS, (word) => GL_FUNCTION.test(word)),
  () => false,
);

/** In C and C++ a doubtful sign counts only where the file uses a graphics API. Shaders and scripts always count. */
export function isGraphicsCode({ unit }: Node): boolean {
  return unit.dialect.family !== 'native' || usesGraphicsApi(unit);
}

/** The file is built for OpenGL ES, at least under some `#if`. */
export const mayUseOpenGlEs: (unit: Unit) => boolean = remembered(
  (unit) => {
    const isEs = (name: string): boolean =>
      name.endsWith('_OES') || partsOfName(name).some((part) => ['gles', 'es', 'emscripten'].includes(part));
    const isTested = unit.preprocessor?.testedNames().some(isEs) ?? false;
    return isTested || uses(unit, [OPENGL_ES], (word) => word.endsWith('_OES'));
  },
  () => false,
);

/** A long list says nothing by its names, and is not worth reading through for each of its items. */
const MOST_NODES = 400;

const wordsOfStatement = remembered(
  (root: Node): ReadonlySet<string> => {
    const names: string[] = [];
    let count = 0;
    for (const node of descendants(root, (each) => childrenOf(each).length < MOST_NODES)) {
      if (node.kind === 'name' && !(node.parent?.kind === 'member' && node.name.length === 1)) names.push(node.name);
      if (node.kind === 'property') names.push(...node.keys);
      if (count++ > MOST_NODES) break;
    }
    const callee = functionAround(root);
    const naming = callee && withGroups(callee).parent;
    return new Set([...names, naming?.kind === 'declaration' ? naming.name.name : ''].flatMap(partsOfName));
  },
  () => new Set<string>(),
);

/** Whether a name in the statement, or that of its function, has one of these words. It is a reason to keep quiet, never to speak. */
export function isNamedLike({ node }: Site, wanted: readonly string[]): boolean {
  const found = wordsOfStatement(rootOf(node));
  return wanted.some((word) => found.has(word));
}

const AUDIO_API = words('AudioContext AudioBuffer AudioWorkletProcessor getChannelData copyToChannel sampleRate');
const AUDIO_WORDS = words('pcm midi audio wav velocity volume');

const usesAudioApi = remembered(
  (unit: Unit) => AUDIO_API.some((name) => hasName(unit, name)),
  () => false,
);

/** PCM samples and MIDI bytes are scaled by the same numbers, with other rules. */
export function mayBeAudio(site: Site): boolean {
  return site.node.unit.dialect.family !== 'shader' && (isNamedLike(site, AUDIO_WORDS) || usesAudioApi(site.node.unit));
}
