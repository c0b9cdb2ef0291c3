// Numbers inside an Opaque, as Net-SNMP's agents wrap them: the byte 9F, a second tag byte, a length and the number.

/** Net-SNMP's names for the kinds, and their second tag bytes. */
export const OpaqueKind = { Counter64: 0x76, Float: 0x78, Double: 0x79, Int64: 0x7a, UInt64: 0x7b } as const;

function realBytes(text: string, size: 4 | 8): Buffer | undefined {
  const number = text.trim() === '' ? Number.NaN : Number(text);
  if (!Number.isFinite(size === 4 ? Math.fround(number) : number)) return undefined;
  const bytes = Buffer.alloc(size);
  if (size === 4) bytes.writeFloatBE(number);
  else bytes.writeDoubleBE(number);
  return bytes;
}

function wholeBytes(text: string, signed: boolean): Buffer | undefined {
  const value = /^[-+]?\d{1,30}$/.test(text) ? BigInt(text) : undefined;
  if (value === undefined || (signed ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value)) !== value)
    return undefined;
  let size = 1;
  while (BigInt.asIntN(size * 8, value) !== value) size++;
  return Buffer.from(
    BigInt.asUintN(size * 8, value)
      .toString(16)
      .padStart(size * 2, '0'),
    'hex',
  );
}

/** The contents of an Opaque for a number of one of the kinds; undefined if the text is not such a number. */
export function wrapInOpaque(kind: string, text: string): Buffer | undefined {
  if (!Object.hasOwn(OpaqueKind, kind)) return undefined;
  const isReal = kind === 'Float' || kind === 'Double';
  const bytes = isReal ? realBytes(text, kind === 'Float' ? 4 : 8) : wholeBytes(text, kind === 'Int64');
  return bytes && Buffer.concat([Buffer.of(0x9f, OpaqueKind[kind as keyof typeof OpaqueKind], bytes.length), bytes]);
}

/** The number that an Opaque wraps, as Net-SNMP's agents do. A float has no more digits than it holds. */
export function opaqueNumber(bytes: Buffer): number | bigint | undefined {
  const header = bytes.toString('hex', 0, 3);
  if (/^9f7[6ab]0[1-9]$/.test(header) && bytes.length === 3 + (bytes[2] as number)) {
    const value = BigInt(`0x${bytes.toString('hex', 3)}`);
    return header.startsWith('9f7a') ? BigInt.asIntN((bytes.length - 3) * 8, value) : value;
  }
  if (header === '9f7908' && bytes.length === 11) return bytes.readDoubleBE(3);
  if (header !== '9f7804' || bytes.length !== 7) return undefined;
  const exact = bytes.readFloatBE(3);
  const shortened = Array.from({ length: 9 }, (_, i) => Number(exact.toPrecision(i + 1)));
  return shortened.find((candidate) => Math.fround(candidate) === exact) ?? exact;
}
