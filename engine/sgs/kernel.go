package sgs

import "github.com/pcamp-solver/pcamp/engine/internal/list/kernel"

// Kernel names an implementation of the decoder. All give the same schedules.
type Kernel string

// The kernels. The empty name means Auto.
const (
	Auto     Kernel = "auto"     // the fastest that this CPU runs
	Go       Kernel = "go"       // portable Go
	AVX2     Kernel = "avx2"     // needs AVX2, BMI1, BMI2 and LZCNT
	AVX512   Kernel = "avx512"   // needs AVX-512 F, BW, DQ and VL as well
	Textbook Kernel = "textbook" // the untuned yardstick for benchmarks
)

// Kernels returns the kernels that this CPU and build can run: Textbook first, the fastest last.
func Kernels() []Kernel {
	var kernels []Kernel
	for _, k := range kernel.Available() {
		kernels = append(kernels, Kernel(k))
	}
	return kernels
}

// ParseKernel returns the kernel of that name. An unknown one, or one that
// cannot run here, is an error.
func ParseKernel(name string) (Kernel, error) {
	if _, err := kernel.Resolve(kernel.Kind(name)); err != nil {
		return "", err
	}
	return Kernel(name), nil
}
