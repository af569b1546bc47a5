// Whose vector a host language's value is.

import { pathsOf } from '../semantics/paths';
import { typeOf } from '../semantics/types';
import { type Node } from '../syntax/tree';
import { GLM } from './apis/packs';
import { usesPack } from './context';

/** `dotnet` stands for the `Vector3` of System.Numerics, Unity and MonoGame, which all have a static `Max`. */
export type VectorLibrary = 'glm' | 'glam' | 'dotnet';

const GLAM_VECTOR = /^(glam|bevy|bevy_math)\b.*\.Vec[234]A?$/;
const DOTNET_NAMESPACES = ['System.Numerics', 'UnityEngine', 'Microsoft.Xna.Framework'];

/** Only for vectors of floats. */
export function vectorLibraryOf(node: Node): VectorLibrary | undefined {
  const type = typeOf(node);
  if (type?.kind !== 'number' || type.scalar !== 'float') return undefined;
  if (node.unit.dialect.library === 'c')
    return /^vec[234]$/.test(type.names.at(-1) ?? '') && usesPack(node.unit, GLM) ? 'glm' : undefined;
  if (node.kind !== 'call') return undefined;
  if (node.unit.dialect.library === 'rust')
    return pathsOf(node.callee).some((path) => GLAM_VECTOR.test(path)) ? 'glam' : undefined;
  const isImported = node.unit
    .references()
    .some(({ specifier }) => DOTNET_NAMESPACES.includes(specifier.replaceAll('/', '.')));
  return isImported && type.names[0]?.startsWith('Vector') ? 'dotnet' : undefined;
}
