/* Sends a trap through the command. Run it in your project's folder: ./alarm HOST TEXT */
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

/* Gives 0 if the trap was sent. No shell is involved, so the text needs no quoting. */
static int send_alarm(const char *host, const char *text)
{
    int status;
    pid_t child = fork();
    if (child == 0) {
        execl("node_modules/.bin/qtome", "qtome", "trap", "-v2c", host, "", "1.3.6.1.4.1.32473.0.1",
              "1.3.6.1.4.1.32473.1.0", "s", text, (char *)NULL);
        perror("qtome");
        _exit(127);
    }
    return child > 0 && waitpid(child, &status, 0) == child && status == 0 ? 0 : -1;
}

int main(int argc, char **argv)
{
    if (argc == 3) return send_alarm(argv[1], argv[2]) != 0;
    fputs("Usage: alarm HOST TEXT\n", stderr);
    return 64;
}
