/* Run as `calls SCENARIO HOST`. It prints the line of the first check that fails, or "ok". */
#define _XOPEN_SOURCE 700
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <qtomeapi_util.h>

#define CHECK(condition) ((condition) ? (void)0 : failed(__LINE__))
#define SYS_DESCR "1.3.6.1.2.1.1.1.0"
#define SYS_LOCATION "1.3.6.1.2.1.1.6.0"

static char *host;
static volatile sig_atomic_t alarms;

static void failed(int line)
{
    printf("line %d: %s\n", line, qtomeapi_diagnostic());
    exit(1);
}

static int holds(const varBind *varbind, const char *text)
{
    return varbind->val_len == (int)strlen(text) && memcmp(varbind->val.str_val, text, strlen(text)) == 0;
}

static snmppdu *read_pdu(snmppdu *pdu, const char *oid, unsigned char type)
{
    return AddVarbind(pdu, oid, NULL, type, API_ASN_NULL, 0);
}

/* Gets sysDescr.0, by community or, given a control block, as the user ops. */
static int get(char *community, snmp_auth_cb *cb)
{
    snmppdu *pdu = read_pdu(NULL, SYS_DESCR, GET_PDU_TYPE);
    int rc = cb ? snmpGet_v3(pdu, host, 5, "ops", cb) : snmpGet(pdu, host, 1 + 4 * (*community == 'p'), community, 6);

    CHECK(rc != 0 || holds(pdu->varbind, "Test snmpd"));
    FreePdu(pdu);
    return rc;
}

static void values(void)
{
    /* Exact allocations, and an OID in read-only memory, so that one byte too many shows. */
    varBind number = {NULL, "1.3.6.1.2.1.2.2.1.3.1", 0, 4, {NULL}};
    varBind text = {NULL, SYS_DESCR "   ", 0, 4, {NULL}};
    snmppdu pdu = {GET_PDU_TYPE, 9, 9, NULL};
    snmppdu *other;
    int enabled = 1;

    pdu.varbind = &text;
    text.next = &number;
    text.val.str_val = malloc(4);
    number.val.int_val = malloc(4);
    CHECK(snmpGet(&pdu, host, 5, "public", 6) == API_RC_VAL_LEN_LESS_THAN_RETURNED_VAL_LEN);
    CHECK(holds(&text, "Test") && *number.val.int_val == 24 && number.asn_type == API_ASN_INTEGER);
    CHECK(pdu.error_status == 0 && strstr(qtomeapi_diagnostic(), "needs 10 bytes"));
    number.val_len = 3;
    *number.val.int_val = -1;
    CHECK(snmpGet(&pdu, host, 5, "public", 6) == 1 && number.val_len == 0 && *number.val.int_val == -1);
    number.oid = "1.3.9";
    CHECK(snmpGet(&pdu, host, 5, "public", 6) == 0 && pdu.error_status == 2 && pdu.error_index == 2);

    CHECK(snmpGet(NULL, host, 5, "public", 6) == API_RC_INVALID_PDU_POINTER);
    CHECK(snmpGet(&pdu, NULL, 5, "public", 6) == API_RC_INVALID_HOST_POINTER);
    CHECK(snmpGet(&pdu, host, 5, NULL, 6) == API_RC_INVALID_COMMUNITY_POINTER);
    CHECK(snmpGet(&pdu, host, (unsigned long)-1, "public", 6) == API_RC_INVALID_TIMEOUT_PARM);
    CHECK(snmpGet(&pdu, host, 5, "public", 256) == API_RC_INVALID_COMMUNITY_NAME_LENGTH);
    CHECK(snmpSet(&pdu, host, 5, "public", 6) == API_RC_INVALID_PDU_TYPE);
    number.val_len = -1;
    CHECK(snmpGet(&pdu, host, 5, "public", 6) == API_RC_NOT_OK);
    number.oid = NULL;
    CHECK(snmpGet(&pdu, host, 5, "public", 6) == API_RC_INVALID_POINTER);
    number.next = &text;
    CHECK(snmpGet(&pdu, host, 5, "public", 6) == API_RC_OUT_OF_VARBINDS);
    free(text.val.str_val);
    free(number.val.int_val);

    other = AddVarbind(NULL, SYS_LOCATION, "From C", SET_PDU_TYPE, API_ASN_OCTET_STRING, 6);
    CHECK(AddVarbind(other, "1.3.6.1.2.1.11.30.0", &enabled, SET_PDU_TYPE, API_ASN_INTEGER, sizeof enabled) == other);
    CHECK(AddVarbind(other, SYS_DESCR, NULL, GET_PDU_TYPE, 0, 0) == NULL);
    CHECK(snmpSet(other, host, 5, "private", 7) == 0 && other->error_status == 0);
    other->varbind->next->val_len = 3;
    CHECK(snmpSet(other, host, 5, "private", 7) == API_RC_INVALID_VALUE_REP);
    FreePdu(other);

    other = read_pdu(read_pdu(read_pdu(NULL, "1.3.6.1.2.1.1.6", GETNEXT_PDU_TYPE), "1.3.6.1.2.1.11.30", GETNEXT_PDU_TYPE),
                     "1.3.6.1.2.1.31.1.1.1.6", GETNEXT_PDU_TYPE);
    CHECK(snmpGetnext(other, host, 5, "public", 6) == 0 && *qtomeapi_diagnostic() == '\0');
    CHECK(strcmp(other->varbind->oid, SYS_LOCATION) == 0 && holds(other->varbind, "From C"));
    CHECK(*other->varbind->next->val.int_val == 1);
    CHECK((other->varbind->next->next->val_len == 8) == (getenv("QTOMEAPI_VERSION") != NULL));
    FreePdu(other);
}

static void v3(void)
{
    snmp_auth_cb cb;
    snmppdu *pdu = AddVarbind(NULL, SYS_LOCATION, "v3", SET_PDU_TYPE, API_ASN_OCTET_STRING, 2);
    snmppdu *missing = AddVarbind(NULL, "1.3.6.1.2.1.33.1.2.3.0", NULL, GET_PDU_TYPE, 0, 4);
    varBind from = {NULL, "1.3.6.1.2.1.1.5", 0, 0, {NULL}};
    snmppdu_bulk bulk = {GETBULK_PDU_TYPE, 0, 2, NULL};
    snmppdu response;

    bulk.varbind = &from;
    CHECK(snmpDiscover_v3(host, 5, NULL) == API_RC_INVALID_POINTER);
    CHECK(snmpDiscover_v3(host, 5, &cb) == 0 && get(NULL, &cb) == 0);
    CHECK(snmpSet_v3(pdu, host, 5, "nobody", &cb) == API_RC_UNKNOWN_LOCAL_USER);
    CHECK(snmpSet_v3(pdu, host, 5, "ops", &cb) == 0 && pdu->error_status == 0);
    CHECK(snmpGetbulk_v3(&bulk, host, 5, "ops", &cb, &response) == 0);
    CHECK(holds(response.varbind->next, "v3") && response.varbind->next->next == NULL);
    FreeVarbinds(response.varbind);
    CHECK(snmpGetbulk(&bulk, host, 5, "public", 6, &response) == 0 && holds(response.varbind->next, "v3"));
    FreeVarbinds(response.varbind);
    pdu->pdu_type = GETNEXT_PDU_TYPE;
    CHECK(snmpGet_v3(missing, host, 5, "ops", &cb) == 0 && missing->error_status == 2 && missing->error_index == 1);
    FreePdu(missing);
    CHECK(snmpSetContext_v3(&cb, "nowhere") == 0 && snmpGetnext_v3(pdu, host, 1, "ops", &cb) == API_RC_TIMEOUT);
    CHECK(snmpSetContext_v3(&cb, "") == 0 && snmpGetnext_v3(pdu, host, 5, "ops", &cb) >= 0);
    CHECK(snmpFreeAuthCB_v3(&cb) == 0 && get(NULL, &cb) == API_RC_NO_DISCOVERY);
    FreePdu(pdu);
}

/* Every way in which programs hold a control block. */
static void handles(void)
{
    snmp_auth_cb cb = NULL, copy, garbage;
    snmp_auth_cb *pointer, *second;

    memset(&garbage, 0x5a, sizeof garbage);
    CHECK(sizeof cb == sizeof(void *) && get(NULL, &cb) == API_RC_NO_DISCOVERY && get(NULL, &garbage) == API_RC_NO_DISCOVERY);
    CHECK(snmpDiscover_v3(host, 5, &cb) == 0 && cb != NULL);
    copy = cb;
    CHECK(snmpSetContext_v3(&cb, "nowhere") == 0 && get(NULL, &copy) == 0);
    CHECK(snmpFreeAuthCB_v3(&cb) == 0 && cb == NULL && get(NULL, &copy) == 0);
    CHECK(snmpDiscover_v3(host, 5, (void *)&pointer) == 0 && snmpDiscover_v3(host, 5, (void *)&second) == 0);
    CHECK(snmpSetContext_v3(second, "nowhere") == 0 && get(NULL, pointer) == 0 && get(NULL, (void *)&pointer) == 0);
    CHECK(snmpFreeAuthCB_v3(pointer) == 0 && get(NULL, pointer) == API_RC_NO_DISCOVERY);
}

static void *unanswered_get(void *pdu)
{
    snmpGet(pdu, host, 100, "wrong!", 6);
    return NULL;
}

static void cancellation(void)
{
    snmppdu *pdu = read_pdu(NULL, SYS_DESCR, GET_PDU_TYPE);
    pthread_t thread;
    void *result;

    pthread_create(&thread, NULL, unanswered_get, pdu);
    sleep(1);
    CHECK(pthread_cancel(thread) == 0 && pthread_join(thread, &result) == 0 && result == PTHREAD_CANCELED);
    CHECK(get("public", NULL) == 0);
    FreePdu(pdu);
}

static void on_alarm(int signal_number)
{
    alarms += signal_number == SIGALRM;
}

static void signals(void)
{
    struct itimerval often = {{0, 2000}, {0, 2000}};
    struct sigaction action;

    memset(&action, 0, sizeof action);
    action.sa_handler = on_alarm;
    sigaction(SIGALRM, &action, NULL);
    setitimer(ITIMER_REAL, &often, NULL);
    CHECK(get("public", NULL) == 0 && get("wrong!", NULL) == API_RC_TIMEOUT && alarms > 10);
    CHECK(signal(SIGPIPE, SIG_DFL) == SIG_DFL && signal(SIGCHLD, SIG_DFL) == SIG_DFL);
    CHECK(wait(NULL) < 0 && errno == ECHILD);
}

static void *many_gets(void *cb)
{
    int i;

    for (i = 0; i < 200; i++) CHECK(get("public", i % 2 ? cb : NULL) == 0);
    return NULL;
}

static void forks_and_threads(void)
{
    snmp_auth_cb cb;
    pthread_t thread;
    int status;

    CHECK(snmpDiscover_v3(host, 5, &cb) == 0);
    if (fork() == 0) _exit(many_gets(&cb) != NULL);
    pthread_create(&thread, NULL, many_gets, &cb);
    many_gets(&cb);
    pthread_join(thread, NULL);
    CHECK(wait(&status) > 0 && status == 0);
}

static void descriptors(void)
{
    int ends[2], fd;
    char byte;

    /* Node must hold neither a pipe of ours, nor the place of our closed standard input. */
    CHECK(pipe(ends) == 0 && close(0) == 0 && get("public", NULL) == 0 && fcntl(0, F_GETFD) < 0);
    CHECK(close(ends[1]) == 0 && read(ends[0], &byte, 1) == 0);
    for (fd = 3; fd < 32; fd++) close(fd);
    for (fd = 0; fd < 8; fd++) CHECK(open("/dev/null", O_RDONLY) >= 0);
    CHECK(get("public", NULL) == 0 && fcntl(5, F_GETFD) == 0);
}

/* One get for each line of input, so that the test can act between them. */
static void on_demand(void)
{
    char line[16];

    while (fgets(line, sizeof line, stdin)) {
        int rc = get(line, NULL);

        printf("%d %s\n", rc, qtomeapi_diagnostic());
        fflush(stdout);
    }
}

int main(int argc, char **argv)
{
    CHECK(argc == 3);
    host = argv[2];
    if (strcmp(argv[1], "values") == 0) values();
    else if (strcmp(argv[1], "v3") == 0) v3();
    else if (strcmp(argv[1], "signals") == 0) signals();
    else if (strcmp(argv[1], "forks") == 0) forks_and_threads();
    else if (strcmp(argv[1], "descriptors") == 0) descriptors();
    else if (strcmp(argv[1], "handles") == 0) handles();
    else if (strcmp(argv[1], "cancellation") == 0) cancellation();
    else on_demand();
    puts("ok");
    return 0;
}
