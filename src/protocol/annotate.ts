// Shows a datagram one BER element to a line: its bytes on the left, their meaning on the right.

import { bytesToText, hex, isPlainAscii, printable } from '../common/text.ts';
import { likelyMistakes } from '../ebcdic/hint.ts';
import { BerReader, Malformed } from './ber-reader.ts';
import { Flag } from './message.ts';
import { nameIn, PduType, Status, Tag, Version } from './numbers.ts';
import { expectPdu } from './pdu.ts';
import { elementValue } from './varbind.ts';

/** How to annotate. */
export interface AnnotateOptions {
  /** Show communities, digests and bytes that are not understood. A trace never does. */
  reveal?: boolean;
  /** Gives an OID its name. */
  nameOf?: ((oid: string) => string) | undefined;
  /** The bytes are a decrypted scoped PDU, not a message. */
  decrypted?: boolean;
}

const BYTES_PER_LINE = 12;
const ERROR_FIELDS: readonly string[] = ['request-id', 'error-status', 'error-index'];
const BULK_FIELDS: readonly string[] = ['request-id', 'non-repeaters', 'max-repetitions'];
const TRAP_FIELDS: readonly string[] = ['enterprise', 'agent-addr', 'generic-trap', 'specific-trap', 'time-stamp'];
const USM_FIELDS: readonly string[] = ['engine ID', 'engine boots', 'engine time', 'user name'];

class Annotator {
  readonly lines: string[] = [];
  private readonly reader: BerReader;
  private readonly options: AnnotateOptions;
  private depth: number = 0;
  private shown: number = 0;

  constructor(bytes: Buffer, options: AnnotateOptions) {
    this.reader = new BerReader(bytes);
    this.options = options;
  }

  /** Prints the bytes not yet shown, up to `end`; those from `secretFrom` on are starred. */
  private print(end: number, meaning: string, secretFrom: number = end): void {
    const cells = [...this.reader.bytes.subarray(this.shown, end)].map((byte, i) =>
      this.shown + i < secretFrom || this.options.reveal ? hex(byte) : '**',
    );
    for (let at = 0; at === 0 || at < cells.length; at += BYTES_PER_LINE) {
      const left = cells.slice(at, at + BYTES_PER_LINE).join(' ');
      const right = at === 0 ? '  '.repeat(this.depth) + meaning : '';
      this.lines.push(`${hex(this.shown + at, 4)}  ${left.padEnd(BYTES_PER_LINE * 3)} ${right}`.trimEnd());
    }
    this.shown = end;
  }

  /** Prints the header of the element read last, then its contents one level deeper. */
  private group(label: string, contents: () => void): void {
    this.print(this.reader.start, `${label}, ${this.reader.at - this.reader.start} bytes`);
    const outer = this.reader.enter();
    this.depth++;
    contents();
    this.rest(this.reader.limit, 'ignored');
    this.depth--;
    this.reader.leave(outer);
  }

  private sequence(label: string, contents: () => void): void {
    this.reader.expect(Tag.Sequence);
    this.group(label, contents);
  }

  private valueText(): string {
    const value = elementValue(this.reader);
    if (value === undefined) return '(not understood)';
    if (Buffer.isBuffer(value)) {
      const text = value.length > 2 && value.at(-1) === 0 ? value.subarray(0, -1) : value;
      return isPlainAscii(text) ? `"${text}"` : `${value.length} bytes`;
    }
    const name = this.reader.tag === Tag.Oid ? this.options.nameOf?.(String(value)) : undefined;
    return name ? `${value} (${name})` : String(value ?? '');
  }

  private field(label: string, table?: Record<string, number>): void {
    this.reader.next();
    const text = this.valueText();
    this.print(this.reader.at, `${label}: ${table ? `${nameIn(table, Number(text))} (${text})` : text}`);
  }

  private secret(label: string): void {
    const bytes = this.reader.readOctets();
    const isCommunity = label === 'community';
    let text = `${bytes.length} bytes${this.options.reveal || bytes.length === 0 ? '' : ', hidden'}`;
    if (isCommunity && likelyMistakes(bytes).includes('unconverted')) text += ', looks like EBCDIC';
    else if (isCommunity && this.options.reveal) text = `"${printable(bytesToText(bytes))}"`;
    this.print(this.reader.at, `${label}: ${text}`, this.reader.start);
  }

  private pdu(): void {
    const { reader } = this;
    const type = expectPdu(reader);
    this.group(`${nameIn(PduType, type)} PDU`, () => {
      const fields = type === PduType.TrapV1 ? TRAP_FIELDS : type === PduType.GetBulk ? BULK_FIELDS : ERROR_FIELDS;
      for (const label of fields) this.field(label, label === 'error-status' ? Status : undefined);
      this.sequence('varbind list', () => {
        for (let index = 1; reader.at < reader.limit; index++) {
          this.sequence(`varbind ${index}`, () => {
            this.field('name');
            const tag = reader.next();
            this.print(reader.at, `value: ${nameIn(Tag, tag)} ${this.valueText()}`);
          });
        }
      });
    });
  }

  private v3(): void {
    const { reader } = this;
    let flags = 0;
    this.sequence('header', () => {
      this.field('msgID');
      this.field('max size');
      flags = reader.readOctets()[0] ?? 0;
      const names = Object.entries(Flag).flatMap(([name, bit]) => (flags & bit ? [name.toLowerCase()] : []));
      this.print(reader.at, `flags: ${names.join(', ') || 'none'}`);
      this.field('security model', { USM: 3 });
    });
    reader.expect(Tag.OctetString);
    this.group('security parameters', () =>
      this.sequence('USM', () => {
        for (const label of USM_FIELDS) this.field(label);
        this.secret('digest');
        this.field('salt');
      }),
    );
    if (flags & Flag.Priv) this.field('encrypted PDU');
    else this.scopedPdu();
  }

  scopedPdu(): void {
    this.sequence('scoped PDU', () => {
      this.field('context engine ID');
      this.field('context name');
      this.pdu();
    });
  }

  message(): void {
    this.sequence('message', () => {
      const version = this.reader.readInteger();
      this.print(this.reader.at, `version: ${nameIn(Version, version).toLowerCase()} (${version})`);
      if (version === Version.V3) return this.v3();
      this.secret('community');
      this.pdu();
    });
  }

  /** Bytes that were not understood may hold a community, so they count as secret. */
  rest(end: number, why: string): void {
    if (end > this.shown) this.print(end, `${end - this.shown} bytes ${why}`, this.shown);
  }
}

/** The lines that explain a datagram, as far as it can be decoded. */
export function annotate(bytes: Buffer, options: AnnotateOptions = {}): string[] {
  const annotator = new Annotator(bytes, options);
  try {
    if (options.decrypted) annotator.scopedPdu();
    else annotator.message();
    annotator.rest(bytes.length, options.decrypted ? 'of padding' : 'after the message, ignored');
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    annotator.rest(bytes.length, `not decoded: ${error.message}`);
  }
  return annotator.lines;
}
