      * The records and constants of qtomeapi.h, for GnuCOBOL on a
      * 64-bit system. Build with
      *     cobc -x program.cbl $(npx qtome cflags --cobol)
      * For more varbinds, declare more records that are
      * SAME AS SNMP-VARBIND, and link them through VB-NEXT.
       78  GET-PDU-TYPE                VALUE 160.
       78  GETNEXT-PDU-TYPE            VALUE 161.
       78  SET-PDU-TYPE                VALUE 163.
       78  API-MAX-OID-SIZE            VALUE 1500.
       78  API-MAX-VALUE-SIZE          VALUE 32767.
       78  API-ASN-INTEGER             VALUE 2.
       78  API-ASN-OCTET-STRING        VALUE 4.
       78  API-ASN-NULL                VALUE 5.
       78  API-ASN-OBJECT-IDENTIFIER   VALUE 6.
       78  API-ASN-IPADDRESS           VALUE 64.
       78  API-ASN-COUNTER             VALUE 65.
       78  API-ASN-GAUGE               VALUE 66.
       78  API-ASN-TIMETICKS           VALUE 67.
       78  API-ASN-OPAQUE              VALUE 68.
       78  API-ASN-COUNTER64           VALUE 70.
       78  API-SNMP-ERROR-NOERROR      VALUE 0.
       78  API-SNMP-ERROR-TOOBIG       VALUE 1.
       78  API-SNMP-ERROR-NOSUCHNAME   VALUE 2.
       78  API-SNMP-ERROR-BADVALUE     VALUE 3.
       78  API-SNMP-ERROR-GENERR       VALUE 5.
       78  API-RC-OK                   VALUE 0.
       78  API-RC-TIMEOUT              VALUE -18.
       78  API-RC-UNKNOWN-HOST         VALUE -110.
       78  API-RC-INVALID-OID          VALUE -112.
       78  API-RC-SOCKET-ERROR         VALUE -201.
       78  API-RC-NOT-OK               VALUE -202.
      * BINARY-LONG has the machine's byte order, whatever the flags.
       01  SNMP-PDU.
           05  PDU-TYPE                BINARY-CHAR UNSIGNED.
           05  FILLER                  PIC X(3).
           05  PDU-ERROR-STATUS        BINARY-LONG.
           05  PDU-ERROR-INDEX         BINARY-LONG.
           05  FILLER                  PIC X(4).
           05  PDU-VARBIND             USAGE POINTER.
       01  SNMP-VARBIND.
           05  VB-NEXT                 USAGE POINTER.
           05  VB-OID                  USAGE POINTER.
           05  VB-ASN-TYPE             BINARY-CHAR UNSIGNED.
           05  FILLER                  PIC X(3).
           05  VB-VAL-LEN              BINARY-LONG.
           05  VB-VAL                  USAGE POINTER.
