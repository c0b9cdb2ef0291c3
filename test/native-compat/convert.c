/*
 * `convert FROM TO ROOM [in-place]` converts standard input with IBM's iconv, giving it ROOM bytes of output for each
 * call. It prints the output, and exits with the errno that stopped it.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <qtqiconv.h>

static char input[1 << 20];

int main(int argc, char **argv)
{
    size_t in_left = fread(input, 1, sizeof input, stdin), room = (size_t)atoi(argv[3]), out_left, result;
    char *in = input, *output = argc > 4 ? input : (char *)malloc(room), *out;
    QtqCode_T from, to;
    iconv_t cd;
    int error;

    memset(&from, 0, sizeof from);
    to = from;
    from.CCSID = atoi(argv[1]);
    to.CCSID = atoi(argv[2]);
    cd = QtqIconvOpen(&to, &from);
    error = errno;
    while (cd.return_value == 0) {
        out = output;
        out_left = room;
        result = iconv(cd, &in, &in_left, &out, &out_left);
        error = result == (size_t)-1 ? errno : 0;
        fwrite(output, 1, (size_t)(out - output), stdout);
        if (error != E2BIG || out == output) break;
    }
    if (output != input) free(output);
    /* A descriptor with a shift state can be closed only once. */
    if (cd.return_value == 0 && (iconv_close(cd) != 0 || (from.CCSID == 939 && iconv_close(cd) == 0))) return 99;
    return error;
}
