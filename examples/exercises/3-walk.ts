// Exercise 3, after lesson 11. Use snmpGetnext from 'qtomeapi', with the community public.

/**
 * Gives the values of a column of strings, read in that version and with a time-out of 1 second.
 * They may be of any length up to 255 bytes. It throws if it cannot read the whole column.
 */
export function readColumn(host: string, column: string, version: '1' | '2c'): string[] {
  throw new Error(`Write the v${version} walk of ${column} at ${host}.`);
}
