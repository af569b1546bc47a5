// The extension's entry point in VS Code for the Web.

import * as vscode from 'vscode';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
} from 'vscode-languageclient/browser';
import { type UnpackAnswer } from '@shared/assets/unpack/job';
import { activateOn } from './extension';

export function activate(context: vscode.ExtensionContext): void {
  const folder = vscode.Uri.joinPath(context.extensionUri, 'dist').toString(true);
  let server: Worker | undefined;
  const startServer = (): Promise<MessageTransports> => {
    // A worker outlives its connection.
    server?.terminate();
    server = new Worker(`${folder}/web/server.js`);
    // The editor wraps a worker's script, so the script cannot tell where its grammars are.
    server.postMessage(folder);
    return Promise.resolve({ reader: new BrowserMessageReader(server), writer: new BrowserMessageWriter(server) });
  };
  activateOn(context, {
    createClient: (options) => new LanguageClient('normlens', 'NormLens', startServer, options),
    startUnpacker(onAnswer, onFailure) {
      const worker = new Worker(`${folder}/web/unpack-worker.js`);
      worker.onmessage = ({ data }: MessageEvent<UnpackAnswer>) => onAnswer(data);
      worker.onerror = ({ message }) => onFailure(new Error(message));
      return worker;
    },
  });
}

export { deactivate } from './extension';
