// A switch with 200 interfaces of 22 columns: `node device.mjs FOLDER` prints its port.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serveAgent } from 'qtomeapi/agent';

const TAGS = [2, 4, 2, 2, 66, 4, 2, 2, 67, ...Array(11).fill(65), 66, 6];
const cell = (tag, column, row) =>
  `1.3.6.1.2.1.2.2.1.${column}.${row}|${tag}|${tag === 6 ? '0.0' : tag === 4 ? `Gi0/${row}` : row}`;
const lines = TAGS.flatMap((tag, i) => Array.from({ length: 200 }, (_, row) => cell(tag, i + 1, row + 1)));
const snmprec = join(process.argv[2], 'device.snmprec');
writeFileSync(snmprec, lines.join('\n'));
// As on Ethernet, no reply is larger than one frame.
console.log((await serveAgent({ snmprec, maxMessageSize: 1472 })).port);
process.stdin.resume().on('end', () => process.exit());
