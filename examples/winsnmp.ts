// A small manager in WinSNMP's classic call sequences. Without arguments it walks the embedded agent.
//   npx tsx examples/winsnmp.ts HOST:PORT COMMUNITY get|walk|getbulk OID
//   npx tsx examples/winsnmp.ts HOST:PORT COMMUNITY set OID VALUE
//   QTOMEAPI_TRAP_ADDRESS=127.0.0.1:1162 npx tsx examples/winsnmp.ts 127.0.0.1 public trap COUNT
import { startAgent } from 'qtomeapi/agent';
import * as W from 'qtomeapi/winsnmp';

interface Binding {
  name: W.smiOID;
  value: W.smiVALUE;
}

const [address = startAgent().host, community = 'public', command = 'walk', operand = '1.3.6.1.2.1.1', text = ''] =
  process.argv.slice(2);

const cell = (): W.Cell => ({ value: 0 });
const octets = (string: string): W.smiOCTETS => ({ len: Buffer.byteLength(string), ptr: Buffer.from(string) });

/** Every call gives 0 when it fails. */
function must(result: number): number {
  if (result === W.SNMPAPI_FAILURE) throw new Error(`WinSNMP error ${W.SnmpGetLastError(null)}`);
  return result;
}

function oidText(oid: W.smiOID): string {
  const string = { value: '' };
  must(W.SnmpOidToStr(oid, W.MAXOBJIDSTRSIZE, string));
  return string.value;
}

function print({ name, value: { syntax, value } }: Binding): void {
  const bytes = value.string?.ptr && Buffer.from(value.string.ptr);
  const string = syntax === W.SNMP_SYNTAX_IPADDR ? bytes?.join('.') : JSON.stringify(bytes?.toString());
  const wide = value.hNumber && (BigInt(value.hNumber.hipart) << 32n) + BigInt(value.hNumber.lopart);
  console.log(
    oidText(name),
    '=',
    String(value.sNumber ?? value.uNumber ?? wide ?? string ?? (value.oid ? oidText(value.oid) : `syntax ${syntax}`)),
  );
}

/** Waits for the next message, takes it apart, and frees its five handles. */
async function receive(): Promise<{ type: number; id: number; from: number; bindings: Binding[] }> {
  const [src, dst, ctx, pdu, type, id, status, vbl] = [cell(), cell(), cell(), cell(), cell(), cell(), cell(), cell()];
  await W.SnmpWaitMsg(session);
  must(W.SnmpRecvMsg(session, src, dst, ctx, pdu));
  must(W.SnmpGetPduData(pdu.value, type, id, status, null, vbl));
  if (status.value !== W.SNMP_ERROR_NOERROR) throw new Error(`Error status ${status.value}`);
  const bindings = Array.from({ length: W.SnmpCountVbl(vbl.value) }, (_, i) => {
    const binding: Binding = { name: { len: 0, ptr: null }, value: { syntax: 0, value: {} } };
    must(W.SnmpGetVb(vbl.value, i + 1, binding.name, binding.value));
    return binding;
  });
  [
    W.SnmpFreeEntity(src.value),
    W.SnmpFreeEntity(dst.value),
    W.SnmpFreeContext(ctx.value),
    W.SnmpFreeVbl(vbl.value),
    W.SnmpFreePdu(pdu.value),
  ].forEach(must);
  return { type: type.value, id: id.value, from: src.value, bindings };
}

async function exchange(type: number, name: W.smiOID, value: W.smiVALUE | null = null): Promise<Binding[]> {
  const vbl = must(W.SnmpCreateVbl(session, name, value));
  const pdu = must(W.SnmpCreatePdu(session, type, ++requestId, 0, type === W.SNMP_PDU_GETBULK ? 3 : 0, vbl));
  must(W.SnmpSendMsg(session, manager, agent, context, pdu));
  [W.SnmpFreeVbl(vbl), W.SnmpFreePdu(pdu)].forEach(must);
  for (;;) {
    const message = await receive();
    if (message.type === W.SNMP_PDU_RESPONSE && message.id === requestId && message.from === agent)
      return message.bindings;
  }
}

async function walk(root: W.smiOID): Promise<void> {
  const order = cell();
  for (
    let [next] = await exchange(W.SNMP_PDU_GETNEXT, root);
    next;
    [next] = await exchange(W.SNMP_PDU_GETNEXT, next.name)
  ) {
    must(W.SnmpOidCompare(root, next.name, root.len, order));
    if (order.value !== 0 || next.value.syntax === W.SNMP_SYNTAX_ENDOFMIBVIEW) return;
    print(next);
  }
}

/** A get comes first, to learn the syntax. */
async function set(name: W.smiOID): Promise<Binding[]> {
  const syntax = (await exchange(W.SNMP_PDU_GET, name))[0]?.value.syntax ?? 0;
  const value = syntax === W.SNMP_SYNTAX_OCTETS ? { string: octets(text) } : { sNumber: Number(text) };
  return exchange(W.SNMP_PDU_SET, name, { syntax, value });
}

must(W.SnmpStartup(cell(), cell(), cell(), cell(), cell()));
must(W.SnmpSetTranslateMode(W.SNMPAPI_UNTRANSLATED_V2));
const session = must(W.SnmpCreateSession(0, 0, () => W.SNMPAPI_SUCCESS, null));
const agent = must(W.SnmpStrToEntity(session, address));
const manager = must(W.SnmpStrToEntity(session, '127.0.0.1'));
const context = must(W.SnmpStrToContext(session, octets(community)));
must(W.SnmpSetTimeout(agent, 100));
must(W.SnmpSetRetry(agent, 3));
let requestId = 0;

if (command === 'trap') {
  must(W.SnmpRegister(session, null, agent, context, null, W.SNMPAPI_ON));
  console.log('Waiting for notifications');
  for (let left = Number(operand); left > 0; left--) (await receive()).bindings.forEach(print);
} else {
  const name: W.smiOID = { len: 0, ptr: null };
  must(W.SnmpStrToOid(operand, name));
  if (command === 'walk') await walk(name);
  else if (command === 'set') (await set(name)).forEach(print);
  else (await exchange(command === 'getbulk' ? W.SNMP_PDU_GETBULK : W.SNMP_PDU_GET, name)).forEach(print);
  must(W.SnmpFreeDescriptor(W.SNMP_SYNTAX_OID, name));
}

[
  W.SnmpFreeContext(context),
  W.SnmpFreeEntity(agent),
  W.SnmpFreeEntity(manager),
  W.SnmpClose(session),
  W.SnmpCleanup(),
].forEach(must);
