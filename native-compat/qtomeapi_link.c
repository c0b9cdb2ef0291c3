/*
 * Starts one Node process and exchanges frames with it over a socket pair. The
 * process ends when our end closes, which the system does when the program ends.
 */
#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "qtomeapi_link.h"

#ifndef QTOMEAPI_BRIDGE
#error "Compile with the flags that `npx qtome cflags` prints."
#endif

/* Where this is missing, the socket option SO_NOSIGPIPE does the same. */
#ifndef MSG_NOSIGNAL
#define MSG_NOSIGNAL 0
#endif

#define BRIDGE_FD 3
#define MOST_FDS 65536
#define MOST_SIGNALS 65
/* A datagram of the shortest varbinds with the longest OIDs stays far below this. */
#define LONGEST_REPLY (1 << 22)

static const char NOT_STARTED[] = "Node did not start " QTOMEAPI_BRIDGE "; put Node 20 or later on PATH or name it "
                                  "in QTOMEAPI_NODE, and rebuild the program if the package has moved.";
static const char DIED[] = "The Node process that serves the calls died; call again, which starts another.";
static const char STUCK[] = "The Node process that serves the calls is stuck; call again, which starts another.";
static const char NO_RESOURCES[] = "No socket, process or memory could be had; check the limits of this process.";

static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
static pthread_once_t once = PTHREAD_ONCE_INIT;
static int link_fd = -1;
static struct stat link_identity;
static int has_answered;

/* A program that closes every descriptor, as daemons do, may since have got our number for a file of its own. */
static int link_is_ours(void)
{
    struct stat now;

    return link_fd >= 0 && fstat(link_fd, &now) == 0 && now.st_ino == link_identity.st_ino &&
           now.st_dev == link_identity.st_dev;
}

void qtomeapi_link_close(void)
{
    if (link_is_ours()) close(link_fd);
    link_fd = -1;
}

/* A forked child must not share the link, nor wait for a thread that it does not have. */
static void after_fork(void)
{
    static const pthread_mutex_t unlocked = PTHREAD_MUTEX_INITIALIZER;

    memcpy(&turn, &unlocked, sizeof turn);
    qtomeapi_link_close();
}

static void watch_forks(void)
{
    pthread_atfork(NULL, NULL, after_fork);
}

void qtomeapi_link_lock(void)
{
    pthread_once(&once, watch_forks);
    pthread_mutex_lock(&turn);
}

void qtomeapi_link_unlock(void)
{
    pthread_mutex_unlock(&turn);
}

/* Runs in the new process, which keeps nothing of the program's but its environment and its folder. */
static void become_node(int fd, const char *node, int keep_stderr, long open_max)
{
    sigset_t none;
    int i;

    /* Out of the terminal's reach: a program may handle Ctrl-C and go on. */
    setsid();
    dup2(fd, BRIDGE_FD);
    fcntl(BRIDGE_FD, F_SETFD, 0);
    for (i = 0; i < open_max; i++) {
        if (i != BRIDGE_FD && !(i == STDERR_FILENO && keep_stderr)) close(i);
    }
    do i = open("/dev/null", O_RDWR);
    while (i >= 0 && i < STDERR_FILENO);
    for (i = 1; i < MOST_SIGNALS; i++) signal(i, SIG_DFL);
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    execlp(node, node, QTOMEAPI_BRIDGE, (char *)NULL);
}

/* Moves a descriptor clear of the standard three, which the program may have closed, and out of any exec. */
static int set_aside(int fd)
{
    int moved = fcntl(fd, F_DUPFD, BRIDGE_FD);

    close(fd);
    if (moved >= 0) fcntl(moved, F_SETFD, FD_CLOEXEC);
    return moved;
}

/* Forks twice, so that Node is no child of the program and its wait() never meets it. */
static int spawn_node(int fd)
{
    const char *node = getenv("QTOMEAPI_NODE");
    const char *trace = getenv("QTOMEAPI_TRACE");
    long open_max = sysconf(_SC_OPEN_MAX);
    sigset_t all, before;
    pid_t child;

    if (open_max < 0 || open_max > MOST_FDS) open_max = MOST_FDS;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    child = fork();
    if (child == 0) {
        if (fork() == 0) become_node(fd, node && *node ? node : "node", trace && strcmp(trace, "1") == 0, open_max);
        _exit(0);
    }
    while (child > 0 && waitpid(child, NULL, 0) < 0 && errno == EINTR) continue;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return child > 0;
}

static int open_link(void)
{
    int pair[2];
    int ok;

    link_fd = -1;
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, pair) != 0) return 0;
    pair[0] = set_aside(pair[0]);
    pair[1] = set_aside(pair[1]);
    ok = pair[0] >= 0 && pair[1] >= 0 && fstat(pair[0], &link_identity) == 0 &&
         fcntl(pair[0], F_SETFL, O_NONBLOCK) == 0 && spawn_node(pair[1]);
#ifdef SO_NOSIGPIPE
    setsockopt(pair[0], SOL_SOCKET, SO_NOSIGPIPE, &ok, sizeof ok);
#endif
    close(pair[1]);
    if (ok) link_fd = pair[0];
    else close(pair[0]);
    has_answered = 0;
    return ok;
}

static double seconds_now(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* Sends `size` bytes from `out`, or if that is NULL receives them into `in`, whatever signals come meanwhile. */
static const char *transfer(const char *out, char *in, size_t size, double deadline)
{
    size_t done = 0;

    while (done < size) {
        ssize_t count = out ? send(link_fd, out + done, size - done, MSG_NOSIGNAL)
                            : recv(link_fd, in + done, size - done, 0);
        if (count > 0) {
            done += (size_t)count;
        } else if (count == 0 || (errno != EINTR && errno != EAGAIN)) {
            return has_answered ? DIED : NOT_STARTED;
        } else {
            struct pollfd wanted;
            double left = deadline - seconds_now();

            if (left <= 0) return STUCK;
            wanted.fd = link_fd;
            wanted.events = out ? POLLOUT : POLLIN;
            poll(&wanted, 1, (int)(left * 1000) + 1);
        }
    }
    return NULL;
}

const char *qtomeapi_link_exchange(const char *frame, size_t size, int seconds, char **reply, size_t *reply_size)
{
    double deadline = seconds_now() + seconds;
    const char *fault;
    int length = 0;

    *reply = NULL;
    if (!link_is_ours() && !open_link()) return NO_RESOURCES;
    fault = transfer(frame, NULL, size, deadline);
    if (!fault) fault = transfer(NULL, (char *)&length, sizeof length, deadline);
    if (!fault && (length <= 0 || length > LONGEST_REPLY)) fault = NOT_STARTED;
    if (!fault && !(*reply = (char *)malloc((size_t)length))) fault = NO_RESOURCES;
    if (!fault) fault = transfer(NULL, *reply, (size_t)length, deadline);
    if (fault) qtomeapi_link_close();
    else has_answered = 1;
    *reply_size = (size_t)length;
    return fault;
}
