// npx tsx check.mts HOST OID WARNING CRITICAL [low]
import { API_ASN_OCTET_STRING, get, type Varbind, varbindNumber, varbindText } from 'qtomeapi';

const [host = '', oid = '', ...limits] = process.argv.slice(2);
const community = process.env.QTOMEAPI_COMMUNITY || 'public';
const version = (process.env.QTOMEAPI_VERSION || '2c') as '1' | '2c';
const STATES = ['OK', 'WARNING', 'CRITICAL', 'UNKNOWN'];
const PRINTER_MIB = '1.3.6.1.2.1.43.';

function report(status: number, text: string): void {
  console.log(`${STATES[status]} - ${text}`);
  process.exitCode = status;
}

/** Load averages and many sensors come as text. A unit may follow, but not one such as MB, which may change with the value. */
function numberIn(varbind: Varbind | undefined): number {
  if (varbind?.type !== API_ASN_OCTET_STRING) return varbindNumber(varbind);
  const NUMBER = /^([-+]?\d*\.?\d+) *(%(RH)?|(°|degrees? )?[CF]|V(olts?)?|A(mps?)?|W(atts?)?|Hz|dBm?|RPM)?$/i;
  return Number(NUMBER.exec(varbindText(varbind).trim())?.[1]);
}

try {
  const isLowBad = limits.at(-1) === 'low';
  const reaches = (value: number, limit: number): boolean => (isLowBad ? value <= limit : value >= limit);
  const numbers = limits.slice(0, isLowBad ? -1 : undefined).map((text) => (text.trim() ? Number(text) : NaN));
  const [warning = NaN, critical = NaN] = numbers;
  if (numbers.length > 2 || !reaches(critical, warning))
    throw new Error('Give WARNING and CRITICAL as two plain numbers, as in "80 90", or "20 10 low" if low is bad.');

  const [varbind] = get({ host, version, community, deadline: 3 }, oid);
  const value = numberIn(varbind);
  if (Number.isNaN(value)) throw new Error(`${oid} is not a number.`);
  if (value < 0 && varbind?.oid.startsWith(PRINTER_MIB))
    throw new Error(`${oid} is ${value}, which is a code and no amount (RFC 3805).`);
  report(reaches(value, critical) ? 2 : reaches(value, warning) ? 1 : 0, `${oid} is ${value} | value=${value}`);
} catch (error) {
  report(3, (error as Error).message);
}
