// The warnings of one load, by file.
import { printable } from '../common/text.ts';
import type { MibWarning } from './model.ts';

const MAX_WARNINGS = 100;

export class Warnings {
  private readonly byFile: Map<string, Map<string, MibWarning>> = new Map();

  /** A module without a file is ours, so nobody could correct it. */
  add({ file }: { file: string }, line: number, message: string): void {
    const ofFile = this.byFile.get(file) ?? new Map<string, MibWarning>();
    this.byFile.set(file, ofFile);
    const text =
      ofFile.size < MAX_WARNINGS ? message : 'This file has more faults than are listed; correct those first.';
    if (file !== '' && !ofFile.has(text)) ofFile.set(text, { file, line, message: printable(text) });
  }

  drop(file: string): void {
    this.byFile.delete(file);
  }

  clear(): void {
    this.byFile.clear();
  }

  list(): MibWarning[] {
    return [...this.byFile.values()].flatMap((ofFile) => [...ofFile.values()].sort((a, b) => a.line - b.line));
  }
}
