/* IBM i's <iconv.h>. With `qtome cflags --ile` it takes the place of the system's. */
#ifndef QTOMEAPI_ILE_ICONV_H
#define QTOMEAPI_ILE_ICONV_H

#include <errno.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Errors that programs test for on IBM i. They never occur here. */
#ifndef EBADDATA
#define EBADDATA 3028
#endif
#ifndef ECONVERT
#define ECONVERT 3490
#endif

/* A conversion descriptor. return_value is -1 if it could not be opened. */
typedef struct {
    int return_value;
    int cd[12];
} iconv_t;

/* Other names for the linker, so that libraries in the same program still get the system's functions. */
#define iconv_open qtomeapi_iconv_open
#define iconv qtomeapi_iconv
#define iconv_close qtomeapi_iconv_close

/* Each code is "IBMCCSID" and five digits. In fromcode, seven digits of options may follow. */
iconv_t iconv_open(const char *tocode, const char *fromcode);
size_t iconv(iconv_t cd, char **inbuf, size_t *inbytesleft, char **outbuf, size_t *outbytesleft);
int iconv_close(iconv_t cd);

#ifdef __cplusplus
}
#endif

#endif
