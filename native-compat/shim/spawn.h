/* Starting the Node process. */
#ifndef QTOMEAPI_SHIM_SPAWN_H
#define QTOMEAPI_SHIM_SPAWN_H

/* The descriptor on which the Node process serves. */
#define BRIDGE_FD 3

/* The script that Node runs. */
const char *qtomeapi_bridge(void);
/* Forks twice, so that Node is not a child of the program and its wait() never meets it. */
int qtomeapi_spawn_node(int fd);

#endif
