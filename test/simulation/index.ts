// What the simulated tests import. The source is loaded after network.ts has replaced what it stands on.
export { settled, simulate } from './network.ts';

export const q = await import('qtomeapi/promises');
export const blocking = await import('qtomeapi');
export const FORMS = [
  ['blocking', blocking],
  ['promises', q],
];
export const { Agent, cells, ENTRY, USER, upTo } = await import('./agent.ts');
export const NAME = '1.3.6.1.2.1.1.5.0';
/** The OIDs of a table's cells, sorted as text. */
export const cellsOf = (rows) =>
  [...rows.values()].flatMap(({ columns }) => Object.values(columns).map(({ oid }) => oid)).sort();

q.snmpAddUser_v3(USER);
