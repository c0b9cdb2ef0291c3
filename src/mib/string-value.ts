// Text that is to be set, as the bytes that its MIB says. Errors never show the text: it may be a secret.
import { parseHex } from '../common/bytes.ts';
import { API_RC_INVALID_VALUE_REP } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { quote } from '../common/text.ts';
import { Tag } from '../protocol/numbers.ts';
import { parseBits } from './bits.ts';
import type { MibNode } from './definitions.ts';
import { applyOctetHint } from './display-hint.ts';
import { binaryRulesOf, RADIXES, type Rule } from './hint-rules.ts';
import { parseHinted } from './hinted-text.ts';
import { isOctets } from './index-codec.ts';
import { enumChoices } from './labels.ts';
import { detailsOf } from './load.ts';

/** Two or more bytes as `formatValue` shows them, or as a line of the command does. */
const SHOWN_HEX: RegExp = /^(?:[\dA-F]{2}(?: \n?[\dA-F]{2})+ ?|"(?:[\dA-F]{2} \n?){2,}")$/;
const BYPASS = 'or give the bytes (a Buffer, or the letter x or d)';

function refuse(object: MibNode, wanted: string): never {
  throw new SnmpError(API_RC_INVALID_VALUE_REP, `The value does not fit ${object.name}; give ${wanted}, ${BYPASS}.`);
}

/** The lengths that an object allows, as ranges; none if that is not known. */
function sizesOf(object: MibNode): [min: number, max: number][] {
  const text = String(object.size ?? detailsOf(object, false)?.syntax?.ranges ?? '');
  if (!/^\d+(\.\.\d+)?(\|\d+(\.\.\d+)?)*$/.test(text)) return [];
  return text.split('|').map((range) => {
    const [min = 0, max = min] = range.split('..').map(Number);
    return [min, max];
  });
}

/** Some bytes in the form of a hint. */
function example(hint: string, rules: readonly Rule[], length: number | undefined): string {
  const bytes = rules.flatMap(({ isCounted, size, format }) => [
    ...(isCounted ? [1] : []),
    ...Array.from({ length: Math.min(size, 8) }, (_, i) => (format in RADIXES ? Number(i === size - 1) : 0x2b)),
  ]);
  return (
    applyOctetHint(hint, Buffer.alloc(Math.min(length || Math.max(bytes.length, 3), 32), Buffer.of(...bytes, 1))) ?? ''
  );
}

/** Whether an object is a bit map of ports that is shown as hex, as it is unless a vendor's hint says otherwise. */
export function isPortList({ convention, hint }: MibNode): boolean {
  return convention === 'PortList' && binaryRulesOf(hint).length === 0;
}

/** Two digits for each byte, so that a list of port numbers such as `1 2` is not taken for hex. `-Oq` adds quotes. */
function portListBytes(text: string): Buffer | undefined {
  const hex = text.replace(/^"(.*)"$/s, '$1').trim();
  if (hex === '') return text === '""' ? Buffer.alloc(0) : undefined;
  return /^(0x)?([\da-f]{2}[\s:]*)+$/i.test(hex) ? parseHex(hex) : undefined;
}

/** For text that comes without a type: refuses it if it may not mean its letters, and would be sent as them. */
export function checkUntypedText(object: MibNode, text: string): void {
  if (isPortList(object)) {
    if (text !== '' && !portListBytes(text)) refuse(object, 'its bytes in hex, such as "C0 00"');
  } else if (isOctets(object) && !object.hint && object.convention !== 'BITS' && SHOWN_HEX.test(text)) {
    throw new SnmpError(
      API_RC_INVALID_VALUE_REP,
      `The value for ${object.name} looks like bytes in hex, and may be text; for the bytes give a Buffer (or the letter x), and for the text give its type (or the letter s).`,
    );
  }
}

/** The bytes that an object shows as `text`; undefined if it takes text as it is. */
export function bytesByMib(object: MibNode, text: string): Buffer | undefined {
  if (object.type !== Tag.OctetString) return undefined;
  if (object.convention === 'BITS')
    return parseBits(text, object) ?? refuse(object, `a list of bits, each ${enumChoices(object)}`);
  const { hint = '' } = object;
  const rules = binaryRulesOf(hint);
  if (isPortList(object)) return portListBytes(text);
  if (rules.length === 0 || text === '') return undefined;
  const bytes = parseHinted(rules, text);
  // These bytes are our reading of the text, so we check their size. The length of plain text is left to the agent.
  const sizes = sizesOf(object);
  if (bytes && (sizes.length === 0 || sizes.some(([min, max]) => bytes.length >= min && bytes.length <= max)))
    return bytes;
  const like = example(hint, rules, sizes.at(-1)?.[0]);
  return refuse(object, `it in the form ${quote(hint)}, such as ${quote(like)}`);
}
