/* Comes first in every part of the shim, before any header of the system. */
#ifndef QTOMEAPI_SHIM_POSIX_H
#define QTOMEAPI_SHIM_POSIX_H

#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif

/* Turns off the macros that qtomeapi.h has for ILE programs. */
#define QTOMEAPI_SHIM

#endif
