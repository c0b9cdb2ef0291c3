/* The habits of ILE C. Run as `ile HOST`; it prints the line of the first check that fails, or "ok". */
#include <STDIO.H>
#include <string.h>
#include <QTOMEAPI.H>
#include <qtomeapi>
#include <QSYSINC/H/QTOMEAPI>
#include <qsysinc/h/qtomeapi>
#include <QTQICONV.h>
#include <iconv.h>
#include <qusec.h>

#define CHECK(condition) if (!(condition)) return printf("line %d: %s\n", __LINE__, qtomeapi_diagnostic()) > 0

static char out??(64??);
static size_t result;

/* Converts `size` bytes into `out`, and says whether they became `wanted`. */
static int gives(iconv_t cd, const char *text, size_t size, size_t room, const char *wanted)
{
    char *from = (char *)text, *to = out;

    memset(out, 0, sizeof out);
    result = iconv(cd, &from, &size, &to, &room);
    return strcmp(out, wanted) == 0;
}

static iconv_t between(int from_ccsid, int to_ccsid, int options)
{
    QtqCode_T from, to;

    memset(&from, 0, sizeof from);
    to = from;
    from.CCSID = from_ccsid;
    from.length_option = from.subs_alternative = options;
    to.CCSID = to_ccsid;
    return QtqIconvOpen(&to, &from);
}

int main(int argc, char **argv)
{
    char type = GET_PDU_TYPE;
    char oid[] = "1.3.6.1.2.1.1.5.0", twice[] = "\xf8\xcd\xc2\x25\xd1\xc4", name[16];
    Qus_EC_t error;
    snmp_auth_cb *cb;
    varBind varbind;
    snmppdu pdu;

    CHECK(argc == 2 && type == GET_PDU_TYPE && sizeof error == 16 && sizeof(iconv_t) == 52);
    CHECK(gives(iconv_open("IBMCCSID00819", "IBMCCSID000370000000"), "\x97\xa4\x82\x51", 4, 9, "pub\xe9"));
    CHECK(gives(iconv_open("IBMCCSID00037", "IBMCCSID000000000010"), "pub\xc3\xa9", 0, 9, "\x97\xa4\x82\x51"));
    CHECK(gives(between(1140, 1208, 0), "\x9f", 1, 9, "\xe2\x82\xac") && gives(between(1208, 1252, 0), "\xe2\x82\xac", 3, 9, "\x80"));
    CHECK(gives(between(819, 367, 1), "a\xe9", 0, 9, "a\x1a") && result == 1);
    CHECK(gives(between(1208, 1200, 0), "\xf0\x9f\x98\x81", 4, 9, "\xd8\x3d\xde\x01"));
    CHECK(gives(between(37, 819, 0), "\x81\x82", 2, 1, "a") && result == (size_t)-1 && errno == E2BIG);
    CHECK(gives(between(1208, 37, 0), "a\xff", 2, 9, "\x81") && result == (size_t)-1 && errno == EILSEQ);
    CHECK(between(37, 4711, 0).return_value == -1 && errno == EINVAL && iconv_open("UTF-8", "").return_value == -1);
    CHECK(iconv_close(between(37, 819, 0)) == 0 && iconv_close(between(37, 4711, 0)) == -1);
    CHECK(snmpDiscover_v3(argv[1], 0, &cb) == API_RC_INVALID_TIMEOUT_PARM);

    CHECK(gives(between(0, 819, 0), "public", 6, 9, "public") && result == 0);
    varbind.next = NULL;
    varbind.oid = oid;
    varbind.val_len = sizeof name;
    varbind.val.str_val = name;
    pdu.pdu_type = type;
    pdu.varbind = &varbind;
    CHECK(snmpGet(&pdu, argv[1], 5, out, 6) == 0 && memcmp(name, "sample", 6) == 0);
    CHECK(snmpGet(&pdu, argv[1], 1, twice, 6) == API_RC_TIMEOUT && strstr(qtomeapi_diagnostic(), "once too often"));
    puts("ok");
    return 0;
}
