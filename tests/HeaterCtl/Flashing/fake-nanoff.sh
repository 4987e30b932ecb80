#!/bin/sh
# Stands in for nanoff 2.5.162 and 3.0.0-preview.1, with the behaviour of their source. It needs nothing on the PATH.
# Its state is the files beside it, which FakeNanoff.cs describes.
here=${0%/*}
read -r major < "$here/major"
read -r runtime < "$here/runtime"

# It is built for .NET 8, and this PC has only .NET 10.
if [ "$DOTNET_ROLL_FORWARD" != Major ] || [ -e "$here/wont-start" ]; then
    printf 'You must install or update .NET to run this application.\n\nApp: /tools/.store/nanoff/2.5.162/nanoff\n' >&2
    printf "Framework: 'Microsoft.NETCore.App', version '8.0.0' (x64)\n" >&2
    exit 150
fi

if [ "$1" = --version ]; then
    case $major in
        2) echo "nanoff 2.5.162+0123abcd" >&2 ;;
        3) echo ".NET nanoFramework Firmware Flasher v3.0.0-preview.1+0123abcd" ;;
        *) echo "nanoff $major" >&2 ;;
    esac
    exit 0
fi

verbosity=n

# Below normal verbosity an error is a bare code. Unix keeps one byte of the status.
fail() {
    case $verbosity in
        n) echo "Error E$1: Something failed. ($2)" ;;
        m) echo "E$1" ;;
    esac
    exit $(($1 % 256))
}

prefix=--
if [ "$major" = 3 ]; then
    prefix=
    case $1 in
        details | flash | deploy) job=$1 ;;
        *) fail 9000 "not a verb" ;;
    esac
    shift
fi

while [ $# -gt 0 ]; do
    case $major:$1 in
        2:--devicedetails) job=details ;;
        2:--update) job=flash ;;
        2:--deploy) job=deploy ;;
        2:--nanodevice) debugger=yes ;;
        ?:"$prefix"masserase) erase=" masserase" ;;
        ?:"$prefix"suppressnanoffversioncheck) ;;
        ?:"$prefix"platform) platform=$2; shift ;;
        ?:"$prefix"serialport) port=$2; shift ;;
        ?:"$prefix"image) image=$2; shift ;;
        ?:"$prefix"fwversion) wanted=$2; shift ;;
        ?:"$prefix"verbosity) verbosity=$2; shift ;;
        *) fail 9000 "unknown: $1" ;;
    esac
    shift
done

# Version 3 talks to the debugger whenever no platform is named.
if [ "$major" = 3 ] && [ -z "$platform" ]; then
    debugger=yes
fi

echo "$job${wanted:+ $wanted}$erase" >> "$here/calls"

# The first word of the file JOB.faults is what goes wrong this time.
if [ -e "$here/$job.faults" ]; then
    read -r fault later < "$here/$job.faults"
    echo "$later" > "$here/$job.faults"
fi

case $fault in
    hang) exec /bin/sleep 60 ;;
    crash) echo "Unhandled exception. System.TypeLoadException" >&2; exit 134 ;;
    E*) fail "${fault#E}" "a fault" ;;
esac

case $job in
    details)
        # A port that is missing or busy looks just like a blank board.
        if [ -z "$runtime" ] || [ "$fault" = silent ] || [ ! -e "$port" ] || [ -z "$debugger" ]; then
            fail 2001 "Couldn't connect to specified nano device."
        fi

        case $fault in
            half) fail 2001 "Couldn't retrieve device details from nano device." ;;
            invalid) echo "DeviceInfo is not valid!"; exit 0 ;;
        esac
        read -r checksum < "$here/runtime-$runtime"
        printf 'Firmware build Info:\n  CLR Version: %s\n  Compiler:    GNU ARM GCC v13.2.0\n\n' "$runtime"
        printf 'Assemblies:\n  mscorlib, 1.17.11.0\n\nNative Assemblies:\n  mscorlib v100.5.0.24, checksum %s\n' "$checksum"
        ;;
    flash)
        [ "$platform" = esp32 ] && [ -z "$debugger" ] || fail 9000 "wrong platform"
        [ -e "$port" ] || fail 4005 "no port"
        [ -n "$wanted" ] || read -r wanted < "$here/newest"
        [ -e "$here/runtime-$wanted" ] || fail 9005 "no such version"

        # Version 2 moves the cursor up a row, which throws on a pipe.
        if [ "$major" = 2 ] && [ "$verbosity" = n ] && [ ! -t 1 ]; then
            fail 4000 "top ('-1') must be a non-negative value."
        fi

        # Any version is written, older or not, and the deployment stays.
        echo "$wanted" > "$here/runtime"
        [ -z "$erase" ] || : > "$here/firmware"
        ;;
    deploy)
        # Without the debugger it writes to an address that the board does not load from.
        [ -n "$debugger" ] || exit 0
        [ -n "$runtime" ] && [ -e "$image" ] || fail 2002 "no device"
        : > "$here/firmware"
        if [ "$fault" = write ]; then
            # Below normal verbosity, a failed write ends as a success.
            [ "$verbosity" = n ] || exit 0
            fail 2002 "failed"
        fi

        echo new > "$here/firmware"
        ;;
esac
exit 0
