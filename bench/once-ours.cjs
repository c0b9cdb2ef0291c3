const { AddVarbind, GET_PDU_TYPE, snmpGet, varbindText } = require('qtomeapi');

const pdu = AddVarbind(null, '1.3.6.1.2.1.1.1.0', null, GET_PDU_TYPE);
snmpGet(pdu, `127.0.0.1:${process.argv[2]}`, 5, 'public', 6);
console.log(varbindText(pdu.varbind));
