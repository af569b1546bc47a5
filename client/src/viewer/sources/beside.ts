// The files that a glTF names.

import * as vscode from 'vscode';
import { checkBufferSize } from '@shared/buffers/dumps/dump';
import { InputError } from '@shared/input-error';

function isUnder(folder: vscode.Uri, file: vscode.Uri): boolean {
  const isSameStore = folder.scheme === file.scheme && folder.authority === file.authority;
  // The root of a drive or a share is its own parent, and does not lie under itself.
  return isSameStore && file.path !== folder.path && file.path.startsWith(folder.path.replace(/\/?$/, '/'));
}

export async function readWhole(file: vscode.Uri): Promise<Uint8Array> {
  try {
    const { size, type } = await vscode.workspace.fs.stat(file);
    if (!(type & vscode.FileType.File)) throw new InputError('it is not a regular file');
    checkBufferSize(size, 'the file');
    return await vscode.workspace.fs.readFile(file);
  } catch (error) {
    if (!(error instanceof vscode.FileSystemError)) throw error;
    throw new InputError(error.code === 'FileNotFound' ? 'there is no such file' : error.message);
  }
}

/** The editor cannot say where a link leads, so none is followed. */
async function checkNoLinks(root: vscode.Uri, file: vscode.Uri): Promise<void> {
  for (let step = file; isUnder(root, step); step = vscode.Uri.joinPath(step, '..')) {
    const status = await vscode.workspace.fs.stat(step).then(undefined, () => undefined);
    if (status && status.type & vscode.FileType.SymbolicLink)
      throw new InputError('it is behind a link, which may lead anywhere');
  }
}

/** Stays inside the workspace, or inside the asset's folder where that is no part of one. */
export async function locateBeside(asset: vscode.Uri, path: string): Promise<vscode.Uri> {
  // Git and its like take the file from the query, and would give the asset again under any name.
  if (asset.query)
    throw new InputError('the files beside a version from source control cannot be read; open the working copy');
  const folder = vscode.Uri.joinPath(asset, '..');
  const file = vscode.Uri.joinPath(folder, path);
  const isInWorkspace = vscode.workspace.getWorkspaceFolder(asset) !== undefined;
  const workspace = isInWorkspace ? vscode.workspace.getWorkspaceFolder(file)?.uri : undefined;
  const root = isUnder(folder, file) ? folder : workspace;
  if (!root) throw new InputError(`it lies outside the ${isInWorkspace ? 'workspace' : "asset's folder"}`);
  await checkNoLinks(root, file);
  return file;
}
