// IBM's iconv in C.
import { constants } from 'node:os';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { bytesOfCode, icuBytes, icuTexts, uconv } from '../../scripts/icu.ts';
import { compile, SANITIZERS } from '../support/cc.ts';
import { MIXED, SINGLE_BYTE } from '../support/ccsids.ts';
import { describeWith, run, scratch } from '../support/tools.ts';

const { E2BIG, EILSEQ, EINVAL } = constants.errno;

describeWith(['sh', 'cc', 'uconv'], 'iconv', () => {
  const folder = scratch();
  beforeAll(() =>
    Promise.all([
      compile(`cc ${SANITIZERS}`, 'test/native-compat/convert.c', join(folder, 'checked'), { flags: '--ile' }),
      compile('cc -O2', 'test/native-compat/convert.c', join(folder, 'quick'), { flags: '--ile' }),
    ]),
  );
  const convert = async (program, args, input, env = {}) => {
    const { status, stdout } = await run(join(folder, program), args.split(' '), { input, env, encoding: 'hex' });
    return [status, stdout];
  };

  it.each([...SINGLE_BYTE, ...MIXED, 367, 819, 850, 1252])(
    'agrees with ICU on every code of CCSID %i, both ways',
    async (ccsid) => {
      // Our 1252 has the euro sign, as Windows' has. IBM gave that version the number 5348.
      const page = ccsid === 1252 ? 5348 : ccsid;
      const theirs = icuTexts(page, MIXED.includes(ccsid));
      const texts = [...theirs.values()];
      const written = icuBytes(page, texts);
      const text = Buffer.from(texts.filter((_, i) => written[i].length > 0).join(''));
      const results = await Promise.all([
        convert('quick', `${ccsid} 1208 999999`, Buffer.concat([...theirs.keys()].map(bytesOfCode))),
        convert('quick', `1208 ${ccsid} 999999`, text),
      ]);
      const expected = [Buffer.from(texts.join('')), uconv(1208, page, text, 'stop')];
      expect(results.map(([status, hex], i) => [status, hex === expected[i].toString('hex')])).toEqual([
        [0, true],
        [0, true],
      ]);
    },
  );

  it.each([
    ['reads an unassigned byte of 1252 as a control', '1252 1208 9', '818d', 0, 'c281c28d'],
    ['substitutes 7F in 437', '1208 437 9', 'e697a5c2b5', 0, '7fe6'],
    ['substitutes 7F in 850', '1208 850 9', 'e697a5', 0, '7f'],
    ['keeps the shift state from call to call', '939 1208 3', '970e456245660ff1', 0, '70e697a5e69cac31'],
    ['ends each output outside a shift', '1208 939 5', 'e697a5e69cac31', 0, '0e45620f0e45660ff1'],
    ['needs room for both shifts', '1208 939 3', 'e697a5', E2BIG, ''],
    ['keeps a character with its mark', '1399 1390 9', '0eecb50f', 0, '0eecb50f'],
    ['stops at half a character', '939 1208 9', '970e45', EINVAL, '70'],
    ['stops at half a character before a shift-in', '939 1208 9', '970e450ff1', EILSEQ, '70'],
    ['stops at a NUL inside a shift', '939 1208 9', '0e0081', EILSEQ, ''],
    ['stops at an unmapped byte', '424 1208 9', 'c170c1', EILSEQ, '41'],
    ['grows in place if there is room', '273 0 16 in-place', 'e9d099898388', 0, '5ac3bc72696368'],
    ['changes nothing in place if it would destroy its input', '273 0 6 in-place', 'e9d099898388', E2BIG, ''],
    ['converts in place byte for byte', '273 819 6 in-place', 'e9d099898388', 0, '5afc72696368'],
  ])('%s', async (_title, args, input, status, output) => {
    expect(await convert('checked', args, Buffer.from(input, 'hex'))).toEqual([status, output]);
  });

  it.each([
    ['819', '273 0 6 in-place', 'e9d099898388', 0, '5afc72696368'],
    ['819', '0 1208 9', 'fc', 0, 'c3bc'],
    ['1208', '0 819 9', 'c3bc', 0, 'fc'],
    ['37', '0 819 9', '81', 0, '61'],
    ['', '0 819 9', 'c3bc', 0, 'c3bc'],
    ['latin1', '0 819 9', '61', EINVAL, ''],
  ])('with QTOMEAPI_JOB_CCSID=%s, converts %s', async (job, args, input, status, output) => {
    expect(await convert('checked', args, Buffer.from(input, 'hex'), { QTOMEAPI_JOB_CCSID: job })).toEqual([
      status,
      output,
    ]);
  });
});
