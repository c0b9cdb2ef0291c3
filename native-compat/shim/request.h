/* Part of qtomeapi.c: from a call's arguments to a frame. */

/* Each is just past what the engine accepts, so that it is the engine that refuses. */
#define MAX_VARBINDS 2049
#define MAX_VALUE_SIZE 65536
#define MAX_COMMUNITY_LENGTH 255
#define MAX_TIMEOUT 100
/* Seconds for Node to start, beyond the call's own time. */
#define PATIENCE 5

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

static int clamped(unsigned long value, int max)
{
    return value > (unsigned long)max ? max : (int)value;
}

static void put_request(Frame *frame, const Arguments *args)
{
    int is_bulk = args->call == CALL_GETBULK;
    const varBind *varbind = is_bulk ? (args->bulk ? args->bulk->varbind : NULL) : args->pdu ? args->pdu->varbind : NULL;
    int count;

    put_int(frame, 0);
    put_int(frame, args->call);
    put_int(frame, args->is_v3);
    put_text(frame, args->host);
    put_int(frame, clamped(args->time_out, INT_MAX));
    if (args->is_v3) put_text(frame, args->name);
    else put_blob(frame, args->name, args->comm_len > MAX_COMMUNITY_LENGTH ? 0 : args->comm_len);
    put_int(frame, clamped(args->comm_len, INT_MAX));
    /* What a control block holds before its discovery may be uninitialised. */
    if (args->cb && args->call != CALL_DISCOVER) put_blob(frame, state_behind(args->cb), STATE_SIZE);
    else put_blob(frame, args->cb, 0);
    put_int(frame, is_bulk ? (args->bulk ? args->bulk->pdu_type : -1) : args->pdu ? args->pdu->pdu_type : -1);
    put_int(frame, args->bulk ? args->bulk->non_repeaters : 0);
    put_int(frame, args->bulk ? args->bulk->max_repetitions : 0);
    put_int(frame, args->pdu != NULL);
    for (count = 0; varbind && count < MAX_VARBINDS; count++, varbind = varbind->next) {
        /* What a call does not read may be uninitialised. A PDU that is not for a set may have no value to read. */
        int is_set = args->call == CALL_SET && args->pdu->pdu_type == SET_PDU_TYPE;
        int size = is_set && varbind->val_len > 0 ? clamped((unsigned long)varbind->val_len, MAX_VALUE_SIZE) : 0;

        put_text(frame, varbind->oid);
        put_int(frame, is_set ? varbind->asn_type : 0);
        put_int(frame, is_bulk ? 0 : varbind->val_len);
        put_blob(frame, is_bulk ? NULL : varbind->val.str_val, (size_t)size);
    }
    count = (int)(frame->at - sizeof count);
    if (!frame->failed) memcpy(frame->bytes, &count, sizeof count);
}
