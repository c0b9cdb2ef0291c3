/* IBM i's <qusec.h>: the error code parameter of its system APIs. */
#ifndef QTOMEAPI_ILE_QUSEC_H
#define QTOMEAPI_ILE_QUSEC_H

typedef struct Qus_EC {
    int Bytes_Provided;
    int Bytes_Available;
    char Exception_Id[7];
    char Reserved;
} Qus_EC_t;

typedef struct Qus_ERRC0200 {
    int Key;
    int Bytes_Provided;
    int Bytes_Available;
    char Exception_Id[7];
    char Reserved;
    int CCSID;
    int Offset_Exc_Data;
    int Length_Exc_Data;
} Qus_ERRC0200_t;

#endif
