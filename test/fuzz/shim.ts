import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Builds shim.c under the sanitizers and runs it. Gives how many replies were accepted; a find throws. */
export function fuzzShim(count) {
  const folder = mkdtempSync(join(tmpdir(), 'qtomeapi-'));
  try {
    execFileSync('cc', [
      '-g',
      '-fsanitize=address,undefined',
      '-fno-sanitize-recover=all',
      'test/fuzz/shim.c',
      '-o',
      join(folder, 'shim'),
    ]);
    return Number(execFileSync(join(folder, 'shim'), [String(count)], { encoding: 'utf8', timeout: 300_000 }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
