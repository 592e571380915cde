/*
 * The linker sends the runtime's calls here, so that the host's signals stay the host's. The runtime wants them for two things.
 * A null pointer would become an exception; now it is a crash, as in any plug-in. And a collection would interrupt the audio thread;
 * now it waits for the block to end.
 */
#include <pthread.h>
#include <signal.h>

int __real_sigaction(int number, const struct sigaction *action, struct sigaction *previous);

int __wrap_sigaction(int number, const struct sigaction *action, struct sigaction *previous)
{
    (void)action;
    return __real_sigaction(number, 0, previous);
}

void (*__wrap_signal(int number, void (*handler)(int)))(int)
{
    (void)number, (void)handler;
    return SIG_DFL;
}

int __wrap_pthread_kill(pthread_t thread, int number)
{
    (void)thread, (void)number;
    return 0;
}
