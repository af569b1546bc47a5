// The server reads through the editor what is on no disk: a virtual workspace, and edits that are not saved.

import * as vscode from 'vscode';
import { type BaseLanguageClient } from 'vscode-languageclient';
import { LIMITS } from '@shared/limits';
import { FILE_REQUESTS, type Listing, uriOfLocation } from '@shared/protocol';
import { decodeText } from '@shared/text';

const { fs } = vscode.workspace;

function unsavedAt(uri: vscode.Uri): vscode.TextDocument | undefined {
  const unsaved = vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty);
  const [wanted, nameOf] = [uri.toString(), (document: vscode.TextDocument): string => document.uri.toString()];
  // The server asks in another letter case only where the file system ignores it.
  const isAlike = (document: vscode.TextDocument): boolean =>
    uri.scheme === 'file' && nameOf(document).toLowerCase() === wanted.toLowerCase();
  return unsaved.find((document) => nameOf(document) === wanted) ?? unsaved.find(isAlike);
}

/** A link may lead out of the workspace, so only a plain file counts. */
async function stamp(uri: vscode.Uri): Promise<string | null> {
  const open = unsavedAt(uri);
  if (open) return open.getText().length <= LIMITS.otherFileBytes ? `unsaved ${open.version}` : null;
  const { type, size, mtime } = await fs.stat(uri);
  return type === vscode.FileType.File && size <= LIMITS.otherFileBytes ? `${mtime} ${size}` : null;
}

async function list(uri: vscode.Uri): Promise<Listing> {
  const entries = await fs.readDirectory(uri);
  const namesOf = (wanted: vscode.FileType): string[] =>
    entries.filter(([, type]) => type === wanted).map(([name]) => name);
  return { files: namesOf(vscode.FileType.File), folders: namesOf(vscode.FileType.Directory) };
}

export function serveFiles(client: BaseLanguageClient): void {
  const answer = (method: string, read: (uri: vscode.Uri) => Promise<unknown>): void =>
    void client.onRequest(method, ({ location }: { location: string }) =>
      read(vscode.Uri.parse(uriOfLocation(location))).catch(() => null),
    );
  answer(FILE_REQUESTS.stamp, stamp);
  answer(FILE_REQUESTS.read, async (uri) => unsavedAt(uri)?.getText() ?? decodeText(await fs.readFile(uri)).text);
  answer(FILE_REQUESTS.list, list);
}
