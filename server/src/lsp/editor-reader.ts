import { type Connection } from 'vscode-languageserver';
import { FILE_REQUESTS, type Listing } from '@shared/protocol';
import { isInside } from '../workspace/locations';
import { type Reader } from '../workspace/reader';

/** Reads files through our own client, where the server has no file system. */
export function clientReader(connection: Connection): Reader {
  const ask = async <T>(method: string, location: string): Promise<T | undefined> =>
    (await connection.sendRequest<T | null>(method, { location }).catch(() => null)) ?? undefined;
  return {
    stamp: async (location, roots) =>
      roots.some((root) => isInside(location, root)) ? ask(FILE_REQUESTS.stamp, location) : undefined,
    read: (location) => ask(FILE_REQUESTS.read, location),
    list: async (folder) => (await ask<Listing>(FILE_REQUESTS.list, folder)) ?? { files: [], folders: [] },
  };
}
