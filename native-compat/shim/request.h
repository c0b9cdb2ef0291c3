/* A call's arguments, and the frame that carries them. */
#ifndef QTOMEAPI_SHIM_REQUEST_H
#define QTOMEAPI_SHIM_REQUEST_H

#include "../qtomeapi.h"
#include "frames.h"

enum { CALL_GET, CALL_GETNEXT, CALL_SET, CALL_GETBULK, CALL_DISCOVER, CALL_SET_CONTEXT, CALL_FREE_AUTH_CB,
       CALL_RECEIVE_TRAP };

/* The arguments of any call. */
typedef struct {
    int call;
    int is_v3;
    const char *host;
    unsigned long time_out;
    const char *name; /* the community, the user or the context name */
    unsigned long comm_len;
    snmp_auth_cb *cb;
    snmppdu_bulk *bulk;
    snmppdu *pdu; /* of a getbulk, the response */
    void *entry;  /* of a trap, with room for comm_len bytes */
    int *entry_length;
} Arguments;

int qtomeapi_clamped(unsigned long value, int max);
void qtomeapi_put_request(Frame *frame, const Arguments *args);

#endif
