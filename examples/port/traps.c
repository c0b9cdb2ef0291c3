/* Prints traps as an IBM i program reads them from its data queue. Its argument says how many to wait for. */
#include <stdio.h>
#include <stdlib.h>
#include <qtomeapi.h>

static void print_varbind(const char *base, const Qzca_Ext_Varbind *varbind)
{
    const char *value = base + varbind->Value_Displacement;

    printf("  %.*s = ", varbind->Name_Len, base + varbind->Name_Displacement);
    if (varbind->Value_Type == API_ASN_INTEGER) printf("%d\n", *(const int *)value);
    else if (varbind->Value_Type == API_ASN_OCTET_STRING) printf("%.*s\n", varbind->Value_Length, value);
    else printf("%d bytes of type %d\n", varbind->Value_Length, varbind->Value_Type);
}

static void print_trap(const char *entry)
{
    const char *base = entry + sizeof(Qzca_Ext_header);
    const Qzca_Ext_TrapData *trap = (const Qzca_Ext_TrapData *)base;
    const unsigned char *agent = (const unsigned char *)base + trap->Agent_Displacement;
    int i;

    printf("%.12s version %d from %d.%d.%d.%d: %.*s %d %d at %d\n", entry, trap->Vers, agent[0], agent[1], agent[2],
           agent[3], trap->Enterprise_Length, base + trap->Enterprise_Displacement, trap->Trap_Type,
           trap->Specific_Trap, trap->Timestamp);
    for (i = 0; i < trap->Varbind_Num; i++)
        print_varbind(base, (const Qzca_Ext_Varbind *)(base + trap->Varbind_Displacement) + i);
}

int main(int argc, char **argv)
{
    char *entry = malloc(QTOMEAPI_TRAP_ENTRY_SIZE);
    int left = argc > 1 ? atoi(argv[1]) : 1;
    int length;
    /* A first call that does not wait starts to listen. */
    int rc = qtomeapi_receive_trap(entry, QTOMEAPI_TRAP_ENTRY_SIZE, &length, 0);

    puts("Waiting for traps.");
    fflush(stdout);
    while (rc >= API_RC_OK || rc == API_RC_TIMEOUT) {
        if (rc != API_RC_TIMEOUT) print_trap(entry);
        if (rc != API_RC_TIMEOUT && --left == 0) break;
        /* On IBM i, this is where the program calls QRCVDTAQ. */
        rc = qtomeapi_receive_trap(entry, QTOMEAPI_TRAP_ENTRY_SIZE, &length, -1);
    }
    if (left > 0) fprintf(stderr, "rc %d: %s\n", rc, qtomeapi_diagnostic());
    free(entry);
    return left > 0;
}
