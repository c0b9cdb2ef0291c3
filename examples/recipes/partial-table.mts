// npx tsx partial-table.mts HOST
import { SnmpError, type Table, type TableError, type Target, table } from 'qtomeapi';

const community = process.env.QTOMEAPI_COMMUNITY || 'public';
const target: Target = { host: process.argv[2] ?? '', community, deadline: 2 };

let rows: Table;
try {
  rows = table(target, 'ifTable');
} catch (error) {
  if (!(error instanceof SnmpError && 'rows' in error)) throw error;
  rows = (error as TableError).rows;
  console.log(`The table is incomplete: ${error.message}`);
}
console.log(`${rows.size} rows`);
