// What `normlens check` offers to a CI job.

import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import schema from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
import Ajv from 'ajv';
import { afterAll, expect, test, vi } from 'vitest';
import { Progress } from '../../server/src/cli/progress';
import { CLI } from '../support/lsp-client';

const FAULT = '/* é😀 */ vec3 f(uint p) { return vec3(p & 255u, (p >> 8) & 255u, (p >> 16) & 255u) / 256.0; }';
const PATHS = ['src/a b#.frag', 'src/gen/b.frag', 'vendor/c.frag', 'src/d.min.frag'];

const folder = mkdtempSync(join(tmpdir(), 'normlens-ci-'));
afterAll(() => rmSync(folder, { recursive: true }));
for (const path of PATHS) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), `\n${FAULT}`);
}

function check(...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, 'check', ...args], {
    cwd: folder,
    encoding: 'utf8',
  });
  return { status, stderr, json: () => JSON.parse(stdout) };
}

test('SARIF fits its schema, explains each rule, and holds a fix that mends the file', () => {
  const log = check(PATHS[0], 'missing.frag', '--sarif').json();
  const validate = new Ajv({ schemaId: 'auto', validateSchema: false, meta: false }).compile(schema);
  expect([validate(log), validate.errors, validate({ ...log, version: '2' })]).toEqual([true, null, false]);

  const [{ tool, results, invocations }] = log.runs;
  const [{ ruleIndex, level, locations, fixes }] = results;
  expect(
    tool.driver.rules.filter(
      ({ id, help, shortDescription, fullDescription }) =>
        shortDescription.text === id || !/^[^]{20,1024}$/.test(fullDescription.text) || !help.markdown.includes('```'),
    ),
  ).toEqual([]);
  expect([tool.driver.rules[ruleIndex].id, level, locations[0].physicalLocation.artifactLocation.uri]).toEqual([
    'scale-off-by-one',
    'warning',
    'src/a%20b%23.frag',
  ]);
  expect(invocations).toMatchObject([
    {
      executionSuccessful: false,
      toolExecutionNotifications: [{ message: { text: expect.stringContaining('missing.frag') } }],
    },
  ]);
  const [{ deletedRegion, insertedContent }] = fixes[0].artifactChanges[0].replacements;
  expect(deletedRegion.startLine).toBe(2);
  expect(
    FAULT.slice(0, deletedRegion.startColumn - 1) + insertedContent.text + FAULT.slice(deletedRegion.endColumn - 1),
  ).toBe(FAULT.replace('256.0', '255.0'));
});

test.each([
  [['vendor'], 3],
  [['gen/', '*.min.frag'], 2],
  [['src/**/*.frag'], 1],
  [['./src'], 1],
])('--exclude %j leaves %i files', (globs, count) => {
  expect(check('.', '--json', ...globs.flatMap((glob) => ['--exclude', glob])).json().checked).toBe(count);
});

test('--rule sets a severity, and with it the exit code', () => {
  const withRules = (...rules: string[]) => check('vendor', '--json', ...rules.flatMap((rule) => ['--rule', rule]));
  const lowered = withRules('scale-off-by-one=hint', 'half-range=off');
  expect([lowered.status, lowered.json().diagnostics[0].severity, lowered.stderr]).toEqual([0, 'hint', '']);
  expect(withRules('scale-off-by-one=off').json().diagnostics).toEqual([]);
  expect(withRules('scale=off')).toMatchObject({ status: 2, stderr: expect.stringContaining('unknown rule "scale"') });
  expect(withRules('half-range')).toMatchObject({ status: 2, stderr: expect.stringContaining('needs a severity') });
});

test.each([
  [true, ['\r\x1b[KChecking 2 of 3: b', '\r\x1b[K']],
  [false, []],
])('progress shows after a second, where there is a terminal: %s', (isTTY, expected) => {
  const now = vi.spyOn(performance, 'now').mockReturnValue(0);
  const written: string[] = [];
  const progress = new Progress({ isTTY, columns: 80, write: (text) => written.push(String(text)) > 0 });
  progress.show(0, 3, 'a');
  now.mockReturnValue(1500);
  progress.show(1, 3, 'b');
  progress.clear();
  now.mockRestore();
  expect(written).toEqual(expected);
});
