// Lesson 2: the caller owns the buffer, and val_len is its room going in and its contents coming out.
import { formatPdu, GET_PDU_TYPE, snmpGet, type snmppdu, type varBind } from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';

const { host } = startAgent();
const buffer = Buffer.alloc(24, '.');
const varbind: varBind = { next: null, oid: '1.3.6.1.2.1.1.5.0', asn_type: 0, val_len: 24, val: { str_val: buffer } };
const pdu: snmppdu = { pdu_type: GET_PDU_TYPE, error_status: 0, error_index: 0, varbind };

function read(title: string): void {
  const rc = snmpGet(pdu, host, 5, 'public', 6, { trace: console.log });
  console.log(`${title}: rc ${rc}, val_len ${varbind.val_len}, buffer [${buffer}]`);
  console.log(`${formatPdu(pdu)}\n`);
}

read('A short value');
varbind.oid = '1.3.6.1.2.1.1.1.0';
read('A longer one, val_len not reset');
varbind.val_len = buffer.length;
read('The same, val_len reset');
