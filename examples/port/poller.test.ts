// Run it with: npx tsx --test poller.test.ts
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { GET_PDU_TYPE, openTrapQueue } from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';
import { MAINS_LOW, MAINS_VOLTS, poll } from './poller.js';

const startUps = () => startAgent({ values: [{ oid: MAINS_VOLTS, value: 230 }], keepRequests: true });
const manager = openTrapQueue({ listen: '127.0.0.1:0' });

test('reads both values in one get', () => {
  const ups = startUps();
  assert.equal(poll(ups.host, manager.host), 'sample: 230 V');
  const [request] = ups.takeRequests();
  assert.equal(request?.pdu_type, GET_PDU_TYPE);
  assert.equal(request?.varbinds.length, 2);
});

test('raises one alarm when the mains fail', () => {
  const ups = startUps();
  ups.set({ oid: MAINS_VOLTS, value: 0 });
  poll(ups.host, manager.host);
  poll(ups.host, manager.host);
  assert.equal(manager.receive(5)?.trapOid, MAINS_LOW);
  assert.equal(manager.receive(0.2), null);
});

test('survives genErr and a device that goes away', () => {
  const ups = startUps();
  ups.fail(MAINS_VOLTS, 'genErr');
  assert.equal(poll(ups.host, manager.host), 'rc 0, error_status 5');
  ups.fail(MAINS_VOLTS, null);
  ups.configure({ silent: true });
  assert.equal(poll(ups.host, manager.host), 'rc -18, error_status 0');
  ups.configure({ silent: false });
  assert.equal(poll(ups.host, manager.host), 'sample: 230 V');
});
