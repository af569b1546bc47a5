// Opens the examples that come with the extension.

import * as vscode from 'vscode';
import { InputError } from '@shared/input-error';
import { decodeText } from '@shared/text';
import { announceDoneSteps, markDone } from '../walkthrough';
import { type Command, type Services } from './command';
import { openAsset } from './decode-buffer';
import { encodeValue } from './value-pick';

interface Example {
  readonly id: string;
  readonly label: string;
  readonly file: string;
  readonly detail: string;
  /** Where the cursor starts. */
  readonly at?: string;
  /** Without it, the file is only shown. */
  readonly open?: (services: Services, file: vscode.Uri) => Promise<void>;
}

async function textOf(file: vscode.Uri): Promise<string> {
  return decodeText(await vscode.workspace.fs.readFile(file)).text;
}

async function decodeVertices({ viewers }: Services, file: vscode.Uri): Promise<void> {
  viewers.open({ text: await textOf(file), layout: 'position: float32x3, normal: snorm8x4, uv: unorm16x2' });
  markDone('buffer');
}

async function debugScript({ platform }: Services, file: vscode.Uri): Promise<void> {
  const { scriptRunner } = platform;
  if (!scriptRunner) throw new InputError('this example runs a program, which VS Code for the Web cannot do');
  const launch = { type: 'node', request: 'launch', name: 'NormLens example', program: file.fsPath, ...scriptRunner };
  if (!(await vscode.debug.startDebugging(undefined, { ...launch, openDebug: 'openOnDebugBreak' })))
    throw new InputError("VS Code's JavaScript debugger did not start");
}

// prettier-ignore
const EXAMPLES: readonly Example[] = [
  { id: 'hover', label: 'Hover a number', file: 'lighting.frag', at: '0.25', detail: 'Hover 0.25, FLAT, rgb10_a2 and the numbers in the pack calls' },
  { id: 'bug', label: 'Find a bug', file: 'particles.wgsl', at: '256.0', detail: 'Apply the quick fix on 256.0' },
  { id: 'convert', label: 'Convert a value', file: 'lighting.frag', at: '0.25', detail: 'Encode Value starts from the number at the cursor', open: async (services) => encodeValue(services) },
  { id: 'inspect', label: 'See the steps', file: 'particles.wgsl', at: '-0.5', detail: 'The inspector draws the codes of each API around a value', open: async () => void (await vscode.commands.executeCommand('normlens.inspectValue')) },
  { id: 'buffer', label: 'Decode a buffer', file: 'vertices.hex', detail: 'A hex dump of vertices, under its layout', open: decodeVertices },
  { id: 'texture', label: 'Open a texture', file: 'ball.ktx2', detail: 'Click a texel to see its block', open: async (services, file) => openAsset(services, file) },
  { id: 'mesh', label: 'Open a mesh', file: 'torus.glb', detail: 'Look at Mesh overview', open: async (services, file) => openAsset(services, file) },
  { id: 'debugger', label: 'Watch memory as you step', file: 'fade.js', at: 'debugger', detail: 'Right-click pixels in the Variables view, and choose Decode in NormLens', open: debugScript },
  { id: 'script', label: 'WebGL and three.js', file: 'renderer.ts', at: '-127', detail: 'Hover -127, gl.BYTE and gl.RGB565' },
  { id: 'layout', label: 'Vertex layouts', file: 'layouts.ts', at: '20', detail: 'Hover the stride for a map of the bytes' },
  { id: 'packing', label: 'Pack functions', file: 'packing.hlsl', at: 'PackNormal', detail: "Hover the functions' names, and apply the quick fix in PackNormal" },
  { id: 'cpp', label: 'C++', file: 'textures.cpp', detail: 'Hover the format names' },
  { id: 'rust', label: 'Rust', file: 'mesh.rs', at: 'array_stride', detail: 'Hover array_stride, Rgb10a2Unorm and 255.0' },
  { id: 'csharp', label: 'C#', file: 'Sky.cs', at: 'RGBA4444', detail: "Hover RGBA4444, and apply the quick fix on the zenith's colour" },
];

/** A copy that can be edited, in the extension's own storage. One that is there already keeps the user's edits. */
async function copyOf({ context }: Services, name: string): Promise<vscode.Uri> {
  const { fs } = vscode.workspace;
  const { version } = context.extension.packageJSON as { version: string };
  const copy = vscode.Uri.joinPath(context.globalStorageUri, `examples-${version}`, name);
  const exists = await fs.stat(copy).then(Boolean, () => false);
  if (!exists) await fs.writeFile(copy, await fs.readFile(vscode.Uri.joinPath(context.extensionUri, 'examples', name)));
  return copy;
}

async function show(file: vscode.Uri, at: string): Promise<void> {
  const opened = await vscode.workspace.openTextDocument(file);
  // VS Code has no colours for GLSL or WGSL, and those of C++ do well enough.
  const isPlain = opened.languageId === 'plaintext';
  const document = isPlain ? await vscode.languages.setTextDocumentLanguage(opened, 'cpp') : opened;
  const found = document.getText().search(new RegExp(`(?<!//.*)${at.replaceAll('.', '\\.')}`));
  const cursor = document.positionAt(Math.max(found, 0));
  // The walkthrough stays in sight.
  const viewColumn = vscode.window.activeTextEditor ? vscode.ViewColumn.Active : vscode.ViewColumn.Beside;
  const isAlone = vscode.window.tabGroups.activeTabGroup.tabs.length === 0;
  await vscode.window.showTextDocument(document, {
    selection: new vscode.Range(cursor, cursor),
    ...(!isAlone && { viewColumn }),
  });
}

/** The walkthrough passes an example's id. */
export const openExamples: Command = async (services, argument) => {
  const items = EXAMPLES.map((example) => ({ ...example, description: example.file }));
  const example =
    EXAMPLES.find(({ id }) => id === argument) ??
    (await vscode.window.showQuickPick(items, { title: 'NormLens Examples', matchOnDescription: true }));
  if (!example) return;
  const file = await copyOf(services, example.file);
  if (example.at !== undefined || !example.open) await show(file, example.at ?? '');
  await example.open?.(services, file);
};

export const openWalkthrough: Command = async ({ context }) => {
  await vscode.commands.executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#normlens.start`);
  await announceDoneSteps();
};
