// A location is a URI with its escapes undone, so that two spellings of one file are equal.

export function locationOf(uri: string): string {
  // Editors differ on the slashes before a local path, and on the case of a Windows drive letter.
  const plain = uri.replace(/[?#].*/, '').replace(/^file:(?:\/\/localhost)?\/(?!\/)/i, 'file:///');
  return plain.replace(/(?:%[\da-f]{2})+/gi, decoded).replace(/^file:\/\/\/[A-Z]:/, (start) => start.toLowerCase());
}

/** A percent sign that begins no escape stands for itself. */
function decoded(escapes: string): string {
  try {
    return decodeURIComponent(escapes);
  } catch {
    return escapes;
  }
}

const ON_WINDOWS = /^file:\/\/(?:\/[a-z]:|[^/])/i;

/** Equal for two locations of one file. Windows ignores letter case, on a drive and on a share. */
export function keyOf(location: string): string {
  return ON_WINDOWS.test(location) ? location.toLowerCase() : location;
}

export function folderOf(location: string): string {
  return location.slice(0, Math.max(location.lastIndexOf('/'), 0));
}

export function fileNameOf(location: string): string {
  return location.slice(location.lastIndexOf('/') + 1);
}

/** `path` may be absolute, and may use backslashes. */
export function join(folder: string, path: string): string {
  const share = /^(?:\\\\|\/\/)([^\\/]+)(.*)/.exec(path);
  if (share && folder.startsWith('file:')) return join(`file://${share[1]}`, `.${share[2]}`);
  // A path never climbs out of its drive, and one that begins with a slash stays on it.
  const isOnDrive = /^[a-z]:/i.test(path);
  const [origin = ''] = (isOnDrive ? /^[^/]*(\/\/)?/ : /^[^/]*(\/\/[^/]*)?(\/[a-z]:(?=\/|$))?/i).exec(folder) ?? [];
  const slashed = path.replaceAll('\\', '/').replace(/^[a-z]:/i, (drive) => `/${drive.toLowerCase()}`);
  const segments: string[] = [];
  const whole = slashed.startsWith('/') ? slashed : `${folder.slice(origin.length)}/${slashed}`;
  for (const segment of whole.split('/')) {
    if (segment === '..') segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return [origin, ...segments].join('/');
}

export function isInside(location: string, folder: string): boolean {
  return `${keyOf(location)}/`.startsWith(`${keyOf(folder)}/`);
}

/** From `folder` up to the root that holds it. */
export function foldersAbove(folder: string, roots: readonly string[]): string[] {
  const found: string[] = [];
  for (let next = folder; next && roots.some((root) => isInside(next, root)); next = folderOf(next)) found.push(next);
  return found;
}
