import * as blocking from 'qtomeapi';
import * as promises from 'qtomeapi/promises';

/** Both forms of the API. A test awaits each call, which suits either. */
export const FORMS = [
  ['blocking', blocking],
  ['promises', promises],
];

export const SYS_DESCR = '1.3.6.1.2.1.1.1.0';
export const SYS_NAME = '1.3.6.1.2.1.1.5.0';
export const SYS_LOCATION = '1.3.6.1.2.1.1.6.0';

export const readPdu = (oids = [SYS_DESCR], type = blocking.GET_PDU_TYPE, room = 64) =>
  oids.reduce((pdu, oid) => blocking.AddVarbind(pdu, oid, null, type, undefined, room), null);

export const setPdu = (...entries) =>
  entries.reduce((pdu, [oid, value, type]) => blocking.AddVarbind(pdu, oid, value, blocking.SET_PDU_TYPE, type), null);

export const valuesOf = (pdu) => blocking.listVarbinds(pdu).map(blocking.varbindValue);

export async function timed(work) {
  const start = performance.now();
  const result = await work();
  return { result, ms: performance.now() - start };
}
