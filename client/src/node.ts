// The extension's entry point on the desktop and on a remote machine.

import { Worker } from 'node:worker_threads';
import { type ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { activateOn } from './extension';

export function activate(context: ExtensionContext): void {
  const server = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc };
  activateOn(context, {
    createClient: (options) => new LanguageClient('normlens', 'NormLens', server, options),
    scriptRunner: { runtimeExecutable: process.execPath, env: { ELECTRON_RUN_AS_NODE: '1' } },
    startUnpacker: (onAnswer, onFailure) =>
      new Worker(context.asAbsolutePath('dist/unpack-worker.js')).on('message', onAnswer).on('error', onFailure),
  });
}

export { deactivate } from './extension';
