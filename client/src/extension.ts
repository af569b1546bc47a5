import * as vscode from 'vscode';
import { HOVER_COMMANDS } from '@shared/protocol';
import { chooseFormatForSelection } from './commands/choose-format';
import { type Command, reporting, type Services } from './commands/command';
import { convertSelection } from './commands/convert-selection';
import {
  decodeBuffer,
  decodeClipboard,
  decodeFile,
  decodeSelection,
  decodeWithLayout,
  openAsset,
  probeGpu,
} from './commands/decode-buffer';
import { decodeExpression, decodeVariable } from './commands/decode-memory';
import { applySnap, copyText, inspectValue, openRule, toggleInlayHints } from './commands/editor-commands';
import { openExamples, openWalkthrough } from './commands/examples';
import { insertFunctions } from './commands/insert-functions';
import { lookUpFormat } from './commands/look-up-format';
import { decodeValue, encodeValue } from './commands/value-pick';
import { DebugSessions } from './debug/sessions';
import { LanguageService, OPEN_RULE_COMMAND } from './language-service';
import { type Platform } from './platform';
import { Store } from './store';
import { BufferViewers } from './viewer/buffer-viewers';
import { InspectorPanel } from './viewer/inspector-panel';
import { FIXED_COMMAND, markDone } from './walkthrough';

const COMMANDS: Readonly<Record<string, Command>> = {
  'normlens.encodeValue': encodeValue,
  'normlens.decodeValue': decodeValue,
  'normlens.convertSelection': convertSelection,
  'normlens.lookUpFormat': lookUpFormat,
  'normlens.insertFunctions': insertFunctions,
  'normlens.chooseFormat': chooseFormatForSelection,
  'normlens.decodeBuffer': decodeBuffer,
  'normlens.decodeSelection': decodeSelection,
  'normlens.decodeClipboard': decodeClipboard,
  'normlens.decodeFile': decodeFile,
  'normlens.openAsset': openAsset,
  'normlens.openExamples': openExamples,
  'normlens.openWalkthrough': openWalkthrough,
  [FIXED_COMMAND]: () => markDone('bug'),
  [OPEN_RULE_COMMAND]: openRule,
  'normlens.decodeVariable': decodeVariable,
  'normlens.decodeExpression': decodeExpression,
  'normlens.probeGpu': probeGpu,
  'normlens.toggleInlayHints': toggleInlayHints,
  'normlens.restartServer': ({ language }) => language.restart(),
  [HOVER_COMMANDS.inspect]: inspectValue,
  [HOVER_COMMANDS.copy]: copyText,
  [HOVER_COMMANDS.snap]: applySnap,
  [HOVER_COMMANDS.decode]: decodeWithLayout,
};

let running: LanguageService | undefined;

export function activateOn(context: vscode.ExtensionContext, platform: Platform): void {
  const store = new Store(context.globalState);
  const language = (running = new LanguageService(context, platform));
  const services: Services = {
    context,
    platform,
    store,
    language,
    viewers: new BufferViewers(context, store, platform.startUnpacker),
    sessions: new DebugSessions(context),
    inspector: new InspectorPanel(context),
  };
  for (const [id, command] of Object.entries(COMMANDS)) {
    const run = (argument?: unknown): Promise<void> => reporting(() => command(services, argument));
    context.subscriptions.push(vscode.commands.registerCommand(id, run));
  }
}

export function deactivate(): Promise<void> | undefined {
  return running?.stop();
}
