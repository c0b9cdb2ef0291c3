/* Part of qtomeapi.c: waiting for a trap. The Node process lays the entry out; see src/bridge/trap-entry.ts. */

/* The most seconds that one exchange waits; a longer wait takes several. */
#define LONGEST_TRAP_WAIT 60

static int store_entry(Frame *frame, void *entry, int entry_size, int *entry_length)
{
    int rc = take_int(frame);
    Blob text = take_blob(frame);
    Blob bytes = take_blob(frame);

    if (frame->failed) return malformed_reply(LINK_TRAPS);
    /* An entry that does not fit stays in the queue, and only its length is told. */
    if (bytes.bytes && bytes.size <= entry_size) memcpy(entry, bytes.bytes, (size_t)bytes.size);
    if (entry_length) *entry_length = bytes.size;
    return conclude(rc, text.bytes, (size_t)text.size);
}

static int wait_for_trap(void *entry, int entry_size, int *entry_length, int seconds)
{
    Frame request = {NULL, 0, 0, 0};
    Frame reply = {NULL, 0, 0, 0};
    Arguments args;
    int rc;

    memset(&args, 0, sizeof args);
    args.call = CALL_RECEIVE_TRAP;
    args.time_out = (unsigned long)seconds;
    args.comm_len = (unsigned long)entry_size;
    qtomeapi_link_lock(LINK_TRAPS);
    put_request(&request, &args);
    if (request.failed) {
        rc = out_of_memory();
    } else {
        const char *fault =
            qtomeapi_link_exchange(LINK_TRAPS, request.bytes, request.at, seconds + PATIENCE, &reply.bytes, &reply.size);

        rc = fault ? fail(API_RC_SOCKET_ERROR, fault) : store_entry(&reply, entry, entry_size, entry_length);
    }
    qtomeapi_link_unlock(LINK_TRAPS);
    free(request.bytes);
    free(reply.bytes);
    return rc;
}

static int receive_trap(void *entry, int entry_size, int *entry_length, int wait_seconds)
{
    if (entry_length) *entry_length = 0;
    if (!entry) return fail(API_RC_INVALID_POINTER, "The entry is NULL; pass a buffer of QTOMEAPI_TRAP_ENTRY_SIZE bytes.");
    if (entry_size < 0) return fail(API_RC_NOT_OK, "entry_size is negative; pass the size of the buffer.");
    for (;;) {
        int seconds = wait_seconds < 0 || wait_seconds > LONGEST_TRAP_WAIT ? LONGEST_TRAP_WAIT : wait_seconds;
        int rc = wait_for_trap(entry, entry_size, entry_length, seconds);

        if (rc != API_RC_TIMEOUT || seconds == wait_seconds) return rc;
        if (wait_seconds > 0) wait_seconds -= seconds;
    }
}
