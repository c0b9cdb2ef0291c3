/* Part of qtomeapi.c: writing and reading frames, which src/bridge/frames.ts describes. */

/* Just past what the engine accepts, so that it is the engine that refuses. */
#define MAX_TEXT_LENGTH 4096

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

    while (text && size < MAX_TEXT_LENGTH && text[size]) size++;
    put_blob(frame, text, size);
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
