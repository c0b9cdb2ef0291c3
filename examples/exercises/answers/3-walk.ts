import {
  AddVarbind,
  API_ASN_endOfMibView,
  API_SNMP_ERROR_noSuchName,
  FreePdu,
  GETNEXT_PDU_TYPE,
  snmpGetnext,
  varbindText,
} from 'qtomeapi';

export function readColumn(host: string, column: string, version: '1' | '2c'): string[] {
  const pdu = AddVarbind(null, column, null, GETNEXT_PDU_TYPE, undefined, 255);
  const { varbind } = pdu;
  const values: string[] = [];
  try {
    while (varbind) {
      varbind.val_len = 255;
      const rc = snmpGetnext(pdu, host, 1, 'public', 6, { version });
      if (rc === 0 && pdu.error_status === API_SNMP_ERROR_noSuchName) break;
      if (rc !== 0 || pdu.error_status !== 0) throw new Error(pdu.diagnostic);
      if (varbind.asn_type === API_ASN_endOfMibView || !varbind.oid.startsWith(`${column}.`)) break;
      values.push(varbindText(varbind));
    }
    return values;
  } finally {
    FreePdu(pdu);
  }
}
