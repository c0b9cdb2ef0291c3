// An extension agent: a kettle with a model name and a target temperature. Setting that to 100 sends a trap.
//   npx qtome agent --extension examples/extension.mjs --trap 127.0.0.1:1162
import * as snmp from 'qtomeapi/agent';

const oid = (...arcs) => {
  const ids = [1, 3, 6, 1, 4, 1, 32473, ...arcs];
  return { idLength: ids.length, ids };
};
const ROOT = oid(10);
const PAST_ROOT = oid(11);

const kettle = { degrees: 80, before: 80, boiled: false };
const trapEvent = snmp.CreateEvent();
const model = {
  name: oid(10, 1, 0),
  read: () => ({ asnType: snmp.ASN_OCTETSTRING, asnValue: { string: { stream: Buffer.from('K-1'), length: 3 } } }),
};
const target = {
  name: oid(10, 2, 0),
  read: () => ({ asnType: snmp.ASN_INTEGER, asnValue: { number: kettle.degrees } }),
};

export function SnmpExtensionInit(_dwUptimeReference, phSubagentTrapEvent, pFirstSupportedRegion) {
  phSubagentTrapEvent.value = trapEvent;
  return snmp.SnmpUtilOidCpy(pFirstSupportedRegion, ROOT);
}

/** Handles one varbind, and returns its error status. */
function handle(nRequestType, varBind) {
  const order = nRequestType === snmp.SNMP_EXTENSION_GET_NEXT ? 1 : 0;
  const object = [model, target].find(({ name }) => Math.sign(snmp.SnmpUtilOidCmp(name, varBind.name)) === order);
  const degrees = varBind.value.asnValue.number;
  switch (nRequestType) {
    case snmp.SNMP_EXTENSION_GET:
      varBind.value = object?.read() ?? { asnType: snmp.SNMP_EXCEPTION_NOSUCHOBJECT, asnValue: {} };
      break;
    case snmp.SNMP_EXTENSION_GET_NEXT:
      // With no successor here, naming the OID just past our subtree hands over to the next extension.
      snmp.SnmpUtilOidCpy(varBind.name, object?.name ?? PAST_ROOT);
      snmp.SnmpUtilAsnAnyCpy(varBind.value, object?.read());
      break;
    case snmp.SNMP_EXTENSION_SET_TEST:
      if (object !== target) return snmp.SNMP_ERRORSTATUS_NOTWRITABLE;
      if (varBind.value.asnType !== snmp.ASN_INTEGER) return snmp.SNMP_ERRORSTATUS_WRONGTYPE;
      if (degrees < 40 || degrees > 100) return snmp.SNMP_ERRORSTATUS_WRONGVALUE;
      break;
    case snmp.SNMP_EXTENSION_SET_COMMIT:
      kettle.degrees = degrees;
      break;
    case snmp.SNMP_EXTENSION_SET_UNDO:
      kettle.degrees = kettle.before;
      break;
    case snmp.SNMP_EXTENSION_SET_CLEANUP:
      if (kettle.degrees === 100 && kettle.before < 100) kettle.boiled = snmp.SetEvent(trapEvent);
      kettle.before = kettle.degrees;
  }
  return snmp.SNMP_ERRORSTATUS_NOERROR;
}

export function SnmpExtensionQueryEx(
  nRequestType,
  _nTransactionId,
  pVarBindList,
  _pContextInfo,
  pErrorStatus,
  pErrorIndex,
) {
  for (let i = 0; i < pVarBindList.len && pErrorStatus.value === snmp.SNMP_ERRORSTATUS_NOERROR; i++) {
    pErrorStatus.value = handle(nRequestType, pVarBindList.list[i]);
    pErrorIndex.value = pErrorStatus.value ? i + 1 : 0;
  }
  return true;
}

export function SnmpExtensionTrap(pEnterpriseOid, pGenericTrapId, pSpecificTrapId, pTimeStamp, pVarBindList) {
  if (!kettle.boiled) return false;
  kettle.boiled = false;
  snmp.SnmpUtilOidCpy(pEnterpriseOid, ROOT);
  pGenericTrapId.value = snmp.SNMP_GENERICTRAP_ENTERSPECIFIC;
  pSpecificTrapId.value = 1;
  pTimeStamp.value = snmp.SnmpSvcGetUptime();
  return snmp.SnmpUtilVarBindListCpy(pVarBindList, { list: [{ name: target.name, value: target.read() }], len: 1 });
}
