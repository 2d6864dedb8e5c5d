// Package reentry reports whether a goroutine is inside a callback of some owner, such as
// a database whose lock is held during the callback.
//
// Go gives a goroutine no identity, and recording one would slow every call. But the
// stack already has the answer: each callback runs under a frame of [Guard.Call], whose
// first argument identifies the owner. So a call costs only that frame, and only a
// goroutine that is about to wait for a lock has to examine its stack.
package reentry

import (
	"bytes"
	"fmt"
	"runtime"
	"slices"
	"sync"
)

// A Guard stands for one owner. It must lie on the heap, and must not be copied.
type Guard struct {
	_ byte // so that each has an address of its own
}

// Call runs f as a callback of g.
//
//go:noinline
func (g *Guard) Call(f func()) {
	f()
	runtime.KeepAlive(g) // a stack trace is exact only about arguments that are still in use
}

// returnAddress is what a frame of Call looks like to [runtime.Callers].
var returnAddress = sync.OnceValue(func() uintptr {
	var pc [1]uintptr
	new(Guard).Call(func() { runtime.Callers(2, pc[:]) })
	return pc[0]
})

// Inside reports whether this goroutine is in a callback of g. A true result is always
// right. A false result is wrong in two cases: if the frame is more than 50 frames from
// both ends of the stack, so that a stack trace leaves it out, or if the caller was
// deferred by a callback that is now panicking.
func (g *Guard) Inside() bool {
	if !insideAny() {
		return false
	}
	frame, _ := runtime.CallersFrames([]uintptr{returnAddress()}).Next()
	return bytes.Contains(withoutUnwound(trace()), fmt.Appendf(nil, "\n%s(%p, ", frame.Function, g))
}

// withoutUnwound drops the frames below a panic or a Goexit. They stay on the stack while
// deferred calls run, though their locks may have been released. The frames that a trace
// leaves out could hide a panic, so what follows those is dropped too if there is one.
func withoutUnwound(trace []byte) []byte {
	if isUnwinding() {
		trace, _, _ = bytes.Cut(trace, []byte("\n..."))
	}
	trace, _, _ = bytes.Cut(trace, []byte("\npanic("))
	trace, _, _ = bytes.Cut(trace, []byte("\nruntime.Goexit("))
	return trace
}

// isUnwinding reports whether a panic or a Goexit is anywhere on the stack.
func isUnwinding() bool {
	pcs := make([]uintptr, 256)
	for runtime.Callers(0, pcs) == len(pcs) {
		pcs = make([]uintptr, 2*len(pcs))
	}
	return slices.ContainsFunc(pcs, func(pc uintptr) bool {
		name := runtime.FuncForPC(pc - 1).Name() // a return address lies just after its call
		return name == "runtime.gopanic" || name == "runtime.Goexit"
	})
}

// insideAny is far cheaper than a trace, but cannot tell one owner from another.
func insideAny() bool {
	const tracedFrames = 100
	var pcs [tracedFrames]uintptr
	n := runtime.Callers(2, pcs[:])
	return n == len(pcs) || slices.Contains(pcs[:n], returnAddress())
}

func trace() []byte {
	for size := 8 << 10; ; size *= 2 {
		text := make([]byte, size)
		if n := runtime.Stack(text, false); n < size {
			return text[:n]
		}
	}
}
