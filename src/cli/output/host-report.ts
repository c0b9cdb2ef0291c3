// What `qtome get --hosts` prints for each host: lines, JSON, or a row of CSV.
import type { SnmpError } from '../../common/error.ts';
import { logLine } from '../../common/stdio.ts';
import { printable } from '../../common/text.ts';
import { type FormatOptions, valueText, varbindLine } from '../../mib/format.ts';
import { varbindJson } from '../../mib/json.ts';
import { isException, Tag } from '../../protocol/numbers.ts';
import type { Varbind } from '../../protocol/varbind.ts';
import { printCsvRow } from './csv.ts';
import { Exit, errorText, noteFailure } from './errors.ts';
import { JsonArray } from './json.ts';
import { flush, print } from './stdout.ts';

/** A host's values, or why it gave none. */
export type HostResult = Varbind[] | SnmpError;

export interface HostReport {
  add(host: string, result: HostResult): void;
  close(): void;
}

function logFailure(host: string, error: SnmpError): void {
  flush();
  logLine(`${printable(host)} ${errorText(error)}`);
  noteFailure(error);
}

function logDeadHost(host: string, error: SnmpError): void {
  logFailure(host, error);
  process.exitCode = Exit.Failed;
}

export function lineReport(format: FormatOptions): HostReport {
  return {
    add(host, result): void {
      if (!Array.isArray(result)) logDeadHost(host, result);
      for (const varbind of Array.isArray(result) ? result : []) {
        if (varbind.error) logFailure(host, varbind.error);
        else for (const line of varbindLine(varbind, format).split('\n')) print(`${printable(host)} ${line}`);
      }
    },
    close(): void {},
  };
}

export function jsonReport(format: FormatOptions): HostReport {
  const array = new JsonArray().closeOnInterrupt();
  const addFailure = (host: string, { rc, error_status, message }: SnmpError, oid?: string): void =>
    array.add({ host, oid, error: message, rc, error_status });
  return {
    add(host, result): void {
      if (!Array.isArray(result)) {
        addFailure(host, result);
        logDeadHost(host, result);
        return;
      }
      for (const varbind of result) {
        if (varbind.error) {
          addFailure(host, varbind.error, varbind.oid);
          logFailure(host, varbind.error);
        } else {
          array.add({ host, ...varbindJson(varbind, format) });
        }
      }
    },
    close: () => array.close(),
  };
}

/** One row for each host. A cell without a value is empty, and the last column says why. */
export function csvReport(format: FormatOptions, names: readonly string[]): HostReport {
  const heading = names.map(printable);
  const faultOf = (varbind: Varbind): string | undefined => {
    if (varbind.error) return errorText(varbind.error);
    if (varbind.type === Tag.Unknown)
      return `The value is malformed: ${varbindLine(varbind, { valueOnly: true }).replaceAll('\n', '').trim()}.`;
    return isException(varbind.type) ? `${valueText(varbind, format)}.` : undefined;
  };
  printCsvRow(['host', ...heading, 'error']);
  return {
    add(host, result): void {
      if (!Array.isArray(result)) {
        printCsvRow([printable(host), ...names.map(() => ''), errorText(result)]);
        logDeadHost(host, result);
        return;
      }
      const faults = result.map(faultOf);
      const cells = result.map((varbind, i) => (faults[i] ? '' : valueText(varbind, format)));
      printCsvRow([
        printable(host),
        ...cells,
        faults.flatMap((fault, i) => (fault ? `${heading[i]}: ${fault}` : [])).join(' '),
      ]);
      for (const { error } of result) if (error) logFailure(host, error);
    },
    close(): void {},
  };
}
