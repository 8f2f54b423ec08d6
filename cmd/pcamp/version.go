package main

import (
	"cmp"
	"fmt"
	"runtime"
	"strings"

	"github.com/klauspost/cpuid/v2"
	"github.com/spf13/cobra"

	"github.com/pcamp-solver/pcamp/engine/sgs"
	"github.com/pcamp-solver/pcamp/internal/machine"
)

// release is set by the linker in "make dist".
var release string

func version() string { return cmp.Or(release, machine.Build()) }

func newVersionCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "version",
		Short:   "Print the version, and the kernels that this CPU runs",
		Example: "  pcamp version",
		Args:    takes(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := fmt.Fprintf(cmd.OutOrStdout(), "pcamp %s\nbuilt: %s %s/%s\ncpu: %s\nkernels: %s\n",
				version(), runtime.Version(), runtime.GOOS, runtime.GOARCH,
				cmp.Or(cpuid.CPU.BrandName, "unknown"), strings.Trim(fmt.Sprint(sgs.Kernels()), "[]"))
			return err
		},
	}
}
