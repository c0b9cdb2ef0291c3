/* The shim's link to its Node process. Not for programs. */
#ifndef QTOMEAPI_LINK_H
#define QTOMEAPI_LINK_H

#include <stddef.h>

/* Calls take turns, as there is one link. */
void qtomeapi_link_lock(void);
void qtomeapi_link_unlock(void);

/*
 * Sends one frame, starting Node if need be, and waits up to `seconds` for the
 * reply, whose contents the caller frees. Returns NULL, or else what went wrong.
 */
const char *qtomeapi_link_exchange(const char *frame, size_t size, int seconds, char **reply, size_t *reply_size);

/* Ends the Node process, so that the next exchange starts another. */
void qtomeapi_link_close(void);

#endif
