/* The C side of client.cjs's `blocking`: `client HOST COUNT` prints the wall microseconds for each warm call. */
#include <stdio.h>
#include <time.h>

#include <qtomeapi_util.h>

static double seconds_for(char *host, int count)
{
    struct timespec start, end;

    clock_gettime(CLOCK_MONOTONIC, &start);
    while (count-- > 0) {
        snmppdu *pdu = AddVarbind(NULL, "1.3.6.1.2.1.1.1.0", NULL, GET_PDU_TYPE, API_ASN_OCTET_STRING, 255);

        if (snmpGet(pdu, host, 5, "public", 6) != API_RC_OK) exit(1);
        FreePdu(pdu);
    }
    clock_gettime(CLOCK_MONOTONIC, &end);
    return (double)(end.tv_sec - start.tv_sec) + (double)(end.tv_nsec - start.tv_nsec) / 1e9;
}

int main(int argc, char **argv)
{
    int count = argc > 2 ? atoi(argv[2]) : 1;

    seconds_for(argv[1], count / 2);
    printf("%f\n", seconds_for(argv[1], count) * 1e6 / count);
    return 0;
}
