import { type BaseLanguageClient, type LanguageClientOptions } from 'vscode-languageclient';
import { type StartThread } from '@shared/assets/unpack/unpacker';

/** All that differs between the desktop and the web. */
export interface Platform {
  createClient(options: LanguageClientOptions): BaseLanguageClient;
  readonly startUnpacker: StartThread;
  /** The part of a launch configuration that runs a script on the editor's own Node. Undefined on the web. */
  readonly scriptRunner?: { readonly runtimeExecutable: string; readonly env: Readonly<Record<string, string>> };
}
