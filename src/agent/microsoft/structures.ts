// The structures and entry points of Microsoft's Extension Agent API, with Microsoft's names.
import type { Cell } from '../../common/c-pointers.ts';

/** An OID: the first `idLength` numbers of `ids`. */
export interface AsnObjectIdentifier {
  idLength: number;
  ids: number[];
}

/** A string: the first `length` bytes of `stream`. `dynamic` is carried along and has no effect. */
export interface AsnOctetString {
  stream: Uint8Array;
  length: number;
  dynamic?: boolean;
}

/** C's union of values. `asnType` says which member counts. */
export type AsnValue = Partial<AsnMembers>;

/** The members of {@link AsnValue}. */
interface AsnMembers {
  number: AsnInteger32;
  unsigned32: AsnUnsigned32;
  counter: AsnCounter32;
  gauge: AsnGauge32;
  ticks: AsnTimeticks;
  counter64: AsnCounter64;
  object: AsnObjectIdentifier;
  string: AsnOctetString;
  bits: AsnBits;
  sequence: AsnSequence;
  address: AsnIPAddress;
  arbitrary: AsnOpaque;
}

/** A value and its `ASN_` type. */
export interface AsnAny {
  asnType: number;
  asnValue: AsnValue;
}

/** A name and its value. */
export interface SnmpVarBind {
  name: AsnObjectIdentifier;
  value: AsnAny;
}

/** The first `len` varbinds of `list`. */
export interface SnmpVarBindList {
  list: SnmpVarBind[];
  len: number;
}

/** An older name of {@link SnmpVarBind}. */
export type RFC1157VarBind = SnmpVarBind;
/** An older name of {@link SnmpVarBindList}. */
export type RFC1157VarBindList = SnmpVarBindList;

/** C's BOOL. */
export type BOOL = boolean | number;

/**
 * What an extension module exports: `SnmpExtensionInit`, one of the two queries, and any of the rest.
 * `SnmpExtensionMonitor` is never called, because the agent keeps no counters to hand to it.
 */
export interface Extension {
  /** Fills in the first subtree, and the handle from `CreateEvent` if the extension sends traps. */
  SnmpExtensionInit(
    dwUptimeReference: number,
    phSubagentTrapEvent: Cell<number | null>,
    pFirstSupportedRegion: AsnObjectIdentifier,
  ): BOOL;
  /** Called until it returns false; each true adds a subtree. */
  SnmpExtensionInitEx?(pNextSupportedRegion: AsnObjectIdentifier): BOOL;
  /** Answers a get, getnext or set by editing the list. */
  SnmpExtensionQuery?(bPduType: number, pVarBindList: SnmpVarBindList, pErrorStatus: Cell, pErrorIndex: Cell): BOOL;
  /** The same with sets in phases. If it is there, `SnmpExtensionQuery` is never called. */
  SnmpExtensionQueryEx?(
    nRequestType: number,
    nTransactionId: number,
    pVarBindList: SnmpVarBindList,
    pContextInfo: AsnOctetString,
    pErrorStatus: Cell,
    pErrorIndex: Cell,
  ): BOOL;
  /** After `SetEvent`, called until it returns false; each true is one trap. */
  SnmpExtensionTrap?(
    pEnterpriseOid: AsnObjectIdentifier,
    pGenericTrapId: Cell,
    pSpecificTrapId: Cell,
    pTimeStamp: Cell,
    pVarBindList: SnmpVarBindList,
  ): BOOL;
  /** Called when the agent stops. */
  SnmpExtensionClose?(): void;
}

/** A signed 32-bit number. */
export type AsnInteger32 = number;
/** An older name of {@link AsnInteger32}. */
export type AsnInteger = number;
/** An unsigned 32-bit number. */
export type AsnUnsigned32 = number;
/** A Counter32. */
export type AsnCounter32 = number;
/** An older name of {@link AsnCounter32}. */
export type AsnCounter = number;
/** A Gauge32. */
export type AsnGauge32 = number;
/** An older name of {@link AsnGauge32}. */
export type AsnGauge = number;
/** Hundredths of a second. */
export type AsnTimeticks = number;
/** A Counter64. */
export type AsnCounter64 = bigint;
/** A set of bits. */
export type AsnBits = AsnOctetString;
/** An encoded SEQUENCE. */
export type AsnSequence = AsnOctetString;
/** An encoded SEQUENCE under another tag. */
export type AsnImplicitSequence = AsnOctetString;
/** An IPv4 address. */
export type AsnIPAddress = AsnOctetString;
/** SMIv1's address type. */
export type AsnNetworkAddress = AsnOctetString;
/** Text. */
export type AsnDisplayString = AsnOctetString;
/** An Opaque. */
export type AsnOpaque = AsnOctetString;
/** A varbind's name. */
export type AsnObjectName = AsnObjectIdentifier;
/** A varbind's value. */
export type AsnObjectSyntax = AsnAny;
/** What a helper returns: `SNMPAPI_NOERROR` or `SNMPAPI_ERROR`. */
export type SNMPAPI = number;
/** An event from `CreateEvent`, or NULL. */
export type HANDLE = number | null;
