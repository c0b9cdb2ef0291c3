// From what people write, such as IP-MIB::ipAddressType.ipv4."192.0.2.1", to a numeric OID.

import { wrongType } from '../common/checks.ts';
import { API_RC_INVALID_OID } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { quote, unpad } from '../common/text.ts';
import { ebcdicFieldMessage, looksLikeEbcdic } from '../ebcdic/detect.ts';
import { checkOid } from '../protocol/check-value.ts';
import { canonicalOid, isUnder, parentOid } from '../protocol/oid.ts';
import { loadedChild, nodeAt } from './definitions.ts';
import { findNode } from './find-name.ts';
import { addressType, type IndexField, type IndexPart, readPart, rowFields, writePart } from './index-codec.ts';

/** An arc, or else a word or the contents of quotes. */
type Token = number | string;

/** Room for 128 arcs in any spelling. */
const MAX_NAME_LENGTH = 4096;

function badName(text: string, fault: string): SnmpError {
  return new SnmpError(API_RC_INVALID_OID, `${quote(text)} ${fault}.`);
}

/** The tokens, and for each the quote that it stood in, if any. */
function tokenise(text: string): { tokens: Token[]; quotes: (string | undefined)[] } {
  const pattern = /\.(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|([^."']+))(?=\.|$)/sy;
  const dotted = text.startsWith('.') ? text : `.${text}`;
  const tokens: Token[] = [];
  const quotes: (string | undefined)[] = [];
  while (pattern.lastIndex < dotted.length) {
    const [match, double, single, word] = (text.length <= MAX_NAME_LENGTH && pattern.exec(dotted)) || [];
    if (!match) throw badName(text, 'is not an OID or a name; write one such as 1.3.6.1.2.1.1.1.0 or sysDescr.0');
    tokens.push(
      word === undefined ? (double ?? single ?? '').replace(/\\(.)/gs, '$1') : /^\d+$/.test(word) ? Number(word) : word,
    );
    quotes.push(word === undefined ? match[1] : undefined);
  }
  return { tokens, quotes };
}

/** An index without a MIB, as Net-SNMP reads it: text in double quotes has its length before it, in single quotes not. */
function untypedIndex(tokens: readonly Token[], quotes: readonly (string | undefined)[]): Token[] {
  return tokens.flatMap((token, i): Token[] => {
    const mark = quotes[quotes.length - tokens.length + i];
    const bytes = [...Buffer.from(String(token))];
    return mark === undefined ? [token] : mark === '"' ? [bytes.length, ...bytes] : bytes;
  });
}

/** The OID of a name that follows the OID `above`, which settles what an ambiguous one means. */
function oidOfName(name: string, above: string, anyCase: boolean): string {
  const child = above ? loadedChild(name, above) : undefined;
  return (child ?? findNode(name, anyCase)).oid;
}

function leadingArcs(tokens: readonly Token[]): number[] {
  const end = tokens.findIndex((token) => typeof token === 'string');
  return tokens.slice(0, end < 0 ? tokens.length : end) as number[];
}

/** The arcs of an index, or of its start. Each part may be a label, quoted text or plain arcs. */
function indexArcs(fields: readonly IndexField[], tokens: Token[]): Token[] {
  const parts: IndexPart[] = [];
  for (const field of fields) {
    if (tokens.length === 0) break;
    const arcs = leadingArcs(tokens);
    let part = arcs.length === 0 ? writePart(field, tokens.shift(), parts) : readPart(field, arcs, parts);
    if (part && arcs.length > 0) tokens.splice(0, part.arcs.length);
    // A shell takes the quotes off ipv4."192.0.2.1".
    if (!part && arcs.length >= 4 && addressType(field.object, parts) === 1)
      part = writePart(field, tokens.splice(0, 4).join('.'), parts);
    if (!part) break;
    parts.push(part);
  }
  return [...parts.flatMap(({ arcs }) => arcs), ...tokens];
}

/** Like {@link nameToOid}, but a single arc, as in `iso`, is allowed too: the root of a walk may be one. */
export function nameToRoot(name: string, anyCase: boolean = false): string {
  if (typeof name !== 'string') throw wrongType('The OID', name, 'a string');
  const numeric = canonicalOid(name);
  if (numeric) return numeric;
  const text = unpad(name);
  if (looksLikeEbcdic(text)) throw new SnmpError(API_RC_INVALID_OID, ebcdicFieldMessage('The OID'));
  const { tokens, quotes } = tokenise(text);
  let oid = '';
  while (tokens.length > 0) {
    if (leadingArcs(tokens).length === tokens.length) {
      oid = [...(oid ? [oid] : []), ...tokens].join('.');
      break;
    }
    const isQuoted = quotes[quotes.length - tokens.length] !== undefined;
    if (isQuoted && oid && !nodeAt(oid)) {
      const arcs = untypedIndex(tokens, quotes);
      if (leadingArcs(arcs).length < arcs.length)
        throw badName(text, 'has a word in its index; put quotes around text');
      return checkOid([oid, ...arcs].join('.'));
    }
    const token = tokens.shift() as Token;
    const next = typeof token === 'number' ? `${oid}${oid && '.'}${token}` : oidOfName(token, oid, anyCase);
    if (oid && !isUnder(next, oid))
      throw badName(text, `has ${token} in a place where that object is not; remove what comes before it`);
    oid = next;
    const node = nodeAt(oid);
    if (leadingArcs(tokens).length === tokens.length) continue;
    const fields = rowFields(nodeAt(parentOid(oid)));
    // Net-SNMP also writes labels in the index of a column that its MIB lacks, as in ipIfStatsEntry.22.ipv4.1.
    const hasLabel = tokens.some((each, i) => typeof each === 'string' && !quotes.at(i - tokens.length));
    if (node?.type === undefined && (node || !fields || !hasLabel)) continue;
    const rest = fields ? indexArcs(fields, tokens.splice(0)) : untypedIndex(tokens.splice(0), quotes);
    if (leadingArcs(rest).length < rest.length)
      throw badName(text, `has an index that does not fit ${node?.name ?? 'its table'}; give its arcs as numbers`);
    oid = [oid, ...rest].join('.');
  }
  return /^[012]$/.test(oid) ? oid : checkOid(oid);
}

/**
 * The numeric OID of a name such as `sysDescr.0` or `IF-MIB::ifDescr.1`. A numeric OID comes back in canonical form.
 * `MODULE::name` loads its module if need be.
 * @throws {SnmpError} for an unknown name, with the nearest known one, and for an ambiguous one, with the choices.
 */
export function nameToOid(name: string): string {
  const oid = nameToRoot(name);
  return oid.includes('.') ? oid : checkOid(oid);
}
