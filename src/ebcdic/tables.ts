import tablesText from './tables.json?raw';

let tables: Record<number, string> | undefined;

/** For each single-byte CCSID, the characters of the bytes 0 to 255. */
export function singleByteTables(): Record<number, string> {
  tables ??= JSON.parse(tablesText) as Record<number, string>;
  return tables;
}
