// npx tsx supplies.mts HOST
import { isUtf8 } from 'node:buffer';
import { formatValue, table } from 'qtomeapi';

const target = { host: process.argv[2] ?? '', community: process.env.QTOMEAPI_COMMUNITY || 'public' };

function amount(level: number, capacity: number, unit: string): string {
  if (level === -1) return 'no limit';
  if (level === -3) return 'some';
  if (!(level >= 0)) return 'unknown';
  return capacity > 0 && level <= capacity ? `${Math.round((100 * level) / capacity)}%` : `${level} ${unit}`.trim();
}

const rows = table(target, 'prtMarkerSuppliesTable');
if (rows.size === 0) throw new Error('This device lists no supplies.');
for (const [key, { columns }] of rows) {
  const bytes = columns.prtMarkerSuppliesDescription?.value;
  const encoding = bytes instanceof Buffer && isUtf8(bytes) ? 'utf8' : 'latin1';
  const text = (name: string): string => formatValue(columns[`prtMarkerSupplies${name}`], { encoding });
  const unit = text('SupplyUnit').replace(/^(other|unknown)$/, '');
  const left = amount(Number.parseInt(text('Level'), 10), Number(text('MaxCapacity')), unit);
  const fillsUp =
    text('Class') === 'receptacleThatIsFilled' ||
    (text('Class') !== 'supplyThatIsConsumed' && text('Type').startsWith('waste')); // many printers give no class
  console.log(`${text('Description') || key}: ${fillsUp ? 'room' : 'level'} ${left}`);
}
