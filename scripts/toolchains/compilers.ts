import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Host } from '../../test/support/host-cases';
import { findOnPath } from '../support/system';

/** `statements` run in the main function. In C# the declarations are members of its class. */
export function runProgram(host: Host, declarations: string, statements: readonly string[], input = ''): string[] {
  const compiler = findOnPath([host === 'rust' ? 'rustc' : 'mcs']);
  if (!compiler) throw new Error('This needs rustc and mcs. On Debian: apt-get install rustc mono-mcs');
  const folder = mkdtempSync(join(tmpdir(), 'normlens-'));
  const run = (command: string, args: readonly string[], stdin?: string): string =>
    execFileSync(command, args, { cwd: folder, input: stdin, encoding: 'utf8', maxBuffer: 2 ** 28 });
  try {
    const body = statements.join('\n');
    if (host === 'rust') {
      writeFileSync(join(folder, 'a.rs'), `${declarations}\nfn main() {\n${body}\n}`);
      run(compiler, ['--edition=2021', '-Dwarnings', '-Adead_code', '-Aunused_imports', 'a.rs']);
      return run(join(folder, 'a'), [], input).trim().split('\n');
    }
    writeFileSync(
      join(folder, 'a.cs'),
      `using System;\nunsafe class P {\n${declarations}\nstatic void Main() {\n${body}\n}\n}`,
    );
    run(compiler, ['-unsafe', '-warn:0', 'a.cs']);
    // With intrinsics, Mono 6.8 folds a constant `Math.Round(2.5)` to 3, and computes 2 at run time.
    return run('mono', ['-O=-intrins', 'a.exe'], input).trim().split('\n');
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const LIBRARY_BUILDS: Readonly<Record<string, readonly [compiler: string, ...flags: string[]]>> = {
  cpp: ['c++', '-fsyntax-only'],
  cs: ['mcs', '-target:library', '-r:System.Numerics'],
  rs: ['rustc', '--edition=2021', '--crate-type=lib', '-Awarnings'],
};

/** Throws where a whole file does not compile. */
export function compileFile(ending: string, source: string): void {
  const [compiler = '', ...flags] = LIBRARY_BUILDS[ending] ?? [];
  const folder = mkdtempSync(join(tmpdir(), 'normlens-'));
  try {
    writeFileSync(join(folder, `a.${ending}`), source);
    execFileSync(compiler, [...flags, `a.${ending}`], { cwd: folder });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
