// Package machine names what a measurement ran on.
package machine

import (
	"cmp"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/klauspost/cpuid/v2"
)

// CPU returns the processor's name, or its architecture where it gives none.
func CPU() string { return cmp.Or(strings.TrimSpace(cpuid.CPU.BrandName), runtime.GOARCH) }

// Cores returns the number of physical cores that this process may use. Two
// threads of one core would slow each other, and spoil both their times.
func Cores() int {
	return min(runtime.GOMAXPROCS(0), max(1, runtime.NumCPU()/max(1, cpuid.CPU.ThreadsPerCore)))
}

// Build returns the version that the Go toolchain stamped into the program.
func Build() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
