// Preloaded into heaterctl, this gives a pseudo-terminal the DTR and RTS of a USB adapter on Linux: each open turns both on.
// Each state that a program then sets is added to the file $LINES_LOG.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>

static int lines;

int ioctl(int file, unsigned long request, ...)
{
    va_list rest;
    va_start(rest, request);
    int *bits = va_arg(rest, int *);
    va_end(rest);

    switch (request)
    {
    case TIOCMGET:
        *bits = lines;
        return 0;
    case TIOCMSET:
        lines = *bits;
        break;
    case TIOCMBIS:
        lines |= *bits;
        break;
    case TIOCMBIC:
        lines &= ~*bits;
        break;
    case TIOCEXCL:
        // .NET asks for this straight after it opens a port.
        lines = TIOCM_DTR | TIOCM_RTS;
        // fall through
    default:
        return ((int (*)(int, unsigned long, ...))dlsym(RTLD_NEXT, "ioctl"))(file, request, bits);
    }

    FILE *log = fopen(getenv("LINES_LOG"), "a");
    fprintf(log, "DTR %s, RTS %s\n", lines & TIOCM_DTR ? "on" : "off", lines & TIOCM_RTS ? "on" : "off");
    fclose(log);
    return 0;
}
