/* A resolver to preload. Unlike a stub of dns.lookup, it runs in libuv's thread pool. Every name is 127.0.0.1, after
 * 50 ms, or after 4 s if the name starts with "hang", or is the first that starts with "once". */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <netdb.h>
#include <string.h>
#include <unistd.h>

int getaddrinfo(const char *name, const char *service, const struct addrinfo *hints, struct addrinfo **result)
{
    int (*real)(const char *, const char *, const struct addrinfo *, struct addrinfo **) = dlsym(RTLD_NEXT, "getaddrinfo");
    static int onces;
    int hangs = strncmp(name, "hang", 4) == 0 || (strncmp(name, "once", 4) == 0 && onces++ == 0);

    usleep(hangs ? 4000000 : 50000);
    return real("127.0.0.1", service, hints, result);
}
