// The language server's entry point in a web worker. Its first message says where the grammars are.

import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { serve } from '../lsp/server';
import { grammarLoader } from '../syntax/tree-sitter/grammars';

self.onmessage = ({ data: folder }: MessageEvent<string>) => {
  const port = self as unknown as MessagePort;
  const connection = createConnection(new BrowserMessageReader(port), new BrowserMessageWriter(port));
  serve(
    connection,
    grammarLoader((file) => `${folder}/${file}`),
    undefined,
    `${folder}/../docs/diagnostics.md`,
  );
};
