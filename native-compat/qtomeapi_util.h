/*
 * AddVarbind and FreePdu, for programs that do not bring their own. IBM ships
 * both as samples; their parameter lists here are ours, as in TypeScript.
 */
#ifndef QTOMEAPI_UTIL_H
#define QTOMEAPI_UTIL_H

#include <stdlib.h>
#include <string.h>

#include "qtomeapi.h"

#ifdef __GNUC__
#define QTOMEAPI_HELPER static __attribute__((unused))
#else
#define QTOMEAPI_HELPER static
#endif

/* Frees a list that AddVarbind or a getbulk made, after zeroing its values. */
QTOMEAPI_HELPER void FreeVarbinds(varBind *varbind)
{
    while (varbind) {
        varBind *next = varbind->next;
        volatile char *value = varbind->val.str_val;
        int i;

        for (i = 0; value && i < varbind->val_len; i++) value[i] = 0;
        free(varbind->val.str_val);
        free(varbind->oid);
        free(varbind);
        varbind = next;
    }
}

/* Frees a PDU that AddVarbind made, with its list. NULL is harmless. */
QTOMEAPI_HELPER void FreePdu(snmppdu *pdu)
{
    if (pdu) FreeVarbinds(pdu->varbind);
    free(pdu);
}

/*
 * Appends a varbind and returns the PDU; given NULL, it makes the PDU. For a read,
 * value is NULL and val_len is the room to make, or 0 for API_MAX_VALUE_SIZE. For a
 * set, val_len bytes of value are copied. It returns NULL, and changes nothing, if
 * an argument is wrong or memory runs out.
 */
QTOMEAPI_HELPER snmppdu *AddVarbind(snmppdu *pdu, const char *oid, const void *value, unsigned char pdu_type,
                                    unsigned char asn_type, int val_len)
{
    varBind *fresh;
    varBind **end;

    if (!oid || strlen(oid) >= API_MAX_OID_SIZE || val_len < 0 || (pdu && pdu->pdu_type != pdu_type)) return NULL;
    if (pdu_type == SET_PDU_TYPE ? !value && val_len > 0 : value != NULL) return NULL;
    fresh = (varBind *)calloc(1, sizeof *fresh);
    if (!fresh) return NULL;
    fresh->asn_type = asn_type;
    fresh->val_len = val_len == 0 && pdu_type != SET_PDU_TYPE ? API_MAX_VALUE_SIZE : val_len;
    fresh->oid = (char *)malloc(API_MAX_OID_SIZE);
    fresh->val.str_val = (char *)calloc((size_t)fresh->val_len + 1, 1);
    if (!fresh->oid || !fresh->val.str_val || (!pdu && !(pdu = (snmppdu *)calloc(1, sizeof *pdu)))) {
        FreeVarbinds(fresh);
        return NULL;
    }
    strcpy(fresh->oid, oid);
    if (value) memcpy(fresh->val.str_val, value, (size_t)val_len);
    pdu->pdu_type = pdu_type;
    for (end = &pdu->varbind; *end; end = &(*end)->next) continue;
    *end = fresh;
    return pdu;
}

#endif
