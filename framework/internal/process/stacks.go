package process

import (
	"slices"
	"strings"
)

// This file reads the stack dumps of Go and of Python's faulthandler.

func hasPrefix(line string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(line, prefix) })
}

func announcesCrash(line string) bool {
	return hasPrefix(line, "panic: ", "fatal error: ", "SIGSEGV: ", "SIGABRT: ", "Fatal Python error: ")
}

func startsStack(line string) bool {
	return strings.HasPrefix(line, "goroutine ") && strings.HasSuffix(line, "]:") || hasPrefix(line, "Thread 0x", "Current thread 0x")
}

// isSession reports whether a frame is where one of the SDKs calls an author's code.
func isSession(line string) bool {
	// Plugins that were built with an older SDK have their sessions in package sdk.
	frames := []string{"/server.(*service).", "/server.(*player).", "/sdk.(*server).", "/sdk.(*player).", "/hhsdk/_play.py"}
	return slices.ContainsFunc(frames, func(frame string) bool { return strings.Contains(line, frame) }) ||
		strings.Contains(line, "/hhsdk/_server.py") && strings.HasSuffix(line, " in _run_engine")
}

// componentStack returns the stack of the thread that runs a component, or nil.
func componentStack(dump []string) []string {
	for start := slices.IndexFunc(dump, isSession); start >= 0; start-- {
		if startsStack(dump[start]) {
			return stackAt(dump, start)
		}
	}
	return nil
}

// crashedStack returns the stack of the thread that crashed, or nil.
func crashedStack(dump []string) []string {
	start := slices.IndexFunc(dump, func(line string) bool { return hasPrefix(line, "goroutine ", "Current thread") })
	if start < 0 {
		return nil
	}
	return stackAt(dump, start)
}

// stackAt returns one stack of a dump, down to where the SDK called in.
func stackAt(dump []string, start int) []string {
	stack := dump[start:min(len(dump), start+tailLines)]
	if end := slices.IndexFunc(stack[1:], func(line string) bool { return startsStack(line) || isSession(line) }); end > 0 {
		return stack[:1+end]
	}
	return stack
}
