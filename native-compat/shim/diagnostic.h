/* The diagnostic of the latest call. Each function returns the code that the call ends with. */
#ifndef QTOMEAPI_SHIM_DIAGNOSTIC_H
#define QTOMEAPI_SHIM_DIAGNOSTIC_H

#include <stddef.h>

/* Keeps the diagnostic, shows it if QTOMEAPI_TRACE is 1, and returns the code. */
int qtomeapi_conclude(int rc, const char *text, size_t size);
int qtomeapi_fail(int rc, const char *text);
int qtomeapi_out_of_memory(void);
int qtomeapi_malformed_reply(int link);

#endif
