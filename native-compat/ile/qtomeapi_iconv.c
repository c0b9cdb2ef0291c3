/*
 * IBM i's conversion calls. A descriptor holds its two CCSIDs and its options and nothing else, so it needs no memory
 * and can be shared between threads. Each character is decoded to Unicode and then encoded.
 */
#include <string.h>

#include "qtqiconv.h"

/* CODE_PAGES, which the build writes from the tables that TypeScript uses. */
#include "../../dist/ile/code-pages.h"

enum { JOB = 0, UTF16 = 1200, UTF8 = 1208, UCS2 = 13488 };
/* The places in a descriptor. */
enum { MARK, FROM, TO, COUNTS_SUBSTITUTIONS, ENDS_AT_NUL };

#define OPEN_MARK 0x71746f6d
#define SUBSTITUTE 0x1a
#define UNMAPPED 0xfffd

/* One character: its code, and how many bytes it takes. A size of 0 means that errno is `code`. */
typedef struct {
    unsigned long code;
    size_t size;
} Character;

static const unsigned short *table_of(int ccsid)
{
    size_t i;

    for (i = 0; i < sizeof CODE_PAGES / sizeof *CODE_PAGES; i++) {
        if (CODE_PAGES[i].ccsid == ccsid) return CODE_PAGES[i].characters;
    }
    return NULL;
}

static int is_wide(int ccsid)
{
    return ccsid == UTF16 || ccsid == UCS2;
}

static int is_known(int ccsid)
{
    return ccsid == JOB || ccsid == UTF8 || is_wide(ccsid) || table_of(ccsid);
}

static int extends_ascii(int ccsid)
{
    return ccsid == JOB || ccsid == UTF8 || (table_of(ccsid) && table_of(ccsid)['A'] == 'A');
}

static Character character(unsigned long code, size_t size)
{
    Character result;

    result.code = code;
    result.size = size;
    return result;
}

static Character decode_utf8(const unsigned char *in, size_t left)
{
    static const unsigned long SMALLEST[] = {0, 0, 0x80, 0x800, 0x10000};
    size_t size = in[0] < 0x80 ? 1 : in[0] < 0xc2 || in[0] > 0xf4 ? 0 : in[0] < 0xe0 ? 2 : in[0] < 0xf0 ? 3 : 4;
    unsigned long code = size == 1 ? in[0] : in[0] & (0x7fu >> size);
    size_t i;

    for (i = 1; i < size; i++) {
        if (i == left) return character(EINVAL, 0);
        if ((in[i] & 0xc0) != 0x80) return character(EILSEQ, 0);
        code = code << 6 | (in[i] & 0x3fu);
    }
    if (size == 0 || code < SMALLEST[size] || code > 0x10ffff || code >> 11 == 0x1b) return character(EILSEQ, 0);
    return character(code, size);
}

static Character decode_utf16(const unsigned char *in, size_t left)
{
    unsigned long first = left < 2 ? 0 : (unsigned long)in[0] << 8 | in[1];

    if (left < 2 || (first >> 10 == 0x36 && left < 4)) return character(EINVAL, 0);
    if (first >> 11 != 0x1b) return character(first, 2);
    if (first >> 10 != 0x36 || in[2] >> 2 != 0x37) return character(EILSEQ, 0);
    return character(0x10000 + ((first & 0x3ff) << 10 | (in[2] & 3u) << 8 | in[3]), 4);
}

static Character decode(int ccsid, const unsigned char *in, size_t left)
{
    Character next;

    if (is_wide(ccsid)) return decode_utf16(in, left);
    if (ccsid != JOB && ccsid != UTF8) return character(table_of(ccsid)[in[0]], 1);
    next = decode_utf8(in, left);
    /* Literals that are not UTF-8 come from a source file in ISO 8859-1. */
    return next.size == 0 && ccsid == JOB ? character(in[0], 1) : next;
}

static size_t encode_utf8(unsigned long code, unsigned char *out)
{
    size_t size = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    size_t i;

    for (i = size - 1; i > 0; i--, code >>= 6) out[i] = (unsigned char)(0x80 | (code & 0x3f));
    out[0] = (unsigned char)(size == 1 ? code : 0xff00u >> size | code);
    return size;
}

static size_t encode_unit(unsigned long unit, unsigned char *out)
{
    out[0] = (unsigned char)(unit >> 8);
    out[1] = (unsigned char)unit;
    return 2;
}

/* Writes up to four bytes and returns how many; 0 if the CCSID lacks the character. */
static size_t encode(int ccsid, unsigned long code, unsigned char *out)
{
    const unsigned short *table = table_of(ccsid);
    int byte;

    if (ccsid == JOB || ccsid == UTF8) return encode_utf8(code, out);
    if (!table && code < 0x10000) return encode_unit(code, out);
    if (ccsid == UTF16) return encode_unit(0xd7c0 + (code >> 10), out) + encode_unit(0xdc00 | (code & 0x3ff), out + 2);
    for (byte = 0; table && code != UNMAPPED && byte < 256; byte++) {
        out[0] = (unsigned char)byte;
        if (table[byte] == code) return 1;
    }
    return 0;
}

iconv_t QtqIconvOpen(const QtqCode_T *tocode, const QtqCode_T *fromcode)
{
    iconv_t cd;

    memset(&cd, 0, sizeof cd);
    if (!tocode || !fromcode || !is_known(tocode->CCSID) || !is_known(fromcode->CCSID)) {
        errno = tocode && fromcode ? EINVAL : EFAULT;
        cd.return_value = -1;
        return cd;
    }
    cd.cd[MARK] = OPEN_MARK;
    cd.cd[FROM] = fromcode->CCSID;
    cd.cd[TO] = tocode->CCSID;
    cd.cd[COUNTS_SUBSTITUTIONS] = fromcode->subs_alternative == 1;
    cd.cd[ENDS_AT_NUL] = fromcode->length_option == 1;
    return cd;
}

/* The fields lie at fixed offsets: the CCSID at 8, the substitution alternative at 16, the length option at 18. */
static QtqCode_T parse_code(const char *text)
{
    QtqCode_T code;
    int at;

    memset(&code, 0, sizeof code);
    for (at = 8; text && strncmp(text, "IBMCCSID", 8) == 0 && at < 19 && text[at] >= '0' && text[at] <= '9'; at++) {
        if (at < 13) code.CCSID = code.CCSID * 10 + text[at] - '0';
        if (at == 16) code.subs_alternative = text[at] - '0';
        if (at == 18) code.length_option = text[at] - '0';
    }
    if (at < 13) code.CCSID = -1;
    return code;
}

iconv_t iconv_open(const char *tocode, const char *fromcode)
{
    QtqCode_T to = parse_code(tocode);
    QtqCode_T from = parse_code(fromcode);

    return QtqIconvOpen(&to, &from);
}

static size_t failure(int error)
{
    errno = error;
    return (size_t)-1;
}

/* The length of a string together with its NUL. */
static size_t terminated_length(int ccsid, const char *text)
{
    size_t size = 0;

    if (!is_wide(ccsid)) return strlen(text) + 1;
    while (text[size] || text[size + 1]) size += 2;
    return size + 2;
}

size_t iconv(iconv_t cd, char **inbuf, size_t *inbytesleft, char **outbuf, size_t *outbytesleft)
{
    int from = cd.cd[FROM], to = cd.cd[TO];
    /* The program's own text is already what an ASCII agent expects. */
    int copies = from == to || ((from == JOB || to == JOB) && extends_ascii(from) && extends_ascii(to));
    size_t substitutions = 0;

    if (cd.return_value != 0 || cd.cd[MARK] != OPEN_MARK) return failure(EBADF);
    /* That asks to reset the shift state, which no CCSID here has. */
    if (!inbuf || !*inbuf) return 0;
    if (!inbytesleft || !outbuf || !*outbuf || !outbytesleft) return failure(EFAULT);
    if (cd.cd[ENDS_AT_NUL]) *inbytesleft = terminated_length(from, *inbuf);
    while (*inbytesleft > 0) {
        unsigned char bytes[4];
        Character next = copies ? character(0, 1) : decode(from, (const unsigned char *)*inbuf, *inbytesleft);
        size_t size = 1;

        if (next.size == 0) return failure((int)next.code);
        if (copies) bytes[0] = (unsigned char)**inbuf;
        else size = encode(to, next.code, bytes);
        if (size == 0) {
            size = encode(to, SUBSTITUTE, bytes);
            substitutions++;
        }
        if (size > *outbytesleft) return failure(E2BIG);
        memcpy(*outbuf, bytes, size);
        *inbuf += next.size;
        *inbytesleft -= next.size;
        *outbuf += size;
        *outbytesleft -= size;
    }
    return cd.cd[COUNTS_SUBSTITUTIONS] ? substitutions : 0;
}

int iconv_close(iconv_t cd)
{
    if (cd.return_value == 0 && cd.cd[MARK] == OPEN_MARK) return 0;
    errno = EBADF;
    return -1;
}
