import * as v from 'valibot';
import * as vscode from 'vscode';
import { checkBufferSize } from '@shared/buffers/dumps/dump';
import { parseCount } from '@shared/buffers/layout';
import { typeName } from '@shared/codecs/channel-type';
import { vectorName } from '@shared/formats/format';
import { attempt, InputError } from '@shared/input-error';
import { Debuggee } from '../debug/debuggee';
import { MemorySource } from '../debug/memory-source';
import { type Extent, type Variable } from '../debug/variable';
import { type ViewerState } from '../viewer/state';
import { markDone } from '../walkthrough';
import { type Command, type Services } from './command';

/** What the Variables and Watch views pass. It may lack the type, so the adapter is asked for the variable again. */
const MenuItem = v.object({
  sessionId: v.optional(v.string()),
  container: v.optional(v.object({ variablesReference: v.optional(v.number()) })),
  variable: v.object({ name: v.string(), evaluateName: v.optional(v.string()) }),
});

function stoppedFrame(session: vscode.DebugSession | undefined): vscode.DebugStackFrame {
  const frame = vscode.debug.activeStackItem;
  if (!session) throw new InputError('start debugging first, and stop at a breakpoint');
  if (!(frame instanceof vscode.DebugStackFrame)) throw new InputError('the program is running; pause it first');
  return frame;
}

async function askForCount(label: string, { element, stride }: Extent): Promise<number | undefined> {
  const parse = (text: string): number => {
    const count = parseCount(text, 'the length', 1);
    checkBufferSize(count * stride, 'that');
    return count;
  };
  const text = await vscode.window.showInputBox({
    title: `Decode ${label.replaceAll('$(', '$ (')}`,
    prompt: `How many ${element ? `${element.bits}-bit elements` : 'bytes'} are there?`,
    validateInput(typed) {
      const count = attempt(() => parse(typed));
      return count instanceof InputError ? count.message : undefined;
    },
  });
  return text === undefined ? undefined : parse(text);
}

/** `float[n][3]` is a list of vectors. A struct's layout is the user's to give. */
function layoutOf({ element, stride }: Extent): Partial<ViewerState> {
  if (!element) return stride >= 4 ? { stride: String(stride) } : {};
  const channels = (8 * stride) / element.bits;
  return channels > 4
    ? { layout: typeName(element), width: String(channels) }
    : { layout: vectorName(typeName(element), channels) };
}

async function decode(
  { viewers, sessions }: Services,
  debuggee: Debuggee,
  variable: Variable,
  expression: string | undefined,
): Promise<void> {
  const { threadId, frameId } = stoppedFrame(debuggee.session);
  const label = expression ?? variable.name;
  const extent = await debuggee.extentOf(variable);
  const count = extent.count ?? (await askForCount(label, extent));
  if (count === undefined) return;
  const frameName = (await debuggee.framesOf(threadId)).find(({ id }) => id === frameId)?.name;
  const watch = { debuggee, label, expression, frameName, extent, count };
  viewers.openLive(label, layoutOf(extent), (onChange) => new MemorySource(watch, sessions, onChange));
  markDone('debugger');
}

export const decodeVariable: Command = async (services, argument) => {
  if (!v.is(MenuItem, argument)) return decodeExpression(services);
  const session = services.sessions.withId(argument.sessionId);
  if (!session) throw new InputError('that debug session has ended');
  const debuggee = new Debuggee(session);
  const { name, evaluateName } = argument.variable;
  const parent = argument.container?.variablesReference;
  if (!evaluateName && parent) return decode(services, debuggee, await debuggee.childOf(parent, name), undefined);
  const expression = evaluateName || name;
  await decode(services, debuggee, await debuggee.evaluate(expression, stoppedFrame(session).frameId), expression);
};

export const decodeExpression: Command = async (services, argument) => {
  const { session, frameId } = stoppedFrame(vscode.debug.activeDebugSession);
  const editor = vscode.window.activeTextEditor;
  const selected = editor?.selection.isSingleLine ? editor.document.getText(editor.selection) : '';
  const debuggee = new Debuggee(session);
  const expression =
    typeof argument === 'string'
      ? argument
      : await vscode.window.showInputBox({
          title: 'Decode Debugger Expression',
          prompt: 'An array or a pointer. It is evaluated again at each stop',
          value: selected,
        });
  if (expression?.trim()) await decode(services, debuggee, await debuggee.evaluate(expression, frameId), expression);
};
