// CSV that is safe to open in a spreadsheet.
import { print } from './stdout.ts';

/** A cell that a spreadsheet would run as a formula gets an apostrophe before it; a plain number is left alone. */
function csvCell(text: string): string {
  const safe = /^\s*[=+\-@\uff1d\uff0b\uff0d\uff20]/.test(text) && !/^-\d+(\.\d+)?$/.test(text) ? `'${text}` : text;
  // Where the list separator is a semicolon, a spreadsheet would start a cell after one.
  const whole = safe.replace(/;(?=[\s"]*[=+\-@\uff1d\uff0b\uff0d\uff20])/g, ";'");
  return /[",;]|^\s|\s$/.test(whole) ? `"${whole.replaceAll('"', '""')}"` : whole;
}

export function printCsvRow(cells: readonly string[]): void {
  print(cells.map(csvCell).join(','));
}
