// The settings of snmpsim's variation modules, and the module numeric.
import { now } from '../../common/clock.ts';
import { Tag } from '../../protocol/numbers.ts';
import type { Value } from '../../protocol/varbind.ts';

const FUNCTIONS: readonly string[] = ['sin', 'cos', 'tan', 'sqrt', 'exp', 'log', 'log10', 'floor', 'ceil', 'pow'];

/** The settings in `name=value,name=value`. A value may hold commas. */
export function settingsOf(text: string): Map<string, string> {
  return new Map(
    text.split(/,(?=\w+=)/).map((pair) => [pair.split('=', 1)[0]?.trim() ?? '', pair.slice(pair.indexOf('=') + 1)]),
  );
}

/** A number that changes with time, as the module numeric describes it. */
export function risingNumber(type: number, settings: ReadonlyMap<string, string>): () => Value {
  const number = (name: string, fallback: number): number => {
    const value = Number(settings.get(name) ?? fallback);
    if (Number.isFinite(value)) return value;
    throw new Error(`The setting ${name} is invalid; give a number.`);
  };
  const [lowest, highest] =
    type === Tag.Integer ? [-(2 ** 31), 2 ** 31 - 1] : [0, type === Tag.Counter64 ? 2 ** 64 - 2048 : 2 ** 32 - 1];
  const [min, max] = [Math.max(lowest, number('min', 0)), Math.min(highest, number('max', highest))];
  const [rate, scale, offset, deviation] = [
    number('rate', 1),
    number('scale', 1),
    number('offset', 0),
    number('deviation', 0),
  ];
  const [name, ...operands] = settings.get('function')?.split('%') ?? [];
  if (name !== undefined && !FUNCTIONS.includes(name))
    throw new Error(`That function is not supported; use one of ${FUNCTIONS.join(', ')}.`);
  const shape: (...operands: number[]) => number = name ? Reflect.get(Math, name) : (time) => time;
  const isCumulative = settings.has('cumulative');
  const start = now() / 1000;
  let [base, baseTime] = [number('initial', min), start];
  return () => {
    const time = now() / 1000;
    const scaled = (settings.has('atime') ? Date.now() / 1000 : time - start) * rate;
    let change =
      shape(...(operands.length > 0 ? operands.map((each) => (each === '<time>' ? scaled : Number(each))) : [scaled])) *
      scale;
    change += offset * (isCumulative ? (time - baseTime) * rate : 1) + (Math.random() * 2 - 1) * deviation;
    let value = base + (isCumulative ? Math.max(change, 0) : change) || 0;
    if (value > max && settings.has('wrap')) value = (value % max || 0) + min;
    value = Math.max(lowest, Math.min(Math.max(value, min), max, highest));
    if (isCumulative) [base, baseTime] = [value, time];
    return type === Tag.Counter64 ? BigInt(Math.trunc(value)) : Math.trunc(value);
  };
}
