/* Frames, as they go between the shim and the Node process. */
#ifndef QTOMEAPI_SHIM_FRAMES_H
#define QTOMEAPI_SHIM_FRAMES_H

#include <stddef.h>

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

void qtomeapi_put_bytes(Frame *frame, const void *bytes, size_t size);
void qtomeapi_put_int(Frame *frame, int value);
void qtomeapi_put_blob(Frame *frame, const void *bytes, size_t size);
void qtomeapi_put_text(Frame *frame, const char *text);
int qtomeapi_take_int(Frame *frame);
Blob qtomeapi_take_blob(Frame *frame);

#endif
