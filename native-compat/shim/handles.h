/* The handles of SNMPv3 control blocks. */
#ifndef QTOMEAPI_SHIM_HANDLES_H
#define QTOMEAPI_SHIM_HANDLES_H

#define STATE_SIZE 64

/* The state that the handle at `cb` stands for; zeros if it stands for none. */
const char *qtomeapi_state_behind(const void *cb);
/* Makes the handle at `cb` stand for a state, or sets it to NULL if that is zeros. Returns 0 if memory ran out. */
int qtomeapi_store_state(void *cb, const char *bytes, int is_discovery);

#endif
