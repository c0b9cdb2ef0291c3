// The OIDs in the output of a walk, which are numbers, or names if the tool had MIBs.
import { messageOf } from '../../common/error.ts';
import { quote } from '../../common/text.ts';
import { findNode } from '../../mib/find-name.ts';
import { isTextHint } from '../../mib/hint-rules.ts';
import { type IndexPart, isOctets } from '../../mib/index-codec.ts';
import { inheritMibs } from '../../mib/inherit.ts';
import { locate } from '../../mib/names.ts';
import { nameToOid } from '../../mib/parse-name.ts';
import { checkOid } from '../../protocol/check-value.ts';

const DOT = 0x2e;

/** Why a name cannot be served. Its row is left out, but the rest of the file is sound. */
export interface Unknown {
  reason: string;
}

/** Without MIBs, Net-SNMP still names the first arc. */
export function isNumeric(text: string): boolean {
  return /^(\.?\d|(iso|ccitt)\.\d)/.test(text);
}

/** In an index, Net-SNMP prints a dot for each byte that is not printable. In text, a single dot is taken as it is. */
function mayHaveLostBytes({ object, value, arcs }: IndexPart): boolean {
  const isText = object.convention === 'InetAddress' || isTextHint(object.hint ?? '');
  return isOctets(object) && (isText ? String(value).includes('..') : arcs.includes(DOT));
}

/** Reads the OIDs of one file. */
export class WalkNames {
  /** By object. Each failure has searched all folders and all names, so it is not repeated for every row. */
  private readonly faults: Map<string, string> = new Map();

  /** @throws {SnmpError} for numbers that are no OID. */
  oidOf(text: string): string | Unknown {
    if (isNumeric(text)) return checkOid(text.replace(/^iso/, '1').replace(/^ccitt/, '0'));
    inheritMibs();
    const fault = this.faultOf(/^\.?([^.]*)/.exec(text)?.[1] ?? '');
    if (fault !== undefined) return { reason: fault };
    try {
      const oid = nameToOid(text);
      if (!/["'][^"']*\.[^"']*["']/.test(text) || !locate(oid).parts?.some(mayHaveLostBytes)) return oid;
      return { reason: `A dot in the index of ${quote(text)} may stand for any byte; record with snmpwalk -On.` };
    } catch (error) {
      return { reason: messageOf(error) };
    }
  }

  private faultOf(object: string): string | undefined {
    try {
      if (!this.faults.has(object)) findNode(object, false);
    } catch (error) {
      this.faults.set(object, messageOf(error));
    }
    return this.faults.get(object);
  }
}
