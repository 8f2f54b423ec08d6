package testkit

import (
	"os"
	"syscall"
	"unsafe"

	"pgregory.net/rapid"
)

// Fence moves arrays up against pages that fault when touched, so that a stray
// access kills the test binary at the guilty instruction.
type Fence struct {
	t     *rapid.T
	atEnd bool // which end of each array touches a guard page
}

// NewFence returns a fence whose arrays last as long as the test case.
func NewFence(t *rapid.T) *Fence { return &Fence{t, rapid.Bool().Draw(t, "guard the ends")} }

// Guarded returns a guarded copy of values, with the given capacity.
func Guarded[T any](f *Fence, values []T, capacity int) []T {
	page, size := os.Getpagesize(), capacity*int(unsafe.Sizeof(*new(T)))
	inner := (size/page + 1) * page
	memory, err := syscall.Mmap(-1, 0, inner+2*page, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err == nil {
		f.t.Cleanup(func() { _ = syscall.Munmap(memory) })
		err = syscall.Mprotect(memory[page:][:inner], syscall.PROT_READ|syscall.PROT_WRITE)
	}
	if err != nil {
		f.t.Fatal(err)
	}
	at := page
	if f.atEnd {
		at += inner - size
	}
	moved := unsafe.Slice((*T)(unsafe.Pointer(&memory[at])), capacity)
	return moved[:copy(moved, values)]
}

// Guard replaces an array with a guarded copy of just its length.
func Guard[T any](f *Fence, values *[]T) { *values = Guarded(f, *values, len(*values)) }
