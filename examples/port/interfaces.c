/* Lists an agent's interfaces and their MTUs. interfaces.ts is its port. */
#include <stdio.h>
#include <string.h>
#include <qtomeapi.h>

#define IF_DESCR "1.3.6.1.2.1.2.2.1.2."

int main(int argc, char **argv)
{
    char *host = argc > 1 ? argv[1] : NULL;
    char comm[] = "public";
    char name_oid[API_MAX_OID_SIZE] = "1.3.6.1.2.1.2.2.1.2";
    char mtu_oid[API_MAX_OID_SIZE] = "1.3.6.1.2.1.2.2.1.4";
    char text[255];
    int number, rc;
    varBind name, mtu;
    snmppdu pdu;

    mtu.next = NULL;
    mtu.oid = mtu_oid;
    mtu.val.int_val = &number;
    name.next = &mtu;
    name.oid = name_oid;
    name.val.str_val = text;
    pdu.pdu_type = GETNEXT_PDU_TYPE;
    pdu.varbind = &name;

    for (;;) {
        name.val_len = sizeof text;
        mtu.val_len = sizeof number;
        rc = snmpGetnext(&pdu, host, 5, comm, 6);
        if (rc != API_RC_OK || pdu.error_status != 0) break;
        if (strncmp(name.oid, IF_DESCR, strlen(IF_DESCR))) break;
        printf("%.*s: %d\n", name.val_len, text, number);
    }
    printf("rc %d\n", rc);
    return rc != API_RC_OK;
}
