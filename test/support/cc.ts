import { expect } from 'vitest';
import { QTOME, ROOT, run } from './tools.ts';

export const SANITIZERS = '-g -fsanitize=address,undefined -fno-sanitize-recover=all';

/** Builds as the manual says, through a shell, with every warning an error. */
export async function compile(compiler, source, program, { cli = QTOME, cwd = ROOT, flags = '' } = {}) {
  const line = `${compiler} -Wall -Wextra -Werror "$1" $("$3" "$4" cflags ${flags}) -o "$2"`;
  expect(await run('sh', ['-c', line, 'sh', source, program, process.execPath, cli], { cwd })).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
}
