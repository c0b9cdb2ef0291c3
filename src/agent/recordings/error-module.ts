// snmpsim's variation modules error and writecache: a row that can be set, and at which reads or sets may fail.
import { quote } from '../../common/text.ts';
import { Status } from '../../protocol/numbers.ts';
import type { Value } from '../../protocol/varbind.ts';
import type { Row } from '../extensions/rows.ts';

/** These "statuses" are exceptions. They leave a row without a value, and give a set noCreation. */
const ABSENT: readonly string[] = ['nosuchobject', 'nosuchinstance', 'endofmib'];

const COMPARISONS: ReadonlyMap<string, (value: Value, limit: Value) => boolean> = new Map([
  ['eq', (value, limit) => (Buffer.isBuffer(value) ? value.equals(limit as Buffer) : value === limit)],
  ['lt', (value, limit) => (value as number) < (limit as number)],
  ['gt', (value, limit) => (value as number) > (limit as number)],
]);

function statusNamed(name: string): number {
  const wanted = name.trim().toLowerCase().replace('generror', 'generr');
  if (ABSENT.includes(wanted)) return Status.noCreation;
  const [, status] = Object.entries(Status).find(([known]) => known.toLowerCase() === wanted) ?? [];
  if (status === undefined) throw new Error(`The status ${quote(name)} is not known; give one such as genError.`);
  return status;
}

/** The status that a new value earns by a list such as `eq:0:wrongValue:gt:9:noAccess`. */
function statusByList(list: string, parse: (text: string) => Value): (value: Value) => number {
  const words = list.split(':');
  const rules = Array.from({ length: Math.ceil(words.length / 3) }, (_, i) => {
    const [operator = '', limit = '', status = ''] = words.slice(i * 3, i * 3 + 3);
    const holds = COMPARISONS.get(operator);
    if (!holds) throw new Error('The vlist is invalid; give eq, lt or gt, a value and a status, joined by colons.');
    return { operator, holds, limit: parse(limit), status: statusNamed(status) };
  });
  // As in snmpsim, an equal value counts before a limit.
  rules.sort((a, b) => Number(b.operator === 'eq') - Number(a.operator === 'eq'));
  return (value) => rules.find(({ holds, limit }) => holds(value, limit))?.status ?? Status.noError;
}

/** `row` with the failures that the settings ask for. */
export function failingRow(
  row: Row,
  module: string,
  settings: ReadonlyMap<string, string>,
  parse: (text: string) => Value,
): Row {
  const op = settings.get('op')?.trim() ?? 'any';
  const name = settings.get('status') ?? 'noError';
  const list = settings.get('vlist');
  if (!['get', 'set', 'any'].includes(op)) throw new Error(`The op ${quote(op)} is not known; give get, set or any.`);
  const isHidden = op !== 'set' && ABSENT.includes(name.trim().toLowerCase());
  const status = statusNamed(name);
  const read = op === 'set' || isHidden ? Status.noError : status;
  const hasValue = settings.has('value') || settings.has('hexvalue');
  // In the module error, a list takes the place of the status.
  const failsSets = op !== 'get' && (list === undefined || module === 'writecache');
  return {
    ...row,
    // A walk must reach a row to fail at it.
    absence: isHidden ? 'always' : !hasValue && read === Status.noError ? 'until set' : undefined,
    accepts: list === undefined ? () => Status.noError : statusByList(list, parse),
    failure: { read, write: failsSets ? status : Status.noError },
  };
}
