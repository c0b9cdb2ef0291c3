/* IBM i's <qtqiconv.h>: opens a conversion from structures instead of strings. */
#ifndef QTOMEAPI_ILE_QTQICONV_H
#define QTOMEAPI_ILE_QTQICONV_H

#include "iconv.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct QtqCode {
    /* 0 is the job's CCSID, which here is QTOMEAPI_JOB_CCSID, or else the character set of the program's literals. */
    int CCSID;
    int cnv_alternative;
    /* 1: iconv returns how many characters it replaced. */
    int subs_alternative;
    /* 1: each call of iconv starts outside a shift. 0: it goes on where the last one stopped. */
    int shift_alternative;
    /* 1: the input ends with a NUL, and its length is not given. */
    int length_option;
    int mx_error_option;
    char reserved[8];
} QtqCode_T;

iconv_t QtqIconvOpen(const QtqCode_T *tocode, const QtqCode_T *fromcode);

#ifdef __cplusplus
}
#endif

#endif
