// A device is walked, and the output is served: each row has the device's bytes, or the log names its line.
import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { serveAgent } from 'qtomeapi/agent';
import { loadMibs, walk } from 'qtomeapi/promises';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { describeWith, OUTSIDE_DATA, qtome, run, scratch } from '../support/tools.ts';

const DEVICES = ['ibm-i', 'cisco-c3560', 'linux-el7', 'eaton-93e-ups', 'nsfocus-ads'];
const MIBS = ['standard', 'devices'].map((name) => join(OUTSIDE_DATA, 'mibs', name)).join(delimiter);
const TOOLS = {
  snmpbulkwalk: (args) => run('snmpbulkwalk', ['-Cr100', ...args], { encoding: 'buffer' }),
  'qtome walk': (args) => qtome(['walk', '-Cr100', ...args], { encoding: 'buffer' }),
};
const TEXTS = [
  ...[
    'CORP\\netops',
    'C:\\new',
    'a\\',
    'a\\"b',
    '"quoted"',
    'say "hi"',
    '"open',
    ' blanks ',
    '',
    '\x1b[0m',
    '\xe9t\xe9',
  ],
  ...['ends\n', 'a\n# b', 'a\n\nb', 'a\r\nb', 'a\r', '\n', 'a\nb = c', '0:1:2:3:4:5', '2020-1-2,3:4:5.0', '\xc3\xa9'],
];
const DATES = ['07e8010203040500', '07e8010203040500000000', '07e80102030405002b010000', '323031382d31322d3138', ''];
const folder = scratch();
const awkward = join(folder, 'awkward.snmprec');
writeFileSync(
  awkward,
  [
    ...['1.3.6.1.2.1.2.2.1.2', '1.3.6.1.4.1.32473.1'].flatMap((column) =>
      TEXTS.map((text, i) => `${column}.${i + 1}|4x|${Buffer.from(text, 'latin1').toString('hex')}`),
    ),
    ...DATES.map((date, i) => `1.3.6.1.2.1.25.6.3.1.5.${i + 1}|4x|${date}`),
  ].join('\n'),
);

async function serve(snmprec) {
  const log = [];
  const agent = await serveAgent({ snmprec, maxMessageSize: 65_000, log: (line) => log.push(line) });
  onTestFinished(agent.close);
  const rows = new Map();
  for await (const { oid, type, value } of walk({ host: agent.host, version: '2c' }, '.', { maxRepetitions: 100 }))
    rows.set(oid, `${type} ${Buffer.isBuffer(value) ? value.toString('hex') : value}`);
  const logged = new Set(log.flatMap((line) => /lines? ([\d, ]+):/.exec(line)[1].split(', ').map(Number)));
  return { host: agent.host, rows, logged };
}

function servesEachStyle(recording, mibOptions) {
  it.each(Object.keys(TOOLS))('by %s', { timeout: 170_000 }, async (tool) => {
    const device = await serve(recording);
    for (const style of 'SnXsf') {
      const { stdout } = await TOOLS[tool]([
        '-v2c',
        '-cpublic',
        '-t10',
        `-O${style}`,
        ...mibOptions,
        device.host,
        '.1',
      ]);
      writeFileSync(join(folder, 'dump'), stdout);
      const { rows, logged } = await serve(join(folder, 'dump'));
      const lines = stdout.toString('latin1').split(/\r*\n|\r/);
      const starts = lines.flatMap((line, i) => (/ = ([A-Z][\w -]+:|""|NULL|Wrong Type)/.test(line) ? i + 1 : []));
      expect(starts).toHaveLength(device.rows.size);
      const wrong = [...device.rows].flatMap(([oid, value], i) => (rows.get(oid) === value ? [] : starts[i]));
      expect(wrong.filter((line) => !logged.has(line)).map((line) => lines[line - 1])).toEqual([]);
      expect([...rows.keys()].filter((oid) => !device.rows.has(oid))).toEqual([]);
      // A reader that logged every line would pass too.
      if (recording !== awkward) expect(logged.size / starts.length).toBeLessThan(0.1);
    }
  });
}

describeWith(['snmpbulkwalk'], 'awkward text, walked without MIBs', () => servesEachStyle(awkward, []));

describeWith(['snmpbulkwalk'], 'a walk in hex without MIBs', () => {
  it('loses nothing, and gets no log line', async () => {
    const device = await serve(awkward);
    const { stdout } = await TOOLS.snmpbulkwalk(['-v2c', '-cpublic', '-m', '', '-On', '-Ox', device.host, '.1']);
    writeFileSync(join(folder, 'hex'), stdout);
    const { rows, logged } = await serve(join(folder, 'hex'));
    expect([rows, logged.size]).toEqual([device.rows, 0]);
  });
});

describeWith(['data', 'snmpbulkwalk'], 'a recorded device', () => {
  const recordings = DEVICES.map((name) => [name, join(OUTSIDE_DATA, 'recordings', `${name}.snmprec`)]);

  describe.each(recordings)('%s, walked without MIBs', (_name, path) => servesEachStyle(path, []));

  describe.each([...recordings, ['awkward text', awkward]])('%s, walked with MIBs', (_name, path) => {
    beforeAll(() => void loadMibs('ALL', { path: MIBS }));
    servesEachStyle(path, ['-M', MIBS, '-m', 'ALL']);
  });
});
