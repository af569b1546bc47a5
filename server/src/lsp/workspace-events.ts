import {
  type Connection,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  type InitializeParams,
} from 'vscode-languageserver';
import { messageOf } from '@shared/input-error';
import { type Workspace } from '../workspace/workspace';
import { type ClientSupport } from './client-support';

const CHANGES = {
  [FileChangeType.Created]: 'made',
  [FileChangeType.Changed]: 'written',
  [FileChangeType.Deleted]: 'deleted',
} as const;

/** Tells the workspace what the editor says about its folders and the files on disk. */
export class WorkspaceEvents {
  private folders: readonly string[] = [];

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
  ) {
    connection.onDidChangeWatchedFiles(({ changes }) => {
      for (const { uri, type } of changes) void workspace.changedOnDisk(uri, CHANGES[type]);
    });
  }

  start({ workspaceFolders, rootUri }: InitializeParams): void {
    this.setFolders(workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []));
  }

  listen({ folderChanges, watcherRegistration }: ClientSupport): void {
    const { connection } = this;
    if (folderChanges) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const kept = this.folders.filter((folder) => !removed.some(({ uri }) => uri === folder));
        this.setFolders([...kept, ...added.map(({ uri }) => uri)]);
      });
    }
    if (!watcherRegistration) return;
    // An include may have any ending.
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
      .then(() => (this.workspace.changes = 'announced'))
      .catch((error: unknown) => connection.console.warn(`Changes on disk may be missed: ${messageOf(error)}`));
  }

  private setFolders(folders: readonly string[]): void {
    this.folders = folders;
    this.workspace.setFolders(folders);
  }
}
