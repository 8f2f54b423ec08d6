// Package parallel is the one place where the engine starts goroutines.
package parallel

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// PanicError is a panic that was caught, with the stack of the goroutine that it happened on.
type PanicError struct {
	Value any
	Stack []byte
}

func (p *PanicError) Error() string { return fmt.Sprintf("internal error: %v\n%s", p.Value, p.Stack) }

// Catch calls work, and returns its panic or that of any [FanOut] within it, or else nil.
func Catch(work func()) (caught *PanicError) {
	defer func() {
		switch value := recover().(type) {
		case nil:
		case *PanicError:
			caught = value
		default:
			caught = &PanicError{value, debug.Stack()}
		}
	}()
	work()
	return nil
}

// FanOut calls work with each index below count, all at once, and waits for them. Index 0 runs on
// the caller's goroutine. If any panics, FanOut does so on the caller's goroutine once all have ended.
func FanOut(count int, work func(i int)) {
	var group sync.WaitGroup
	var first atomic.Pointer[PanicError]
	run := func(i int) { first.CompareAndSwap(nil, Catch(func() { work(i) })) }
	for i := 1; i < count; i++ {
		group.Go(func() { run(i) })
	}
	run(0)
	group.Wait()
	if caught := first.Load(); caught != nil {
		panic(caught)
	}
}

// Share calls work with each index below count, on that many cores. Each takes
// the next index when it is free, so a slower one does not hold the others back.
func Share(cores, count int, work func(i int)) {
	var taken atomic.Int64
	FanOut(cores, func(int) {
		for i := int(taken.Add(1)) - 1; i < count; i = int(taken.Add(1)) - 1 {
			work(i)
		}
	})
}

// Cores lets only so many goroutines work at once, so that more jobs than cores share those evenly.
type Cores chan struct{}

// NewCores returns that many, all free.
func NewCores(count int) Cores { return make(Cores, count) }

// Take waits for a core. Those that wait get one in turn.
func (c Cores) Take() { c <- struct{}{} }

// Free gives a core back.
func (c Cores) Free() { <-c }

// Yield hands the caller's core to the job that has waited longest, if any does, and waits for the next.
func (c Cores) Yield() {
	c.Free()
	c.Take()
}

// FanOut is the function of that name, except that each call waits for a core.
func (c Cores) FanOut(count int, work func(i int)) {
	FanOut(count, func(i int) {
		c.Take()
		defer c.Free()
		work(i)
	})
}
