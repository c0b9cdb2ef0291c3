// The state behind a C control block holds a mark, a token for its host and its context name, but no key. The engine
// stays here under the token; a process that lacks it, after a crash or a fork, discovers the agent again.
import { createHash } from 'node:crypto';
import { remember } from '../common/collections.ts';
import { checkContext } from '../engine/usm/channel.ts';
import {
  API_RC_NO_DISCOVERY,
  API_RC_OK,
  type snmp_auth_cb,
  snmpDiscover_v3,
  snmpFreeAuthCB_v3,
  snmpSetContext_v3,
} from '../promises.ts';
import type { Reply } from './frames.ts';

const MARK: Buffer = Buffer.from('qtomecb1');
const TOKEN_END = 24;
const SIZE = 64;

const known: Map<string, snmp_auth_cb> = new Map();

function tokenOf(bytes: Buffer): string | undefined {
  return bytes.length === SIZE && bytes.subarray(0, MARK.length).equals(MARK)
    ? bytes.toString('hex', MARK.length, TOKEN_END)
    : undefined;
}

function replyOf(rc: number, cb: snmp_auth_cb | null, bytes?: Buffer): Reply {
  const diagnostic = cb ? (cb.diagnostic ?? '') : 'The control block is NULL; pass the address of an snmp_auth_cb.';
  return { rc, diagnostic, bytes: rc === API_RC_OK ? bytes : undefined };
}

/** `snmpDiscover_v3`. What the block held before is not looked at: C leaves it uninitialised. */
export async function discoverBlock(host: string, timeOut: number, given: Buffer | null): Promise<Reply> {
  const cb = (given && {}) as snmp_auth_cb;
  const rc = await snmpDiscover_v3(host, timeOut, cb);
  const bytes = Buffer.concat(
    [
      MARK,
      createHash('sha256')
        .update(String(host))
        .digest()
        .subarray(0, TOKEN_END - MARK.length),
    ],
    SIZE,
  );
  if (rc === API_RC_OK) remember(known, tokenOf(bytes) as string, cb);
  return replyOf(rc, cb, bytes);
}

/** The block to make a call with, or the reply if its agent had to be discovered again and that failed. */
export async function openBlock(
  host: string,
  timeOut: number,
  bytes: Buffer | null,
): Promise<{ cb: snmp_auth_cb } | Reply> {
  const token = bytes && tokenOf(bytes);
  if (!bytes || !token) return { cb: (bytes && {}) as snmp_auth_cb };
  let cb = known.get(token);
  if (!cb) {
    cb = {};
    const rc = await snmpDiscover_v3(host, timeOut, cb);
    if (rc !== API_RC_OK) return replyOf(rc, cb);
    remember(known, token, cb);
  }
  snmpSetContext_v3(cb, bytes.subarray(TOKEN_END + 1, TOKEN_END + 1 + bytes.readUInt8(TOKEN_END)));
  return { cb };
}

/** `snmpSetContext_v3`. */
export function setBlockContext(bytes: Buffer | null, name: string | null): Reply {
  if (!bytes || name === null) {
    const cb = (bytes && {}) as snmp_auth_cb;
    return replyOf(snmpSetContext_v3(cb, name as string), cb);
  }
  if (!tokenOf(bytes))
    return {
      rc: API_RC_NO_DISCOVERY,
      diagnostic: 'The control block has not been discovered, or was freed; call snmpDiscover_v3 with it first.',
    };
  const context = checkContext(name);
  return replyOf(
    API_RC_OK,
    {},
    Buffer.concat([bytes.subarray(0, TOKEN_END), Buffer.of(context.length), context], SIZE),
  );
}

/** `snmpFreeAuthCB_v3`. */
export function freeBlock(bytes: Buffer | null): Reply {
  const token = (bytes && tokenOf(bytes)) ?? '';
  const cb = (known.get(token) ?? (bytes && {})) as snmp_auth_cb;
  known.delete(token);
  return replyOf(snmpFreeAuthCB_v3(cb), cb, Buffer.alloc(SIZE));
}
