// npx tsx report.mts HOST... > report.csv
import { formatValue, get } from 'qtomeapi/promises';

const OIDS = ['sysName.0', 'sysLocation.0'];
const community = process.env.QTOMEAPI_COMMUNITY || 'public';

/** Quotes a cell, and keeps a spreadsheet from running a device's text as a formula. */
const cell = (text: string): string => `"${text.replace(/^[-+=@]/, "'$&").replaceAll('"', '""')}"`;

async function rowOf(host: string): Promise<string[]> {
  try {
    const varbinds = await get({ host, version: '2c', community, timeout: 2 }, OIDS);
    return [host, ...varbinds.map((varbind) => (varbind.value === null ? '' : formatValue(varbind))), ''];
  } catch (error) {
    return [host, ...OIDS.map(() => ''), (error as Error).message];
  }
}

const rows = await Promise.all(process.argv.slice(2).map(rowOf));
for (const row of [['host', ...OIDS, 'error'], ...rows]) console.log(row.map(cell).join(','));
