/* Starting the Node process. */
#ifndef QTOMEAPI_SHIM_SPAWN_H
#define QTOMEAPI_SHIM_SPAWN_H

#ifndef QTOMEAPI_BRIDGE
#error "Compile with the flags that `npx qtome cflags` prints."
#endif

/* The descriptor on which the Node process serves. */
#define BRIDGE_FD 3

/* Forks twice, so that Node is not a child of the program and its wait() never meets it. */
int qtomeapi_spawn_node(int fd);

#endif
