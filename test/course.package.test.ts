// The lessons run as a student runs them, in a copy beside the installed package, and the answer to each "Try" is true.
import { cpSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { APP, linesOf, node, PACKAGE, ROOT, TSX } from './support/tools.ts';

const PAGE = readFileSync(join(ROOT, 'docs/course.md'), 'utf8').replaceAll('\r\n', '\n');
const LESSONS = {
  '0-names-and-bytes.ts': /1.3.6.1.2.1.1.5 is SNMPv2-MIB::sysName\n.*06 08 2b 06 01 02 01 01 05 00.*rc 0/s,
  '1-varbind-lists.ts': /0 used \| 32767 free.*Get PDU.*Response PDU.*6 used: "sample" \| 32761 free.*int_val +72/s,
  '2-buffers.ts': /rc 0, val_len 6, .*rc 1, val_len 6, buffer \[qtomea\.\..*rc 0, val_len 21/s,
  '3-two-verdicts.ts':
    /^v1: rc -112.*v1: rc 0, error_status 2, error_index 2.*v2c: rc 0, error_status 0, error_index 0, types 4,129/s,
  '4-order-and-tables.ts':
    /(GetNext PDU.*){3}step 3: IF-MIB::ifDescr.12 = STRING: eth1.*GetNext PDU.*step 4: IF-MIB::ifType.1/s,
  '5-all-or-nothing.ts':
    /Set PDU.*Get PDU.*With 9: rc 0, error_status 3 at 2; the location is "Machine room".*With 2: .*"Rack 12"/s,
  '6-time-outs.ts':
    /attempt 2.*lost: rc 0, Machine room.*lost: rc -18.*after it: rc 0, Rack 12.*looks like EBCDIC.*7075626c6963, or "public"/s,
  '7-getbulk.ts': /GetBulk PDU.*7 varbinds\nIF-MIB::ifNumber.0 .*ifMtu.12 = INTEGER: 1500\n$/s,
  '8-traps.ts': /Received: trap IF-MIB::linkDown.*ifIndex.12 = INTEGER: 12\nReplies to the device: 0/s,
  '9-two-forms-of-a-trap.ts':
    /TrapV1 PDU.*generic-trap: 2.*v1: generic 2, specific 0, IF-MIB::linkDown.*Trap PDU.*snmpTrapOID.*v2c: generic 2/s,
  '10-types-and-rates.ts': /Timeticks.*Counter32.*Gauge32.*subtraction: -429495729.6 bytes.*2\^32: 1000 bytes/s,
  '11-write-the-walk.ts': /by leaving the subtree at 1.3.6.1.2.1.2.2.1.3.1.*by noSuchName.*by endOfMibView/s,
  '12-blocking-or-messages.ts':
    /IBM: sample\nWinSNMP: the call has returned\nThe program is free.*\nWinSNMP: sample for request 7/,
  '13-snmpv3.ts':
    /Report PDU.*Discovery: rc 0.*user name: "student".*encrypted PDU(?!.*"Machine room").*reads: Machine room/s,
};

async function runLesson(name, edit = (source) => source) {
  const folder = mkdtempSync(join(APP, 'course-'));
  cpSync(join(PACKAGE, 'examples/course'), folder, { recursive: true });
  const file = join(folder, name);
  writeFileSync(file, edit(readFileSync(file, 'utf8')));
  const { status, stdout, stderr } = await node([TSX, file]);
  expect(status).toEqual(0);
  expect(stderr).toEqual('');
  return stdout;
}

it.each(Object.entries(LESSONS))('%s', async (name, expected) => {
  expect(await runLesson(name)).toMatch(expected);
});

const tries = PAGE.split(/^## /m).flatMap((section) =>
  [...section.matchAll(/^\*\*Try:\*\* (.*)\n\n<details>[\s\S]*?```text\n([\s\S]*?)```/gm)].map(([, task, answer]) => [
    /examples\/course\/(.*)\)/.exec(section)[1],
    task,
    answer,
  ]),
);

it.each(tries)('%s: %s', async (name, task, answer) => {
  const output = await runLesson(name, (source) =>
    [...task.matchAll(/`([^`]+)` with `([^`]+)`/g)].reduce((text, [, before, after]) => {
      expect(text.split(before)).toHaveLength(2);
      return text.replace(before, after);
    }, source),
  );
  for (const line of linesOf(answer)) expect(output).toContain(line);
});

it('every lesson is run here, and has a "Try" with an answer', () => {
  const files = readdirSync(join(ROOT, 'examples/course')).sort();
  expect(Object.keys(LESSONS).sort()).toEqual(files);
  expect([...new Set(tries.map(([name]) => name))].sort()).toEqual(files);
  expect(tries).toHaveLength(PAGE.match(/^\*\*Try/gm).length);
});

it("the first lesson's MIB text is from the file", () => {
  const [definition] = /^\w+ OBJECT-TYPE\n[^`]+/m.exec(PAGE);
  expect(readFileSync(join(PACKAGE, 'examples/mibs/KETTLE-MIB.txt'), 'utf8')).toContain(definition);
});
