// The messages follow the Debug Adapter Protocol.

import { expect, test } from 'vitest';
import { TurnTracker } from '../../client/src/debug/turns';

const STOPPED = { state: 'stopped', threadId: 7 };

function stoppedTracker() {
  const tracker = new TurnTracker();
  expect(tracker.fromAdapter({ event: 'stopped', body: { threadId: 7 } })).toEqual(STOPPED);
  return tracker;
}

test.each([
  ['setVariable', {}, true, STOPPED],
  ['setVariable', {}, false, undefined],
  ['writeMemory', {}, true, STOPPED],
  ['evaluate', { context: 'repl' }, true, STOPPED],
  ['evaluate', { context: 'watch' }, true, undefined],
  ['readMemory', {}, true, undefined],
  ['next', {}, true, undefined],
  ['next', {}, false, STOPPED],
])('the answer to %s %j, with success %s', (command, given, success, turn) => {
  const tracker = stoppedTracker();
  tracker.fromEditor({ seq: 3, command, arguments: given });
  expect(tracker.fromAdapter({ request_seq: 3, command, success })).toEqual(turn);
});

test('changed memory is read again only while the program stands still', () => {
  const tracker = stoppedTracker();
  expect(tracker.fromAdapter({ event: 'memory' })).toEqual(STOPPED);
  expect(tracker.fromEditor({ seq: 1, command: 'continue' })).toEqual({ state: 'running' });
  expect(tracker.fromAdapter({ event: 'memory' })).toBeUndefined();
});
