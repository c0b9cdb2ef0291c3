// Replies in which a varbind's name cannot be read.
import * as q from 'qtomeapi/promises';
import { expect, it } from 'vitest';
import { readPdu } from '../support/forms.ts';
import { scripted } from '../support/scripted.ts';

/** An agent that lists these names in order, of which each `null` is malformed. */
const listing = (...names) =>
  scripted(({ request, data, oid, answer }) => {
    const encoded = data.map((name) => (name ? oid(name) : '060181'));
    const counts = Array.from({ length: request.type === 0xa5 ? request.repetitions : 1 }, (_, i) => i + 1);
    const places = counts.flatMap((count) => request.names.map((name) => encoded.indexOf(name) + count));
    answer(
      places.map(() => '020107'),
      { names: places.map((place) => encoded[place] ?? oid(`1.4.${place}`)) },
    );
  }, names);

async function walked(agent, options) {
  const result = { oids: [], warnings: [] };
  const onWarning = (text) => result.warnings.push(text);
  try {
    for await (const { oid } of q.walk({ host: agent.host, version: '2c' }, '1.3.9', { onWarning, ...options }))
      result.oids.push(oid);
  } catch (error) {
    result.error = error.message;
  }
  return result;
}

it('a getnext that gets only a malformed name fails, as a loop could not advance', async () => {
  const pdu = readPdu(['1.3.9'], q.GETNEXT_PDU_TYPE);
  expect(await q.snmpGetnext(pdu, (await listing(null)).host, 5, 'public', 6)).toBe(q.API_RC_DECODE_ERROR);
  expect(pdu.varbind.oid).toEqual('1.3.9');
  expect(pdu.diagnostic).toMatch(/malformed name/);
});

it('a getnext that gets one malformed name among good ones leaves that oid as it was, and says so', async () => {
  const pdu = readPdu(['1.3.9.1', '1.3.9.3'], q.GETNEXT_PDU_TYPE);
  const { host } = await listing('1.3.9.1', null, '1.3.9.3', '1.3.9.4');
  expect(await q.snmpGetnext(pdu, host, 5, 'public', 6)).toBe(0);
  expect(q.listVarbinds(pdu).map(({ oid }) => oid)).toEqual(['1.3.9.1', '1.3.9.4']);
  expect(pdu.diagnostic).toMatch(/Varbind 1 has a malformed name/);
});

it('a walk leaves such a row out, with a warning, and does not take it for the name that it asked for', async () => {
  expect(await walked(await listing(null, '1.3.9.2', null, null, '1.3.9.5'))).toEqual({
    oids: ['1.3.9.2', '1.3.9.5'],
    warnings: [expect.stringMatching(/one row after 1.3.9,/), expect.stringMatching(/2 rows after 1.3.9.2,/)],
  });
});

it.each([{ bulk: false }, { maxRepetitions: 2 }])(
  'a walk with %j cannot get past two, and says so',
  async (options) => {
    expect(await walked(await listing('1.3.9.1', null, null, '1.3.9.4'), options)).toMatchObject({
      oids: ['1.3.9.1'],
      error: expect.stringMatching(/malformed name after 1.3.9.1;/),
    });
  },
);

it('a walk that has stepped down to GETNEXT asks for more again to get past one', async () => {
  const agent = await scripted(({ count, request, oid, answer }) => {
    if (count === 1) answer([], { status: 5 });
    else
      answer(['020107', '020107', '020107'].slice(0, request.type === 0xa5 ? 3 : 1), {
        names: ['060181', oid('1.3.9.2'), oid('1.4')],
      });
  });
  expect(await walked(agent)).toEqual({ oids: ['1.3.9.2'], warnings: [expect.any(String)] });
});

it('a get names a malformed answer by its place, and no other', async () => {
  const { host } = await scripted(({ answer, oid }) =>
    answer(['020107', '020107'], { names: ['060181', oid('1.3.8')] }),
  );
  await expect(q.get({ host }, ['1.3.9.1', '1.3.9.2'])).rejects.toThrow(/about 1.3.9.2 and answered about 1.3.8/);
});

it('a GETBULK does not name one by its place', async () => {
  const [bulk, response] = [readPdu(['1.3.9'], q.GETBULK_PDU_TYPE), readPdu()];
  await q.snmpGetbulk(bulk, (await listing(null)).host, 5, 'public', 6, response);
  expect(response.varbind).toMatchObject({ oid: '0.0', asn_type: q.API_ASN_UNKNOWN });
});

it("an agent's error in a GETBULK leaves the response's list alone", async () => {
  const [bulk, response] = [readPdu(['1.3.9'], q.GETBULK_PDU_TYPE), readPdu(['1.3.8'])];
  const { host } = await scripted(({ answer }) => answer(['0500'], { status: 5, index: 1 }));
  expect(await q.snmpGetbulk(bulk, host, 5, 'public', 6, response)).toBe(0);
  expect(response.error_status).toEqual(5);
  expect(response.varbind.oid).toEqual('1.3.8');
});
