// The OIDs in the output of a walk, which are numbers, or names if the tool had MIBs.
import { type MibNode, nodeAt } from '../../mib/definitions.ts';
import { binaryRulesOf, isTextHint } from '../../mib/hint-rules.ts';
import { parseHinted } from '../../mib/hinted-text.ts';
import { type IndexField, type IndexPart, isOctets, rowFields, writePart } from '../../mib/index-codec.ts';
import { inheritMibs } from '../../mib/inherit.ts';
import { locate } from '../../mib/names.ts';
import { nameToOid, nameToRoot } from '../../mib/parse-name.ts';
import { checkOid } from '../../protocol/check-value.ts';
import { Tag } from '../../protocol/numbers.ts';
import { parentOid } from '../../protocol/oid.ts';

/** Takes the reason why a row that is served may differ from the device's. */
export type OnDoubt = (cause: string) => void;

/** Dots in text that Net-SNMP may have printed for NULs. A single one within it is too common to doubt. */
export const LIKELY_NUL: RegExp = /\.\.|\.$/;
const DOT = 0x2e;
const USE_NUMBERS = 'walk with -On.';
const DOUBTFUL_INDEX = `A dot, a backslash or a letter beyond ASCII in the index may stand for other bytes; ${USE_NUMBERS}`;

/** Without MIBs, Net-SNMP still names the first arc. */
export function isNumeric(name: string): boolean {
  return /^(\.?\d|(iso|ccitt)\.\d)/.test(name);
}

/** Whether its name for a row shows that the tool knew the object. RFC1213-MIB is older than display hints. */
export function knewHint(name: string, node: MibNode): boolean {
  return name.includes(node.name) && !name.startsWith('RFC1213-MIB::');
}

/** In an index, Net-SNMP prints a dot for each byte that is not printable. In text, a single dot is likely to be one. */
function hasLostBytes({ object, value, arcs }: IndexPart): boolean {
  const isText = object.convention === 'InetAddress' || isTextHint(object.hint ?? '');
  return isOctets(object) && (isText ? String(value).includes('..') : arcs.includes(DOT));
}

/** What -OX prints in one pair of brackets, as it is written between dots. */
function unbracketed(text: string, field: IndexField | undefined, onDoubt: OnDoubt): string {
  const [, days, hours, minutes, seconds] = /^(\d+):(\d+):(\d+):(\d+\.\d+)$/.exec(text)?.map(Number) ?? [];
  if (seconds !== undefined)
    return String(Math.round((((Number(days) * 24 + Number(hours)) * 60 + Number(minutes)) * 60 + seconds) * 100));
  if (!field) throw new Error(`The index does not fit the MIB; ${USE_NUMBERS}`);
  if (text.startsWith('STRING: ')) {
    const [shown, rules] = [text.slice('STRING: '.length), binaryRulesOf(field.object.hint)];
    if (LIKELY_NUL.test(shown)) onDoubt(DOUBTFUL_INDEX);
    const bytes = rules.length > 0 ? parseHinted(rules, shown) : Buffer.from(shown, 'latin1');
    return writePart(field, bytes, []).arcs.join('.');
  }
  if (field.object.type !== Tag.Oid || /^\d/.test(text)) return text;
  return writePart(field, /^(\.\d|$)/.test(text) ? text : nameToRoot(text), []).arcs.join('.');
}

/** Reads the OIDs of one file. */
export class WalkNames {
  /** The OID of each name without its index, or the error. Each of those has searched all folders and all names. */
  private readonly objects: Map<string, string | Error> = new Map();

  /** @throws if the text is not an OID that can be known. */
  oidOf(name: string, onDoubt: OnDoubt): string {
    // -Of ends the path of sysUpTime.0 in the name that DISMAN-EVENT-MIB gives it.
    const text = name.replace(/\.sysUpTimeInstance$/, '.0');
    if (isNumeric(text)) return checkOid(text.replace(/^iso/, '1').replace(/^ccitt/, '0'));
    inheritMibs();
    const [, object = '', index = ''] = /^(.*?)(\.[\d"'].*|\[.*|)$/s.exec(text) ?? [];
    const objectOid = this.objectOf(object);
    if (/^[\d.]*$/.test(index)) return checkOid(objectOid + index);
    const dotted = text.includes('[') ? this.withoutBrackets(text, onDoubt) : text;
    const oid = nameToOid(dotted);
    const hasDot = dotted
      .match(/"[^"]*"|'[^']*'/g)
      ?.some((part) => /\./.test(part) && !/^"(\d+\.){3}[\d%]+"$/.test(part));
    if (hasDot && locate(oid).parts?.some(hasLostBytes))
      throw new Error(`A dot in the index may stand for any byte; ${USE_NUMBERS}`);
    if (hasDot || /[\\\x80-\xff]/.test(text)) onDoubt(DOUBTFUL_INDEX);
    return oid;
  }

  private objectOf(name: string): string {
    try {
      if (!this.objects.has(name)) this.objects.set(name, nameToRoot(name));
    } catch (error) {
      this.objects.set(name, error as Error);
    }
    const oid = this.objects.get(name);
    if (typeof oid !== 'string') throw oid;
    return oid;
  }

  private withoutBrackets(text: string, onDoubt: OnDoubt): string {
    // Where the arcs stop fitting the index, Net-SNMP prints the rest after a bracket that it never closes.
    const closed = text.replace(/\[((?:\.\d+)+)$/, '$1');
    const [, column, index = '', rest] = /^([^"'[]*)\[(.*)\]((?:\.\d+)*)$/s.exec(closed) ?? [];
    if (column === undefined) return closed;
    const fields = rowFields(nodeAt(parentOid(this.objectOf(column))));
    return `${column}.${index
      .split('][')
      .map((part, i) => unbracketed(part, fields?.[i], onDoubt))
      .join('.')}${rest}`;
  }
}
