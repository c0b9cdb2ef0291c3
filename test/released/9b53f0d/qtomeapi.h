/*
 * IBM i's SNMP manager API, for C89 and later and for C++. Build with
 *
 *     cc program.c $(npx qtome cflags) -o program
 *
 * and add --ile to cflags for the dialect and the conversion calls of ILE C.
 * Names, numbers and layouts are IBM's unless marked as ours. AddVarbind and
 * FreePdu are not here, as programs bring their own; see qtomeapi_util.h.
 */
#ifndef QTOMEAPI_H
#define QTOMEAPI_H

#ifdef __cplusplus
extern "C" {
#endif

/* pdu_type. GETBULK is ours. */
#define GET_PDU_TYPE 0xa0
#define GETNEXT_PDU_TYPE 0xa1
#define SET_PDU_TYPE 0xa3
#define GETBULK_PDU_TYPE 0xa5

/* Room for any OID as text, and the customary room for a value. */
#define API_MAX_OID_SIZE 1500
#define API_MAX_VALUE_SIZE 32767

/* asn_type. Counter64 and the three after it are ours. */
#define API_ASN_UNKNOWN 0x00
#define API_ASN_INTEGER 0x02
#define API_ASN_OCTET_STRING 0x04
#define API_ASN_NULL 0x05
#define API_ASN_OBJECT_IDENTIFIER 0x06
#define API_ASN_IpAddress 0x40
#define API_ASN_Counter 0x41
#define API_ASN_Gauge 0x42
#define API_ASN_TimeTicks 0x43
#define API_ASN_Opaque 0x44
#define API_ASN_Counter64 0x46
#define API_ASN_noSuchObject 0x80
#define API_ASN_noSuchInstance 0x81
#define API_ASN_endOfMibView 0x82

/* error_status. readOnly and those from 6 up are ours, from RFC 3416. */
#define API_SNMP_ERROR_noError 0
#define API_SNMP_ERROR_tooBig 1
#define API_SNMP_ERROR_noSuchName 2
#define API_SNMP_ERROR_badValue 3
#define API_SNMP_ERROR_readOnly 4
#define API_SNMP_ERROR_genErr 5
#define API_SNMP_ERROR_noAccess 6
#define API_SNMP_ERROR_wrongType 7
#define API_SNMP_ERROR_wrongLength 8
#define API_SNMP_ERROR_wrongEncoding 9
#define API_SNMP_ERROR_wrongValue 10
#define API_SNMP_ERROR_noCreation 11
#define API_SNMP_ERROR_inconsistentValue 12
#define API_SNMP_ERROR_resourceUnavailable 13
#define API_SNMP_ERROR_commitFailed 14
#define API_SNMP_ERROR_undoFailed 15
#define API_SNMP_ERROR_authorizationError 16
#define API_SNMP_ERROR_notWritable 17
#define API_SNMP_ERROR_inconsistentName 18

/* Return codes; `npx qtome rc` explains each. */
#define API_RC_OK 0
#define API_RC_VAL_LEN_LESS_THAN_RETURNED_VAL_LEN 1
#define API_RC_OUT_OF_MEMORY (-4)
#define API_RC_OUT_OF_BUFFER (-5)
#define API_RC_OUT_OF_BUFFERS (-5)
#define API_RC_OUT_OF_VARBINDS (-6)
#define API_RC_SNMP_OUT_OF_VARBINDS (-7)
#define API_RC_SNMP_INVALID_OID (-9)
#define API_RC_INVALID_VALUE (-10)
#define API_RC_INVALID_VALUE_REP (-11)
#define API_RC_DECODE_ERROR (-12)
#define API_RC_ENCODE_ERROR (-13)
#define API_RC_TIMEOUT (-18)
#define API_RC_INVALID_PDU_TYPE (-21)
#define API_RC_INVALID_IP_ADDRESS (-103)
#define API_RC_INVALID_COMMUNITY_NAME_LENGTH (-104)
#define API_RC_INVALID_TIMEOUT_PARM (-108)
#define API_RC_UNKNOWN_HOST (-110)
#define API_RC_INVALID_OID (-112)
#define API_RC_INVALID_PDU_POINTER (-113)
#define API_RC_INVALID_HOST_POINTER (-114)
#define API_RC_INVALID_COMMUNITY_POINTER (-115)
#define API_RC_SOCKET_ERROR (-201)
#define API_RC_NOT_OK (-202)
#define API_RC_DOMAIN_ERROR 241
#define API_RC_INVALID_POINTER 242
#define API_RC_INVALID_PTR_TYPE 243

/* Ours. */
#define API_RC_NO_DISCOVERY (-301)
#define API_RC_UNKNOWN_LOCAL_USER (-302)
#define API_RC_UNKNOWN_USER (-303)
#define API_RC_WRONG_DIGEST (-304)
#define API_RC_DECRYPTION_ERROR (-305)
#define API_RC_SECURITY_LEVEL (-306)
#define API_RC_NOT_IN_TIME_WINDOW (-307)
#define API_RC_UNKNOWN_ENGINE_ID (-308)
#define API_RC_UNKNOWN_CONTEXT (-309)
#define API_RC_ABORTED (-310)

/* One name and its value. */
typedef struct _varBind {
    struct _varBind *next;
    /* Dotted and NUL-terminated. A getnext overwrites it, and needs room for API_MAX_OID_SIZE bytes. */
    char *oid;
    unsigned char asn_type;
    /* Going into a read, the room behind val; coming out, and on a set, the count of valid bytes. */
    int val_len;
    /* Numbers take 4 bytes, a Counter64 8. Text is not NUL-terminated. */
    union {
        int *int_val;
        char *str_val;
    } val;
} varBind;

/* A request, and afterwards its result. */
typedef struct _snmppdu {
    unsigned char pdu_type;
    int error_status;
    int error_index;
    varBind *varbind;
} snmppdu;

/* A GETBULK request. The layout is ours. */
typedef struct _snmppdu_bulk {
    unsigned char pdu_type;
    int non_repeaters;
    int max_repetitions;
    varBind *varbind;
} snmppdu_bulk;

/* A handle for one SNMPv3 agent. snmpDiscover_v3 sets it, and snmpFreeAuthCB_v3 makes it NULL. It may be copied. */
struct _snmp_auth_cb {
    unsigned char opaque[64];
};
typedef struct _snmp_auth_cb *snmp_auth_cb;

/*
 * A trap, as a program reads it from its data queue: the header, then the trap data. The names are IBM's. That the
 * header holds "*SNMPTRAP " and "01", that displacements count from the start of Qzca_Ext_TrapData, and that values
 * are laid out as in a varBind, is ours.
 */
typedef struct Qzca_Ext_Header {
    char Trap_Hdr[10];
    char Trap_Hdr_Type[2];
} Qzca_Ext_header;

typedef struct Qzca_Ext_TrapData {
    int Vers;
    int Community_Length;
    int Community_Displacement;
    int Enterprise_Length;
    int Enterprise_Displacement;
    int Agent_Length;
    int Agent_Displacement;
    int Trap_Type;
    int Specific_Trap;
    int Timestamp;
    int Varbind_Num;
    int Varbind_Displacement;
} Qzca_Ext_TrapData;

typedef struct Qzca_Ext_Varbind {
    int Name_Len;
    int Name_Displacement;
    int Value_Length;
    int Value_Displacement;
    int Value_Type;
} Qzca_Ext_Varbind;

/* The most bytes that an entry has. The name is ours. */
enum { QTOMEAPI_TRAP_ENTRY_SIZE = 32780 };

/* Each blocks for up to time_out seconds (1 to 100), and returns an API_RC_ code. */
int snmpGet(snmppdu *pdu, char *host, unsigned long time_out, char *comm, unsigned long comm_len);
int snmpGetnext(snmppdu *pdu, char *host, unsigned long time_out, char *comm, unsigned long comm_len);
int snmpSet(snmppdu *pdu, char *host, unsigned long time_out, char *comm, unsigned long comm_len);

/* SNMPv3. Discover comes first; users are in the file that QTOMEAPI_USERS names. */
int snmpDiscover_v3(char *host, unsigned long time_out, snmp_auth_cb *cb);
int snmpGet_v3(snmppdu *pdu, char *host, unsigned long time_out, char *user, snmp_auth_cb *cb);
int snmpGetnext_v3(snmppdu *pdu, char *host, unsigned long time_out, char *user, snmp_auth_cb *cb);
int snmpSet_v3(snmppdu *pdu, char *host, unsigned long time_out, char *user, snmp_auth_cb *cb);
int snmpSetContext_v3(snmp_auth_cb *cb, char *context_name);
int snmpFreeAuthCB_v3(snmp_auth_cb *cb);

/*
 * These give response_pdu a new list, which the caller frees: each varbind, each
 * oid and each value is a block of its own from malloc. snmpGetbulk, for v2c, is ours.
 */
int snmpGetbulk_v3(snmppdu_bulk *pdu, char *host, unsigned long time_out, char *user, snmp_auth_cb *cb,
                   snmppdu *response_pdu);
int snmpGetbulk(snmppdu_bulk *pdu, char *host, unsigned long time_out, char *comm, unsigned long comm_len,
                snmppdu *response_pdu);

/*
 * Ours, in place of QRCVDTAQ: waits for a trap or an inform and fills `entry`. The first call starts listening at
 * QTOMEAPI_TRAP_ADDRESS, else on port 162. A negative wait_seconds waits for ever, and 0 does not wait. It returns
 * API_RC_TIMEOUT if none came. It returns 1 if *entry_length is more than entry_size, and then keeps the trap for the
 * next call; or if varbinds were left out because the trap is larger than an entry.
 */
int qtomeapi_receive_trap(void *entry, int entry_size, int *entry_length, int wait_seconds);

/* ILE programs also keep the handle in an `snmp_auth_cb *`, and pass the address of that. */
#if defined(QTOMEAPI_ILE) && !defined(QTOMEAPI_SHIM)
#define snmpDiscover_v3(host, time_out, cb) snmpDiscover_v3(host, time_out, (snmp_auth_cb *)(cb))
#define snmpGet_v3(pdu, host, time_out, user, cb) snmpGet_v3(pdu, host, time_out, user, (snmp_auth_cb *)(cb))
#define snmpGetnext_v3(pdu, host, time_out, user, cb) snmpGetnext_v3(pdu, host, time_out, user, (snmp_auth_cb *)(cb))
#define snmpSet_v3(pdu, host, time_out, user, cb) snmpSet_v3(pdu, host, time_out, user, (snmp_auth_cb *)(cb))
#define snmpGetbulk_v3(pdu, host, time_out, user, cb, response_pdu) \
    snmpGetbulk_v3(pdu, host, time_out, user, (snmp_auth_cb *)(cb), response_pdu)
#define snmpSetContext_v3(cb, context_name) snmpSetContext_v3((snmp_auth_cb *)(cb), context_name)
#define snmpFreeAuthCB_v3(cb) snmpFreeAuthCB_v3((snmp_auth_cb *)(cb))
#endif

/* Ours: the cause and the remedy for the process's latest call; empty after a clean one. */
const char *qtomeapi_diagnostic(void);

#ifdef __cplusplus
}
#endif

#endif
