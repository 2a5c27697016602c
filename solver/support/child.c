#include "solver/support/child.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "solver/support/budget.h"

static void exit_overgrown(void) {
    _exit(CHILD_OVERGROWN);
}

static void detach(int *socket) {
    memory_on_exhaustion(exit_overgrown);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    *socket = fcntl(*socket, F_DUPFD, STDERR_FILENO + 1);
    int nowhere = open("/dev/null", O_RDWR);
    for (int standard = 0; standard <= STDERR_FILENO; standard++)
        if (dup2(nowhere, standard) < 0) close(standard);
}

pid_t child_start(int *socket) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0) return -1;
    pid_t pid = fork();
    *socket = ends[pid == 0];
    close(ends[pid != 0]);
    if (pid < 0) close(*socket);
    if (pid == 0) detach(socket);
    if (pid > 0) fcntl(*socket, F_SETFL, O_NONBLOCK);
    return pid;
}

bool child_await(int socket, short events, double deadline) {
    for (double left; (left = deadline - budget_clock()) > 0;)
        if (poll(&(struct pollfd){socket, events, 0}, 1, left < 1 ? 1 + (int)(1000 * left) : 1000) >
            0)
            return true;
    return false;
}

int child_end(pid_t pid, int socket) {
    int status = 0;
    kill(pid, SIGKILL);
    while (waitpid(pid, &status, 0) < 0 && errno == EINTR) continue;
    close(socket);
    return status;
}
