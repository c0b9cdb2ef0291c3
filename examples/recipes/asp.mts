// npx tsx asp.mts HOST [USER]
import { formatValue, type Target, table, varbindNumber } from 'qtomeapi';

const [host = '', user] = process.argv.slice(2);
const community = process.env.QTOMEAPI_COMMUNITY || 'public';
const target: Target = user ? { host, user } : { host, community, version: '1' }; // IBM i has no SNMPv2c

const pools = [...table(target, 'hrStorageTable').values()];
const asp = pools.find(({ columns }) => formatValue(columns.hrStorageDescr) === 'System ASP')?.columns;
if (!asp) throw new Error('This device lists no system ASP.');
const blocks = varbindNumber(asp.hrStorageSize);
const percent = (100 * varbindNumber(asp.hrStorageUsed)) / blocks;
const gigabytes = (blocks * varbindNumber(asp.hrStorageAllocationUnits)) / 1e9;
console.log(`System ASP: ${percent.toFixed(1)}% of ${gigabytes.toFixed(0)} GB used`);
