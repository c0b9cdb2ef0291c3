// Lists an agent's interfaces and their MTUs. It is the port of interfaces.c.
import { API_RC_OK, GETNEXT_PDU_TYPE, snmpGetnext, type snmppdu, type varBind } from 'qtomeapi';

const IF_DESCR = '1.3.6.1.2.1.2.2.1.2.';

const host = process.argv[2] ?? '';
const text = Buffer.alloc(255);
let rc: number;

const mtu: varBind = {
  next: null,
  oid: '1.3.6.1.2.1.2.2.1.4',
  asn_type: 0,
  val_len: 0,
  val: { int_val: 0 },
};
const name: varBind = {
  next: mtu,
  oid: '1.3.6.1.2.1.2.2.1.2',
  asn_type: 0,
  val_len: 0,
  val: { str_val: text },
};
const pdu: snmppdu = {
  pdu_type: GETNEXT_PDU_TYPE,
  error_status: 0,
  error_index: 0,
  varbind: name,
};

for (;;) {
  name.val_len = text.length;
  mtu.val_len = 4;
  rc = snmpGetnext(pdu, host, 5, 'public', 6);
  if (rc !== API_RC_OK || pdu.error_status !== 0) break;
  if (!name.oid.startsWith(IF_DESCR)) break;
  console.log(`${text.subarray(0, name.val_len)}: ${mtu.val.int_val}`);
}
console.log(`rc ${rc}`);
process.exitCode = Number(rc !== API_RC_OK);
