// IP addresses between text and bytes. The URL parser does the IPv6 grammar, and writes the form of RFC 5952.
import { URL } from 'node:url';
import { asBuffer } from '../common/text.ts';

/** The four bytes of a dotted address. Leading zeros are decimal, as in IBM's nnn.nnn.nnn.nnn. */
export function parseIpv4(text: string): Buffer | undefined {
  if (!/^\d{1,3}(\.\d{1,3}){3}$/.test(text)) return undefined;
  const parts = text.split('.').map(Number);
  return parts.every((part) => part <= 255) ? Buffer.from(parts) : undefined;
}

function compressIpv6(text: string): string {
  return new URL(`snmp://[${text}]`).hostname.slice(1, -1);
}

/** The sixteen bytes of an IPv6 address without a zone. */
export function parseIpv6(text: string): Buffer | undefined {
  if (!/^[\da-f:.]+$/i.test(text) || !URL.canParse(`snmp://[${text}]`)) return undefined;
  const [head = [], tail = []] = compressIpv6(text)
    .split('::')
    .map((half) => (half === '' ? [] : half.split(':')));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return Buffer.from(groups.map((group) => group.padStart(4, '0')).join(''), 'hex');
}

/** Four bytes in dotted form, or sixteen in the form of RFC 5952. */
export function formatAddress(bytes: Uint8Array): string {
  if (bytes.length === 4) return bytes.join('.');
  const digits = asBuffer(bytes).toString('hex');
  if (digits.startsWith('00000000000000000000ffff')) return `::ffff:${bytes.subarray(12).join('.')}`;
  return compressIpv6(digits.replace(/.{4}(?!$)/g, '$&:'));
}
