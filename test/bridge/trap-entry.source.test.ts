// The entry that a C program gets for a trap.
import { expect, it, vi } from 'vitest';
import { simulate } from '../simulation/index.ts';
import { int, oid, str, tlv } from '../support/ber.mjs';

const { receiveTrap } = await import('../../src/bridge/trap-entry.ts');

function trapWith(text) {
  const list = tlv('30', tlv('30', oid('1.3.9.1'), int(1)), tlv('30', oid('1.3.9.2'), str(text)));
  const pdu = tlv('a4', oid('1.3.9'), '4004c0000209', int(6), int(1), '430101', list);
  return Buffer.from(tlv('30', '020100', str('public'), pdu), 'hex');
}

it('has up to 32,780 bytes, and leaves out with code 1 a varbind that would make it larger', () =>
  simulate(async (net) => {
    const listen = `${net.newAddress()}:162`;
    vi.stubEnv('QTOMEAPI_TRAP_ADDRESS', listen);
    const entryFor = async (length) => {
      const reply = receiveTrap(1, 32_780);
      net.listeners.get(listen)(trapWith('x'.repeat(length)), { address: '127.0.0.1', port: 5000 });
      const { rc, bytes } = await reply;
      return { rc, size: bytes.length };
    };
    // Fields are padded to 8 bytes, so one more byte of text would give 32,784.
    expect(await entryFor(32_623)).toEqual({ rc: 0, size: 32_776 });
    expect(await entryFor(32_624)).toEqual({ rc: 1, size: 128 });
  }));
