// BER in hex strings, written apart from the product's codec so that tests can build what it never would.
const hex = (value, digits = 2) => value.toString(16).padStart(digits, '0');

export function tlv(tag, ...contents) {
  const body = contents.join('').replaceAll(' ', '');
  const size = body.length / 2;
  return `${tag}${size < 128 ? hex(size) : `82${hex(size, 4)}`}${body}`;
}

export const long = (tag, ...contents) => `${tag}84${hex(contents.join('').length / 2, 8)}${contents.join('')}`;
export const int = (value) => tlv('02', hex(value >>> 0, 8));
export const str = (text) => tlv('04', Buffer.from(text, 'latin1').toString('hex'));

export function oid(text) {
  const [first, second, ...rest] = text.split('.').map(BigInt);
  const base128 = (arc, more) => (arc > 127n ? base128(arc >> 7n, 128n) : '') + hex((arc & 127n) | more);
  return tlv('06', ...[first * 40n + second, ...rest].map((arc) => base128(arc, 0n)));
}

/** The elements that follow one another in `bytes`. */
export function split(bytes) {
  const elements = [];
  for (let at = 0; at < bytes.length; ) {
    const digits = bytes[at + 1] > 128 ? bytes[at + 1] - 128 : 0;
    const start = at + 2 + digits;
    const end = start + (digits ? bytes.readUIntBE(at + 2, digits) : bytes[at + 1]);
    elements.push({ tag: bytes[at], body: bytes.subarray(start, end), hex: bytes.toString('hex', at, end) });
    at = end;
  }
  return elements;
}

/** A v1 or v2c request, with its parts as hex. */
export function parseRequest(bytes) {
  const [version, community, pdu] = split(split(bytes)[0].body);
  const [id, , repetitions, list] = split(pdu.body);
  const pairs = split(list.body).map(({ body }) => split(body));
  return {
    version: version.hex,
    community: community.hex,
    type: pdu.tag,
    id: id.hex,
    idValue: id.body.readIntBE(0, id.body.length),
    repetitions: repetitions.body.readIntBE(0, repetitions.body.length),
    names: pairs.map(([name]) => name.hex),
    values: pairs.map(([, value]) => value.hex),
  };
}

/** The response to a request with these values. Any part can be replaced. */
export function response(request, values, changes = {}) {
  const { version, community, id, names, status = 0, index = 0, tag = 'a2', wrap = tlv } = { ...request, ...changes };
  const list = wrap('30', ...values.map((value, i) => wrap('30', names[i] ?? names[0], value.replaceAll(' ', ''))));
  return wrap('30', version, community, wrap(tag, id, int(status), int(index), list));
}
