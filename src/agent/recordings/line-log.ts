// What the log says about the lines of a recording. No line goes unnamed, but those with one cause share a log line.
import { quote } from '../../common/text.ts';

/** So many lines are logged at once and by themselves. */
const SINGLE_LINES = 20;
const MAX_NUMBERS_IN_A_LINE = 50;
const MAX_WAITING_CAUSES = 1000;

export class LineLog {
  /** The first line that was noted, and why. */
  first: string = '';
  private readonly path: string;
  private readonly log: (line: string) => void;
  private readonly waiting: Map<string, number[]> = new Map();
  private count: number = 0;

  constructor(path: string, log: (line: string) => void) {
    this.path = path;
    this.log = log;
  }

  note(line: number, cause: string): void {
    this.first ||= `Line ${line}: ${cause}`;
    const lines = this.waiting.get(cause) ?? [];
    this.waiting.set(cause, lines);
    lines.push(line);
    if (++this.count <= SINGLE_LINES || lines.length === MAX_NUMBERS_IN_A_LINE) this.write(cause, lines);
    if (this.waiting.size === MAX_WAITING_CAUSES) this.flush();
  }

  flush(): void {
    for (const [cause, lines] of this.waiting) this.write(cause, lines);
  }

  /** How a message about these lines starts. */
  place(lines: readonly number[]): string {
    return `The recording ${quote(this.path)}, ${lines.length > 1 ? 'lines' : 'line'} ${lines.join(', ')}`;
  }

  private write(cause: string, lines: readonly number[]): void {
    this.waiting.delete(cause);
    this.log(`${this.place(lines)}: ${cause}`);
  }
}
