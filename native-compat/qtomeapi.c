/*
 * The calls of qtomeapi.h. They know no SNMP: each copies its arguments into a
 * frame for the Node process, and copies the reply into the caller's structures.
 * src/bridge/frames.ts is the other end, and describes the frames.
 */
#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "qtomeapi.h"
#include "qtomeapi_link.h"

/* Each is just past what the engine accepts, so that it is the engine that refuses. */
#define MOST_VARBINDS 2049
#define LONGEST_TEXT 4096
#define LONGEST_VALUE 65536
#define LONGEST_COMMUNITY 255
#define LONGEST_TIME_OUT 100
/* Seconds for Node to start, beyond the call's own time. */
#define PATIENCE 5

enum { CALL_GET, CALL_GETNEXT, CALL_SET, CALL_GETBULK, CALL_DISCOVER, CALL_SET_CONTEXT, CALL_FREE_AUTH_CB };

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
} Arguments;

/* A frame that is being written or read. After a failure, every further step does nothing. */
typedef struct {
    char *bytes;
    size_t size;
    size_t at;
    int failed;
} Frame;

typedef struct {
    const char *bytes; /* NULL for a NULL blob */
    int size;
} Blob;

/* One varbind of a reply. */
typedef struct {
    Blob oid;
    int asn_type;
    Blob value;
} Result;

static char diagnostic[1024];

static void put_bytes(Frame *frame, const void *bytes, size_t size)
{
    if (!frame->failed && size > frame->size - frame->at) {
        size_t room = 2 * (frame->at + size) + 256;
        char *grown = (char *)realloc(frame->bytes, room);

        frame->failed = !grown;
        if (!grown) return;
        frame->bytes = grown;
        frame->size = room;
    }
    if (frame->failed || size == 0) return;
    memcpy(frame->bytes + frame->at, bytes, size);
    frame->at += size;
}

static void put_int(Frame *frame, int value)
{
    put_bytes(frame, &value, sizeof value);
}

static void put_blob(Frame *frame, const void *bytes, size_t size)
{
    put_int(frame, bytes ? (int)size : -1);
    if (bytes) put_bytes(frame, bytes, size);
}

static void put_text(Frame *frame, const char *text)
{
    size_t size = 0;

    while (text && size < LONGEST_TEXT && text[size]) size++;
    put_blob(frame, text, size);
}

static int clamped(unsigned long value, int most)
{
    return value > (unsigned long)most ? most : (int)value;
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
    else put_blob(frame, args->name, args->comm_len > LONGEST_COMMUNITY ? 0 : args->comm_len);
    put_int(frame, clamped(args->comm_len, INT_MAX));
    put_blob(frame, args->cb, args->call == CALL_DISCOVER ? 0 : sizeof *args->cb);
    put_int(frame, is_bulk ? (args->bulk ? args->bulk->pdu_type : -1) : args->pdu ? args->pdu->pdu_type : -1);
    put_int(frame, args->bulk ? args->bulk->non_repeaters : 0);
    put_int(frame, args->bulk ? args->bulk->max_repetitions : 0);
    put_int(frame, args->pdu != NULL);
    for (count = 0; varbind && count < MOST_VARBINDS; count++, varbind = varbind->next) {
        /* What a call does not read may be uninitialised. A PDU that is not for a set may have no value to read. */
        int is_set = args->call == CALL_SET && args->pdu->pdu_type == SET_PDU_TYPE;
        int size = is_set && varbind->val_len > 0 ? clamped((unsigned long)varbind->val_len, LONGEST_VALUE) : 0;

        put_text(frame, varbind->oid);
        put_int(frame, is_set ? varbind->asn_type : 0);
        put_int(frame, is_bulk ? 0 : varbind->val_len);
        put_blob(frame, is_bulk ? NULL : varbind->val.str_val, (size_t)size);
    }
    count = (int)(frame->at - sizeof count);
    if (!frame->failed) memcpy(frame->bytes, &count, sizeof count);
}

static const char *take_bytes(Frame *frame, int size)
{
    if (size < 0 || (size_t)size > frame->size - frame->at) frame->failed = 1;
    if (frame->failed) return NULL;
    frame->at += (size_t)size;
    return frame->bytes + frame->at - size;
}

static int take_int(Frame *frame)
{
    int value = 0;
    const char *bytes = take_bytes(frame, (int)sizeof value);

    if (bytes) memcpy(&value, bytes, sizeof value);
    return value;
}

static Blob take_blob(Frame *frame)
{
    Blob blob;

    blob.size = take_int(frame);
    blob.bytes = blob.size == -1 ? NULL : take_bytes(frame, blob.size);
    if (!blob.bytes) blob.size = 0;
    return blob;
}

static Result take_result(Frame *frame)
{
    Result result;

    result.oid = take_blob(frame);
    result.asn_type = take_int(frame);
    result.value = take_blob(frame);
    return result;
}

/* Whether the rest of a reply is well formed and fits the caller's room. Nothing is written before this holds. */
static int results_fit(Frame frame, const Arguments *args)
{
    const varBind *varbind = args->pdu && args->call < CALL_SET ? args->pdu->varbind : NULL;

    while (!frame.failed && frame.at < frame.size) {
        Result result = take_result(&frame);

        if (!args->pdu || result.oid.size >= API_MAX_OID_SIZE) return 0;
        if (args->call == CALL_GETBULK) continue;
        if (!varbind || !varbind->oid || result.value.size > (varbind->val.str_val ? varbind->val_len : 0)) return 0;
        varbind = varbind->next;
    }
    return !frame.failed;
}

static void store_result(varBind *varbind, Result result, int with_oid)
{
    if (with_oid && result.oid.bytes) {
        memcpy(varbind->oid, result.oid.bytes, (size_t)result.oid.size);
        varbind->oid[result.oid.size] = '\0';
    }
    if (result.value.size > 0) memcpy(varbind->val.str_val, result.value.bytes, (size_t)result.value.size);
    varbind->asn_type = (unsigned char)result.asn_type;
    varbind->val_len = result.value.size;
}

/* Gives `pdu` a new list of the results; if memory runs out, it is left as it was. */
static int store_new_list(Frame *frame, snmppdu *pdu)
{
    varBind *head = NULL;
    varBind **end = &head;
    int ok = 1;

    while (ok && frame->at < frame->size) {
        Result result = take_result(frame);
        varBind *fresh = (varBind *)calloc(1, sizeof *fresh);

        ok = fresh != NULL;
        if (!ok) break;
        *end = fresh;
        end = &fresh->next;
        fresh->oid = (char *)calloc(API_MAX_OID_SIZE, 1);
        fresh->val.str_val = (char *)calloc((size_t)result.value.size + 1, 1);
        ok = fresh->oid && fresh->val.str_val;
        if (ok) store_result(fresh, result, 1);
    }
    if (ok) pdu->varbind = head;
    while (!ok && head) {
        varBind *next = head->next;

        free(head->oid);
        free(head->val.str_val);
        free(head);
        head = next;
    }
    return ok;
}

/* Keeps the diagnostic, shows it if QTOMEAPI_TRACE is 1, and returns the code. */
static int conclude(int rc, const char *text, size_t size)
{
    const char *trace = size > 0 ? getenv("QTOMEAPI_TRACE") : NULL;

    if (size >= sizeof diagnostic) size = sizeof diagnostic - 1;
    if (size > 0) memcpy(diagnostic, text, size);
    diagnostic[size] = '\n';
    if (trace && strcmp(trace, "1") == 0 && write(STDERR_FILENO, diagnostic, size + 1) < 0) errno = 0;
    diagnostic[size] = '\0';
    return rc;
}

static int fail(int rc, const char *text)
{
    return conclude(rc, text, strlen(text));
}

static int out_of_memory(void)
{
    return fail(API_RC_OUT_OF_MEMORY, "Memory ran out; free some, or ask for less.");
}

static int store_reply(Frame *frame, const Arguments *args)
{
    int rc = take_int(frame);
    Blob text = take_blob(frame);
    Blob cb = take_blob(frame);
    int has_status = take_int(frame);
    int error_status = take_int(frame);
    int error_index = take_int(frame);
    varBind *varbind;

    if (!results_fit(*frame, args) || (has_status && !args->pdu) ||
        (cb.bytes && (!args->cb || cb.size != (int)sizeof *args->cb))) {
        qtomeapi_link_close();
        return fail(API_RC_SOCKET_ERROR, "The Node process sent a malformed reply; rebuild the program against the "
                                         "installed package.");
    }
    if (cb.bytes) memcpy(args->cb, cb.bytes, sizeof *args->cb);
    if (!has_status) return conclude(rc, text.bytes, (size_t)text.size);
    if (args->call == CALL_GETBULK) {
        if (error_status == 0 && !store_new_list(frame, args->pdu)) return out_of_memory();
    } else {
        for (varbind = args->pdu->varbind; frame->at < frame->size; varbind = varbind->next) {
            store_result(varbind, take_result(frame), args->call == CALL_GETNEXT);
        }
    }
    args->pdu->error_status = error_status;
    args->pdu->error_index = error_index;
    return conclude(rc, text.bytes, (size_t)text.size);
}

static int perform(const Arguments *args)
{
    Frame request = {NULL, 0, 0, 0};
    Frame reply = {NULL, 0, 0, 0};
    /* A v3 call may have to discover its agent again first. */
    int seconds = clamped(args->time_out, LONGEST_TIME_OUT) * (args->is_v3 ? 2 : 1) + PATIENCE;
    int saved_errno = errno;
    int rc;

    put_request(&request, args);
    qtomeapi_link_lock();
    if (request.failed) {
        rc = out_of_memory();
    } else {
        const char *fault = qtomeapi_link_exchange(request.bytes, request.at, seconds, &reply.bytes, &reply.size);

        rc = fault ? fail(API_RC_SOCKET_ERROR, fault) : store_reply(&reply, args);
    }
    qtomeapi_link_unlock();
    free(request.bytes);
    free(reply.bytes);
    errno = saved_errno;
    return rc;
}

static Arguments arguments(int call, snmppdu_bulk *bulk, snmppdu *pdu, char *host, unsigned long time_out, char *name)
{
    Arguments args;

    memset(&args, 0, sizeof args);
    args.call = call;
    args.bulk = bulk;
    args.pdu = pdu;
    args.host = host;
    args.time_out = time_out;
    args.name = name;
    return args;
}

static int by_community(Arguments args, unsigned long comm_len)
{
    args.comm_len = comm_len;
    return perform(&args);
}

static int by_user(Arguments args, snmp_auth_cb *cb)
{
    args.is_v3 = 1;
    args.cb = cb;
    return perform(&args);
}

int snmpGet(snmppdu *pdu, char *host, unsigned long time_out, char *comm, unsigned long comm_len)
{
    return by_community(arguments(CALL_GET, NULL, pdu, host, time_out, comm), comm_len);
}

int snmpGetnext(snmppdu *pdu, char *host, unsigned long time_out, char *comm, unsigned long comm_len)
{
    return by_community(arguments(CALL_GETNEXT, NULL, pdu, host, time_out, comm), comm_len);
}

int snmpSet(snmppdu *pdu, char *host, unsigned long time_out, char *comm, unsigned long comm_len)
{
    return by_community(arguments(CALL_SET, NULL, pdu, host, time_out, comm), comm_len);
}

int snmpGetbulk(snmppdu_bulk *pdu, char *host, unsigned long time_out, char *comm, unsigned long comm_len,
                snmppdu *response_pdu)
{
    return by_community(arguments(CALL_GETBULK, pdu, response_pdu, host, time_out, comm), comm_len);
}

int snmpDiscover_v3(char *host, unsigned long time_out, snmp_auth_cb *cb)
{
    return by_user(arguments(CALL_DISCOVER, NULL, NULL, host, time_out, NULL), cb);
}

int snmpGet_v3(snmppdu *pdu, char *host, unsigned long time_out, char *user, snmp_auth_cb *cb)
{
    return by_user(arguments(CALL_GET, NULL, pdu, host, time_out, user), cb);
}

int snmpGetnext_v3(snmppdu *pdu, char *host, unsigned long time_out, char *user, snmp_auth_cb *cb)
{
    return by_user(arguments(CALL_GETNEXT, NULL, pdu, host, time_out, user), cb);
}

int snmpSet_v3(snmppdu *pdu, char *host, unsigned long time_out, char *user, snmp_auth_cb *cb)
{
    return by_user(arguments(CALL_SET, NULL, pdu, host, time_out, user), cb);
}

int snmpGetbulk_v3(snmppdu_bulk *pdu, char *host, unsigned long time_out, char *user, snmp_auth_cb *cb,
                   snmppdu *response_pdu)
{
    return by_user(arguments(CALL_GETBULK, pdu, response_pdu, host, time_out, user), cb);
}

int snmpSetContext_v3(snmp_auth_cb *cb, char *context_name)
{
    return by_user(arguments(CALL_SET_CONTEXT, NULL, NULL, NULL, 0, context_name), cb);
}

int snmpFreeAuthCB_v3(snmp_auth_cb *cb)
{
    return by_user(arguments(CALL_FREE_AUTH_CB, NULL, NULL, NULL, 0, NULL), cb);
}

const char *qtomeapi_diagnostic(void)
{
    return diagnostic;
}
