// npx tsx report.mts HOST... > report.csv
import { API_SNMP_ERROR_noSuchName, formatValue, get } from 'qtomeapi/promises';

const OIDS = ['sysName.0', 'sysLocation.0'];
const community = process.env.QTOMEAPI_COMMUNITY || 'public';
const version = (process.env.QTOMEAPI_VERSION || '2c') as '1' | '2c';

/** Quotes a cell, and keeps a spreadsheet from running a device's text as a formula. */
const cell = (text: string): string => `"${text.replace(/^[-+=@]/, "'$&").replaceAll('"', '""')}"`;

async function rowOf(host: string): Promise<string[]> {
  try {
    const varbinds = await get({ host, version, community, timeout: 2, partial: true }, OIDS);
    const values = varbinds.map((varbind) => (varbind.value === null ? '' : formatValue(varbind)));
    // noSuchName is how SNMPv1 says that a value is missing, and the empty cell says that already.
    const failed = varbinds.find(({ error }) => error && error.error_status !== API_SNMP_ERROR_noSuchName);
    return [host, ...values, failed?.error?.message ?? ''];
  } catch (error) {
    return [host, ...OIDS.map(() => ''), (error as Error).message];
  }
}

const rows = await Promise.all(process.argv.slice(2).map(rowOf));
for (const row of [['host', ...OIDS, 'error'], ...rows]) console.log(row.map(cell).join(','));
