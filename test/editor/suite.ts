// Runs inside VS Code's extension host, on the desktop or in the server from npm.

import assert from 'node:assert/strict';
import { type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import * as vscode from 'vscode';
import manifest from '../../package.json';

async function eventually<T>(what: string, read: () => Thenable<T> | T, isReady: (value: T) => unknown = Boolean) {
  for (let tries = 0; tries < 300; tries++) {
    const value = await read();
    if (isReady(value)) return value;
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  throw new Error(`Timed out waiting for ${what}`);
}

async function show(source: string | { language: string; content: string }) {
  const folder = vscode.workspace.workspaceFolders?.[0].uri ?? assert.fail('No folder is open');
  const document = await (typeof source === 'string'
    ? vscode.workspace.openTextDocument(vscode.Uri.joinPath(folder, source))
    : vscode.workspace.openTextDocument(source));
  await vscode.window.showTextDocument(document);
  return document;
}

async function hoverOn(document: vscode.TextDocument, text: string) {
  const position = document.positionAt(document.getText().lastIndexOf(text) + 1);
  const hovers = await vscode.commands.executeCommand<vscode.Hover[]>(
    'vscode.executeHoverProvider',
    document.uri,
    position,
  );
  return hovers.flatMap(({ contents }) => contents as vscode.MarkdownString[]);
}

const hoverShows = (document: vscode.TextDocument, text: string, shown: string) =>
  eventually(`${shown} on ${text}`, async () =>
    (await hoverOn(document, text)).find(({ value }) => value.includes(shown)),
  );

const configure = (key: string, value: unknown, languageId?: string) =>
  vscode.workspace
    .getConfiguration('normlens', languageId ? { languageId } : undefined)
    .update(key, value, vscode.ConfigurationTarget.Workspace, Boolean(languageId));

/** The language servers among this extension host's child processes. */
function servers() {
  const handles: ChildProcess[] = Reflect.get(process, '_getActiveHandles').call(process);
  return handles.filter(({ spawnargs, killed }) => !killed && spawnargs?.some((arg) => /dist.server\.js$/.test(arg)));
}

/** The limit of vscode-languageclient's default error handler. */
const CRASHES_TO_GIVE_UP = 5;

const TESTS: Record<string, () => Promise<void>> = {
  async 'the server waits for a relevant file'() {
    await vscode.extensions.getExtension(`${manifest.publisher}.${manifest.name}`)?.activate();
    await show({ language: 'plaintext', content: '0.25' });
    const commands = await vscode.commands.getCommands();
    assert.deepEqual(
      manifest.contributes.commands.filter(({ command }) => !commands.includes(command)),
      [],
    );
    // This asks the server, and so waits for any start that opening the file has set off.
    await vscode.commands.executeCommand('normlens.chooseFormat');
    assert.equal(servers().length, 0);
  },

  async 'a shader hovers with no language of its own, and trusts only our commands'() {
    const document = await show('lighting.frag');
    const hover = await hoverShows(document, '0.25', '64/255');
    assert.equal(document.languageId, 'plaintext');
    assert.deepEqual(hover?.isTrusted, {
      enabledCommands: [
        'normlens.inspectValue',
        'normlens.copyText',
        'normlens.applySnap',
        'normlens.decodeWithLayout',
      ],
    });
    assert.equal(servers().length, 1);
  },

  async 'an untitled file hovers'() {
    await hoverShows(await show({ language: 'wgsl', content: 'const a = 0.2;' }), '0.2', '51/255');
  },

  async 'settings apply at once, and per language'() {
    await configure('hover.formats', ['unorm4'], 'glsl');
    await hoverShows(await show('lighting.frag'), '0.25', '4/15');
    await hoverShows(await show('renderer.ts'), '0.3,', '77/255');
    await configure('hover.formats', undefined, 'glsl');
  },

  async 'another language can be mapped to ours'() {
    const document = await show({ language: 'rust', content: 'let a = 0.4;' });
    assert.deepEqual(await hoverOn(document, '0.4'), []);
    await configure('languages', { rust: 'wgsl' });
    await hoverShows(document, '0.4', '102/255');
  },

  async 'inlay hints are off until they are toggled'() {
    const document = await show('particles.wgsl');
    const hints = () =>
      vscode.commands.executeCommand<vscode.InlayHint[]>(
        'vscode.executeInlayHintProvider',
        document.uri,
        new vscode.Range(9, 0, 10, 0),
      );
    await hoverShows(document, '0.25', '32/127');
    assert.deepEqual(await hints(), []);
    await configure('inlayHints.enabled', false);
    await vscode.commands.executeCommand('normlens.toggleInlayHints');
    assert.deepEqual(
      (await eventually('hints', hints, ({ length }) => length)).map(({ label }) => label),
      ['→ -63', '→ 0', '→ 127', '→ 32'],
    );
  },

  async 'the toggle and the language map hold for a shader that is open as plain text'() {
    const document = await show('lighting.frag');
    const everything = new vscode.Range(0, 0, document.lineCount, 0);
    const hints = () =>
      vscode.commands.executeCommand<vscode.InlayHint[]>('vscode.executeInlayHintProvider', document.uri, everything);
    await configure('inlayHints.enabled', true, 'glsl');
    await eventually('hints', hints, ({ length }) => length);
    await vscode.commands.executeCommand('normlens.toggleInlayHints');
    await eventually('no hints', hints, ({ length }) => length === 0);
    await configure('languages', { glsl: 'off' });
    await eventually('silence', async () => (await hoverOn(document, '0.25')).length === 0);
    await configure('languages', undefined);
  },

  async 'an unsaved header is followed, whatever its ending'() {
    const folder = vscode.workspace.workspaceFolders?.[0].uri ?? assert.fail('No folder is open');
    const write = (name: string, text: string) =>
      vscode.workspace.fs.writeFile(vscode.Uri.joinPath(folder, name), Buffer.from(text));
    await write('sky.inc', 'const float SKY = 0.2;');
    await write('sky.frag', '#include "sky.inc"\nuint w = packUnorm4x8(vec4(SKY));');
    const user = await show('sky.frag');
    await hoverShows(user, 'SKY', '51/255');
    await show('sky.inc');
    await vscode.window.activeTextEditor?.edit((builder) => builder.replace(new vscode.Range(0, 20, 0, 21), '4'));
    await hoverShows(user, 'SKY', '102/255');
    await vscode.commands.executeCommand('workbench.action.files.revert');
    await hoverShows(user, 'SKY', '51/255');
  },

  async 'an include is followed on a file system that is no disk'() {
    const files: Record<string, string> = {
      '/game/k.h': 'const float K = 0.6;',
      '/game/a.frag': '#include "k.h"\nuint w = packUnorm4x8(vec4(K));',
    };
    const refuse = () => assert.fail('The file system is read-only');
    const read = (uri: vscode.Uri) => {
      if (!files[uri.path]) throw vscode.FileSystemError.FileNotFound(uri);
      return Buffer.from(files[uri.path]);
    };
    const provider = vscode.workspace.registerFileSystemProvider('virtual', {
      onDidChangeFile: new vscode.EventEmitter<vscode.FileChangeEvent[]>().event,
      watch: () => new vscode.Disposable(() => undefined),
      stat: (uri) => ({ type: vscode.FileType.File, ctime: 0, mtime: 0, size: read(uri).length }),
      readFile: read,
      readDirectory: () => [],
      ...{ createDirectory: refuse, writeFile: refuse, delete: refuse, rename: refuse },
    });
    await hoverShows(
      await vscode.workspace.openTextDocument(vscode.Uri.parse('virtual:/game/a.frag')),
      '(K',
      '153/255',
    );
    provider.dispose();
  },

  async 'a quick fix removes its warning'() {
    const document = await show('particles.wgsl');
    const [{ range }] = await eventually(
      'a warning',
      () => vscode.languages.getDiagnostics(document.uri),
      ({ length }) => length,
    );
    const [fix] = await vscode.commands.executeCommand<vscode.CodeAction[]>(
      'vscode.executeCodeActionProvider',
      document.uri,
      range,
    );
    await vscode.workspace.applyEdit(fix.edit ?? assert.fail('The fix has no edit'));
    assert.match(document.getText(), /\) \/ 255\.0;/);
    await eventually('the warning to go', () => vscode.languages.getDiagnostics(document.uri).length === 0);
  },

  async 'hovers come back after the server dies'() {
    const document = await show('lighting.frag');
    const [server] = servers();
    server.kill('SIGKILL');
    await eventually('a new server', () => servers().length === 1);
    await hoverShows(document, '0.25', '64/255');
  },

  async 'the restart command replaces the server'() {
    const [old] = servers();
    await vscode.commands.executeCommand('normlens.restartServer');
    await eventually('one new server', () => servers().length === 1 && servers()[0] !== old);
    await hoverShows(await show('lighting.frag'), '0.25', '64/255');
  },

  async 'a server that was given up is tried again when a setting changes'() {
    const document = await show('lighting.frag');
    for (let crashes = 0; crashes < CRASHES_TO_GIVE_UP; crashes++) {
      await eventually('a server', () => servers().length === 1);
      await hoverShows(document, '0.25', '64/255');
      const [server] = servers();
      server.kill('SIGKILL');
      await once(server, 'exit');
    }
    await configure('hover.formats', ['unorm2']);
    await hoverShows(document, '0.25', '1/3');
    await configure('hover.formats', undefined);
  },

  async 'Snap replaces only a number, and only with a number'() {
    const document = await show({ language: 'wgsl', content: 'let a = 0.25;' });
    const snap = (start: number, end: number, newText: string) =>
      vscode.commands.executeCommand('normlens.applySnap', {
        uri: document.uri.toString(),
        version: document.version,
        range: { start: { line: 0, character: start }, end: { line: 0, character: end } },
        newText,
      });
    await snap(8, 12, 'f()');
    await snap(4, 5, '1.0');
    await snap(0, 0, '1.0');
    assert.equal(document.getText(), 'let a = 0.25;');
    await snap(8, 12, '0.5');
    assert.equal(document.getText(), 'let a = 0.5;');
  },
};

export async function run() {
  for (const [name, test] of Object.entries(TESTS)) {
    await test().catch((error) => assert.fail(`${name}: ${error.stack}`));
    console.log(`suite: passed: ${name}`);
  }
}
