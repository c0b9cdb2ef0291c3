/* Part of qtomeapi.c: the sentence that explains the latest call. */

static char diagnostic[1024];

/* Keeps the diagnostic, shows it if QTOMEAPI_TRACE is 1, and returns the code. */
static int conclude(int rc, const char *text, size_t size)
{
    const char *trace = size > 0 ? getenv("QTOMEAPI_TRACE") : NULL;

    if (size >= sizeof diagnostic) size = sizeof diagnostic - 1;
    qtomeapi_link_lock(LINK_DIAGNOSTIC);
    if (size > 0) memcpy(diagnostic, text, size);
    diagnostic[size] = '\n';
    if (trace && strcmp(trace, "1") == 0 && write(STDERR_FILENO, diagnostic, size + 1) < 0) errno = 0;
    diagnostic[size] = '\0';
    qtomeapi_link_unlock(LINK_DIAGNOSTIC);
    return rc;
}

static int fail(int rc, const char *text)
{
    return conclude(rc, text, strlen(text));
}

static int out_of_memory(void)
{
    return fail(API_RC_OUT_OF_MEMORY, "There is not enough memory; free some, or ask for fewer values.");
}

static int malformed_reply(int link)
{
    qtomeapi_link_close(link);
    return fail(API_RC_SOCKET_ERROR, "The Node process sent a malformed reply; rebuild the program against the "
                                     "installed package.");
}
