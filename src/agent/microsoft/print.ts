// Microsoft's helpers that print. They write at once, as the main thread may be blocked.
import { logLine, writeText } from '../../common/stdio.ts';
import { hex, printable } from '../../common/text.ts';
import { nameIn, Tag } from '../../protocol/numbers.ts';
import { SNMP_LOG_SILENT, SNMP_OUTPUT_TO_DEBUGGER } from './constants.ts';
import { fromAsnVarBind, toAsnOid } from './convert.ts';
import type { AsnAny, AsnObjectIdentifier } from './structures.ts';
import { SnmpUtilOidToA } from './util.ts';

let logLevel: number = SNMP_LOG_SILENT;
let logType: number = SNMP_OUTPUT_TO_DEBUGGER;

function converted(letter: string, value: unknown): string {
  if (letter === 's') return String(value);
  if (letter === 'c') return typeof value === 'number' ? String.fromCharCode(value) : String(value);
  if ('di'.includes(letter)) return String(value);
  if ('feg'.includes(letter)) return Number(value).toFixed(6);
  const digits = (typeof value === 'bigint' ? value : Number(value) >>> 0).toString({ u: 10, o: 8 }[letter] ?? 16);
  return letter === 'X' ? digits.toUpperCase() : digits;
}

/** C's printf, which `util.format` is not: it lacks `%u`, `%x` and widths. */
function printf(format: string, values: unknown[]): string {
  const conversion = /%([-0]?)(\d{0,3}|\*)(?:\.(\d{1,2}|\*))?(?:I64|[hlz]{1,2})?([diuoxXpcsfeg%])/g;
  return format.replace(
    conversion,
    (_all, flag: string, widthText: string, precisionText: string | undefined, letter: string) => {
      if (letter === '%') return '%';
      const [width, precision] = [widthText, precisionText].map((text) => (text === '*' ? values.shift() : text));
      const value = values.shift();
      let text = converted(letter, value);
      if (precision !== undefined && letter === 's') text = text.slice(0, Number(precision));
      if (precision !== undefined && letter === 'f') text = Number(value).toFixed(Number(precision));
      if (flag === '0' && text.startsWith('-')) return `-${text.slice(1).padStart(Number(width) - 1, '0')}`;
      return flag === '-' ? text.padEnd(Number(width)) : text.padStart(Number(width), flag || ' ');
    },
  );
}

/** Prints an OID on standard output, without a line end. */
export function SnmpUtilPrintOid(Oid: AsnObjectIdentifier | null | undefined): void {
  if (Oid) writeText(1, SnmpUtilOidToA(Oid));
}

/** Prints a value's type and the value on standard output, as one line. The layout is our choice. */
export function SnmpUtilPrintAsnAny(pAny: AsnAny | null | undefined): void {
  if (!pAny) return;
  let line = `Invalid value of type ${pAny.asnType}`;
  try {
    const { type, value } = fromAsnVarBind({ name: toAsnOid(''), value: pAny }, '');
    const escaped = (byte: string): string => `<0x${hex(byte.charCodeAt(0))}>`;
    const text = Buffer.isBuffer(value) ? value.toString('latin1').replace(/[^ -~]/g, escaped) : (value ?? '');
    line = `${nameIn(Tag, type)} ${text}`.trimEnd();
  } catch {
    // The line says so.
  }
  writeText(1, `${line}\n`);
}

/** Sets the highest `SNMP_LOG_` level that {@link SnmpUtilDbgPrint} prints. At first it prints nothing. */
export function SnmpSvcSetLogLevel(nLogLevel: number): void {
  logLevel = nLogLevel;
}

/** Sets where the log goes. Every `SNMP_OUTPUT_TO_` destination is standard error here, and 0 is nowhere. */
export function SnmpSvcSetLogType(nLogType: number): void {
  logType = nLogType;
}

/** Logs a line in the format of C's printf, if the log level allows. */
export function SnmpUtilDbgPrint(nLogLevel: number, szFormat: string, ...values: unknown[]): void {
  if (nLogLevel > logLevel || logLevel === SNMP_LOG_SILENT || logType === 0) return;
  logLine(printable(printf(String(szFormat), values).replace(/\r?\n$/, '')));
}
