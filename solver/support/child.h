// Child processes, for the work of Z3 that nothing but a signal can stop.
#pragma once

#include <stdbool.h>
#include <sys/types.h>

enum { CHILD_OVERGROWN = 3, CHILD_WATCH_MILLISECONDS = 10 }; // an exit status, and an interval

// Forks. Both processes get their end of a socket, and the child has no standard streams.
pid_t child_start(int *socket);

// Waits for `events` of poll. False once the deadline, on budget_clock, has passed.
bool child_await(int socket, short events, double deadline);

// Kills the child if it still runs, and closes the socket. Gives the status of waitpid.
int child_end(pid_t pid, int socket);
