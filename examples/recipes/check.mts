// npx tsx check.mts HOST OID WARNING CRITICAL
import { API_ASN_OCTET_STRING, get, type Varbind, varbindNumber, varbindText } from 'qtomeapi';

const [host = '', oid = '', ...limits] = process.argv.slice(2);
const community = process.env.QTOMEAPI_COMMUNITY || 'public';
const version = (process.env.QTOMEAPI_VERSION || '2c') as '1' | '2c';
const STATES = ['OK', 'WARNING', 'CRITICAL', 'UNKNOWN'];

function report(status: number, text: string): void {
  console.log(`${STATES[status]} - ${text}`);
  process.exitCode = status;
}

/** Load averages and many sensors come as text. A unit may follow, but not one such as MB, which changes with the value. */
function numberIn(varbind: Varbind | undefined): number {
  const digits = /^\s*([-+]?\d*\.?\d+)(?!\s*[kKMGT]i?B)[^\d.,]*$/.exec(varbindText(varbind))?.[1];
  return varbind?.type === API_ASN_OCTET_STRING && digits ? Number(digits) : varbindNumber(varbind);
}

try {
  const [warning = NaN, critical = NaN] = limits.map((text) => (text.trim() ? Number(text) : NaN));
  if (limits.length > 2 || !(warning <= critical))
    throw new Error('Give WARNING and CRITICAL as two plain numbers, the lower one first.');
  const value = numberIn(get({ host, version, community, deadline: 3 }, oid)[0]);
  if (Number.isNaN(value)) throw new Error(`${oid} is not a number.`);
  report(value < warning ? 0 : value < critical ? 1 : 2, `${oid} is ${value} | value=${value}`);
} catch (error) {
  report(3, (error as Error).message);
}
