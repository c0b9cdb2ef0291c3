/* One request to the Node process, and its reply. */
#ifndef QTOMEAPI_SHIM_EXCHANGE_H
#define QTOMEAPI_SHIM_EXCHANGE_H

#include "request.h"

int qtomeapi_exchange(int link, const Arguments *args, int seconds, int (*store)(Frame *, const Arguments *));

#endif
