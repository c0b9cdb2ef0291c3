import { describe, expect, it } from 'vitest';
import { FORMS } from '../support/forms.ts';
import { failure } from '../support/tools.ts';

const OID = '1.3.6.1.4.1.32473.77';
const object = (fields) => (q) => q.registerMib('GUARD-MIB', [{ name: 'guard', oid: OID, ...fields }]);

describe.each(FORMS)('%s', (_form, q) => {
  it.each([
    ['a module name with a blank', (q) => q.registerMib('MY MIB', []), /module is not valid/],
    ['objects that are no array', (q) => q.registerMib('GUARD-MIB', {}), /objects is not valid/],
    ['an object name with a dot', object({ name: 'a.b' }), /object's name is not valid/],
    ['a size over 128', object({ size: 129 }), /type or size of guard/],
    ['a label without a number', object({ enums: { up: 'one' } }), /enums of guard/],
    [
      'IMPLIED before the first of two index objects',
      object({ index: ['IMPLIED ifDescr', 'ifIndex'] }),
      /index of guard/,
    ],
    ['a hint that is a number', object({ hint: 1 }), /hint of guard/],
    ['a MIB path that is a number', (q) => q.loadMibs(7), /is not valid/],
  ])('refuses %s', async (_title, call, message) => {
    expect((await failure(() => call(q))).message).toMatch(message);
  });
});
