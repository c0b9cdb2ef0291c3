/* What a program compiled against qtomeapi.h of the release d4d5028 relies on. This file compiles while that holds. */
#include <stddef.h>
#include "qtomeapi.h"

#define SAME(a, b) _Static_assert((a) == (b), #a)
#define FIELD(type, name) \
    SAME(offsetof(type, name), offsetof(struct old_##type, name)); \
    SAME(sizeof(((type *)0)->name), sizeof(((struct old_##type *)0)->name))

SAME(GET_PDU_TYPE, 0xa0);
SAME(GETNEXT_PDU_TYPE, 0xa1);
SAME(SET_PDU_TYPE, 0xa3);
SAME(GETBULK_PDU_TYPE, 0xa5);
SAME(API_MAX_OID_SIZE, 1500);
SAME(API_MAX_VALUE_SIZE, 32767);
SAME(API_ASN_UNKNOWN, 0x00);
SAME(API_ASN_INTEGER, 0x02);
SAME(API_ASN_OCTET_STRING, 0x04);
SAME(API_ASN_NULL, 0x05);
SAME(API_ASN_OBJECT_IDENTIFIER, 0x06);
SAME(API_ASN_IpAddress, 0x40);
SAME(API_ASN_Counter, 0x41);
SAME(API_ASN_Gauge, 0x42);
SAME(API_ASN_TimeTicks, 0x43);
SAME(API_ASN_Opaque, 0x44);
SAME(API_ASN_Counter64, 0x46);
SAME(API_ASN_noSuchObject, 0x80);
SAME(API_ASN_noSuchInstance, 0x81);
SAME(API_ASN_endOfMibView, 0x82);
SAME(API_SNMP_ERROR_noError, 0);
SAME(API_SNMP_ERROR_tooBig, 1);
SAME(API_SNMP_ERROR_noSuchName, 2);
SAME(API_SNMP_ERROR_badValue, 3);
SAME(API_SNMP_ERROR_readOnly, 4);
SAME(API_SNMP_ERROR_genErr, 5);
SAME(API_SNMP_ERROR_noAccess, 6);
SAME(API_SNMP_ERROR_wrongType, 7);
SAME(API_SNMP_ERROR_wrongLength, 8);
SAME(API_SNMP_ERROR_wrongEncoding, 9);
SAME(API_SNMP_ERROR_wrongValue, 10);
SAME(API_SNMP_ERROR_noCreation, 11);
SAME(API_SNMP_ERROR_inconsistentValue, 12);
SAME(API_SNMP_ERROR_resourceUnavailable, 13);
SAME(API_SNMP_ERROR_commitFailed, 14);
SAME(API_SNMP_ERROR_undoFailed, 15);
SAME(API_SNMP_ERROR_authorizationError, 16);
SAME(API_SNMP_ERROR_notWritable, 17);
SAME(API_SNMP_ERROR_inconsistentName, 18);
SAME(API_RC_OK, 0);
SAME(API_RC_VAL_LEN_LESS_THAN_RETURNED_VAL_LEN, 1);
SAME(API_RC_OUT_OF_MEMORY, -4);
SAME(API_RC_OUT_OF_BUFFER, -5);
SAME(API_RC_OUT_OF_BUFFERS, -5);
SAME(API_RC_OUT_OF_VARBINDS, -6);
SAME(API_RC_SNMP_OUT_OF_VARBINDS, -7);
SAME(API_RC_SNMP_INVALID_OID, -9);
SAME(API_RC_INVALID_VALUE, -10);
SAME(API_RC_INVALID_VALUE_REP, -11);
SAME(API_RC_DECODE_ERROR, -12);
SAME(API_RC_ENCODE_ERROR, -13);
SAME(API_RC_TIMEOUT, -18);
SAME(API_RC_INVALID_PDU_TYPE, -21);
SAME(API_RC_INVALID_IP_ADDRESS, -103);
SAME(API_RC_INVALID_COMMUNITY_NAME_LENGTH, -104);
SAME(API_RC_INVALID_TIMEOUT_PARM, -108);
SAME(API_RC_UNKNOWN_HOST, -110);
SAME(API_RC_INVALID_OID, -112);
SAME(API_RC_INVALID_PDU_POINTER, -113);
SAME(API_RC_INVALID_HOST_POINTER, -114);
SAME(API_RC_INVALID_COMMUNITY_POINTER, -115);
SAME(API_RC_SOCKET_ERROR, -201);
SAME(API_RC_NOT_OK, -202);
SAME(API_RC_DOMAIN_ERROR, 241);
SAME(API_RC_INVALID_POINTER, 242);
SAME(API_RC_INVALID_PTR_TYPE, 243);
SAME(API_RC_NO_DISCOVERY, -301);
SAME(API_RC_UNKNOWN_LOCAL_USER, -302);
SAME(API_RC_UNKNOWN_USER, -303);
SAME(API_RC_WRONG_DIGEST, -304);
SAME(API_RC_DECRYPTION_ERROR, -305);
SAME(API_RC_SECURITY_LEVEL, -306);
SAME(API_RC_NOT_IN_TIME_WINDOW, -307);
SAME(API_RC_UNKNOWN_ENGINE_ID, -308);
SAME(API_RC_UNKNOWN_CONTEXT, -309);
SAME(API_RC_ABORTED, -310);
SAME(QTOMEAPI_TRAP_ENTRY_SIZE, 32780);
SAME(sizeof(struct _snmp_auth_cb), 64);
SAME(sizeof(snmp_auth_cb), sizeof(void *));

struct old_varBind {
    struct _varBind *next;
    char *oid;
    unsigned char asn_type;
    int val_len;
    union {
        int *int_val;
        char *str_val;
    } val;
};
SAME(sizeof(varBind), sizeof(struct old_varBind));
FIELD(varBind, next);
FIELD(varBind, oid);
FIELD(varBind, asn_type);
FIELD(varBind, val_len);
FIELD(varBind, val);

struct old_snmppdu {
    unsigned char pdu_type;
    int error_status;
    int error_index;
    varBind *varbind;
};
SAME(sizeof(snmppdu), sizeof(struct old_snmppdu));
FIELD(snmppdu, pdu_type);
FIELD(snmppdu, error_status);
FIELD(snmppdu, error_index);
FIELD(snmppdu, varbind);

struct old_snmppdu_bulk {
    unsigned char pdu_type;
    int non_repeaters;
    int max_repetitions;
    varBind *varbind;
};
SAME(sizeof(snmppdu_bulk), sizeof(struct old_snmppdu_bulk));
FIELD(snmppdu_bulk, pdu_type);
FIELD(snmppdu_bulk, non_repeaters);
FIELD(snmppdu_bulk, max_repetitions);
FIELD(snmppdu_bulk, varbind);

struct old_Qzca_Ext_header {
    char Trap_Hdr[10];
    char Trap_Hdr_Type[2];
};
SAME(sizeof(Qzca_Ext_header), sizeof(struct old_Qzca_Ext_header));
FIELD(Qzca_Ext_header, Trap_Hdr);
FIELD(Qzca_Ext_header, Trap_Hdr_Type);

struct old_Qzca_Ext_TrapData {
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
};
SAME(sizeof(Qzca_Ext_TrapData), sizeof(struct old_Qzca_Ext_TrapData));
FIELD(Qzca_Ext_TrapData, Vers);
FIELD(Qzca_Ext_TrapData, Community_Length);
FIELD(Qzca_Ext_TrapData, Community_Displacement);
FIELD(Qzca_Ext_TrapData, Enterprise_Length);
FIELD(Qzca_Ext_TrapData, Enterprise_Displacement);
FIELD(Qzca_Ext_TrapData, Agent_Length);
FIELD(Qzca_Ext_TrapData, Agent_Displacement);
FIELD(Qzca_Ext_TrapData, Trap_Type);
FIELD(Qzca_Ext_TrapData, Specific_Trap);
FIELD(Qzca_Ext_TrapData, Timestamp);
FIELD(Qzca_Ext_TrapData, Varbind_Num);
FIELD(Qzca_Ext_TrapData, Varbind_Displacement);

struct old_Qzca_Ext_Varbind {
    int Name_Len;
    int Name_Displacement;
    int Value_Length;
    int Value_Displacement;
    int Value_Type;
};
SAME(sizeof(Qzca_Ext_Varbind), sizeof(struct old_Qzca_Ext_Varbind));
FIELD(Qzca_Ext_Varbind, Name_Len);
FIELD(Qzca_Ext_Varbind, Name_Displacement);
FIELD(Qzca_Ext_Varbind, Value_Length);
FIELD(Qzca_Ext_Varbind, Value_Displacement);
FIELD(Qzca_Ext_Varbind, Value_Type);

int snmpGet(snmppdu *pdu, char *host, unsigned long time_out, char *comm, unsigned long comm_len);
int snmpGetnext(snmppdu *pdu, char *host, unsigned long time_out, char *comm, unsigned long comm_len);
int snmpSet(snmppdu *pdu, char *host, unsigned long time_out, char *comm, unsigned long comm_len);
int snmpDiscover_v3(char *host, unsigned long time_out, snmp_auth_cb *cb);
int snmpGet_v3(snmppdu *pdu, char *host, unsigned long time_out, char *user, snmp_auth_cb *cb);
int snmpGetnext_v3(snmppdu *pdu, char *host, unsigned long time_out, char *user, snmp_auth_cb *cb);
int snmpSet_v3(snmppdu *pdu, char *host, unsigned long time_out, char *user, snmp_auth_cb *cb);
int snmpSetContext_v3(snmp_auth_cb *cb, char *context_name);
int snmpFreeAuthCB_v3(snmp_auth_cb *cb);
int snmpGetbulk_v3(snmppdu_bulk *pdu, char *host, unsigned long time_out, char *user, snmp_auth_cb *cb,
                   snmppdu *response_pdu);
int snmpGetbulk(snmppdu_bulk *pdu, char *host, unsigned long time_out, char *comm, unsigned long comm_len,
                snmppdu *response_pdu);
int qtomeapi_receive_trap(void *entry, int entry_size, int *entry_length, int wait_seconds);
const char *qtomeapi_diagnostic(void);
