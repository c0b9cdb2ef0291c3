      * Reads sysDescr.0 from the agent that its argument names.
      *     cobc -x sysdescr.cbl $(npx qtome cflags --cobol)
       IDENTIFICATION DIVISION.
       PROGRAM-ID. SYSDESCR.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       COPY "qtomeapi.cpy".
      * The host and the OID end with a NUL. Blanks before it are fine.
       01  HOST.
           05  HOST-NAME               PIC X(255).
           05  FILLER                  PIC X VALUE X"00".
       01  OID             PIC X(18) VALUE Z"1.3.6.1.2.1.1.1.0".
       01  COMMUNITY       PIC X(6) VALUE "public".
       01  DESCRIPTION     PIC X(255).
       01  RC              BINARY-LONG.
       PROCEDURE DIVISION.
           ACCEPT HOST-NAME FROM COMMAND-LINE
           MOVE GET-PDU-TYPE TO PDU-TYPE
           SET PDU-VARBIND TO ADDRESS OF SNMP-VARBIND
           SET VB-NEXT TO NULL
           SET VB-OID TO ADDRESS OF OID
           SET VB-VAL TO ADDRESS OF DESCRIPTION
           MOVE LENGTH OF DESCRIPTION TO VB-VAL-LEN
      * The time-out and the community's length are C's long: 8 bytes.
           CALL "snmpGet" USING BY REFERENCE SNMP-PDU HOST
               BY VALUE SIZE 8 5
               BY REFERENCE COMMUNITY
               BY VALUE SIZE 8 6
               RETURNING RC
           IF RC = API-RC-OK AND PDU-ERROR-STATUS = 0
               DISPLAY DESCRIPTION(1:VB-VAL-LEN)
           ELSE
               DISPLAY "rc " RC ", status " PDU-ERROR-STATUS
               MOVE 1 TO RETURN-CODE
           END-IF
           STOP RUN.
