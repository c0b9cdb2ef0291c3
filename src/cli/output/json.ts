import { hex, UNSAFE_CHARACTERS } from '../../common/text.ts';
import { write } from './stdout.ts';

/** One line of JSON, with the characters escaped that JSON allows and a terminal obeys. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replace(UNSAFE_CHARACTERS, (character) => `\\u${hex(character.charCodeAt(0), 4)}`);
}

/** An array that is printed as its items come, one to a line. */
export class JsonArray {
  isEmpty: boolean = true;

  /** Prints one more item. */
  add(item: unknown): void {
    write((this.isEmpty ? '[\n' : ',\n') + toJson(item));
    this.isEmpty = false;
  }

  /** Prints its end. */
  close(): void {
    write(this.isEmpty ? '[]\n' : '\n]\n');
  }
}
