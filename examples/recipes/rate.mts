// npx tsx rate.mts HOST IFINDEX SECONDS COUNT
import { setTimeout as sleep } from 'node:timers/promises';
import { get, type Target, type Varbind, varbindNumber } from 'qtomeapi/promises';

const [host = '', ifIndex = '1', seconds = '10', count = '6'] = process.argv.slice(2);
if (!(Number(seconds) > 0 && Number(count) > 0)) throw new Error('SECONDS and COUNT must be numbers above 0.');
const community = process.env.QTOMEAPI_COMMUNITY || 'public';
const version = (process.env.QTOMEAPI_VERSION || '2c') as '1' | '2c';
const target: Target = { host, version, community, partial: true };
const COLUMNS = ['ifHCInOctets', 'ifInOctets', 'ifCounterDiscontinuityTime', 'ifSpeed'];
const read = (): Promise<Varbind[]> => get(target, ['sysUpTime.0', ...COLUMNS.map((name) => `${name}.${ifIndex}`)]);

function rate([oldTicks, old64, old32, oldReset]: Varbind[], [ticks, new64, new32, reset, speed]: Varbind[]): string {
  const elapsed = (varbindNumber(ticks) - varbindNumber(oldTicks)) / 100;
  const bits = (octets: number): string => `${Math.round((8 * octets) / elapsed)} bit/s`;
  if (elapsed <= 0) return 'no rate: the device has restarted, or its clock stands still';
  if (String(reset?.value) !== String(oldReset?.value)) return 'no rate: the counter was reset';
  const isStuck = !new64?.value && !old64?.value && new32?.value; // some devices leave the long counter at 0
  if (typeof new64?.value === 'bigint' && typeof old64?.value === 'bigint' && !isStuck)
    return new64.value < old64.value ? 'no rate: the counter was reset' : bits(Number(new64.value - old64.value));

  const octets = (varbindNumber(new32) - varbindNumber(old32)) >>> 0; // modulo 2^32, so one wrap does no harm
  const mayHideWraps = speed?.value === 2 ** 32 - 1 || Number(speed?.value) * elapsed >= 8 * 2 ** 32;
  return (mayHideWraps ? 'at least ' : '') + bits(octets);
}

let before = await read();
for (let left = Number(count); left > 0; left--) {
  await sleep(Number(seconds) * 1000);
  const after = await read();
  console.log(rate(before, after));
  before = after;
}
