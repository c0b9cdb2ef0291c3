/* Storing a reply. */
#ifndef QTOMEAPI_SHIM_REPLY_H
#define QTOMEAPI_SHIM_REPLY_H

#include "request.h"

int qtomeapi_store_reply(Frame *frame, const Arguments *args);

#endif
