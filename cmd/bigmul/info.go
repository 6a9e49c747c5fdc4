package main

import (
	"fmt"
	"io"
	"os"
	"reflect"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/cpu"
)

func newVersionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version",
		Args:  wantArgs(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := fmt.Fprintln(cmd.OutOrStdout(), "bigmul version", version())
			return err
		},
	}
}

func newInfoCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "info",
		Short:   "Show the version, CPU, back end, threads, memory and thresholds",
		Example: "  bigmul info\n  " + cpu.Variable + "=portable bigmul info",
		Args:    wantArgs(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := io.WriteString(cmd.OutOrStdout(), info())
			return err
		},
	}
}

func info() string {
	var available []string
	for _, backend := range cpu.Available() {
		available = append(available, backend.String())
	}
	var t table
	t.add("version", fmt.Sprintf("%s (%s, %s/%s)", version(), runtime.Version(), runtime.GOOS, runtime.GOARCH))
	t.add("cpu", cpuName())
	t.add("back end", cpu.Active().String())
	t.add("available", strings.Join(available, ", "))
	t.add("threads", fmt.Sprint(runtime.GOMAXPROCS(0)))
	for _, limit := range memlimit.Limits() {
		t.add("memory", fmt.Sprintf("%v (%s)", limit.Size, limit.Name))
	}
	t.add("thresholds", "the size in limbs or coefficients at which each method starts")
	for group, thresholds := range reflect.ValueOf(*mul.Serial.Tuning).Fields() {
		t.add("  "+strings.ToLower(group.Name), strings.Trim(fmt.Sprintf("%+v", thresholds), "{}"))
	}
	return t.String()
}

func version() string {
	if build, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(build.Main.Version, "v") {
		return build.Main.Version
	}
	return "devel"
}

// cpuName returns the processor's model where the system tells it, and
// otherwise its architecture.
func cpuName() string {
	description, _ := os.ReadFile("/proc/cpuinfo")
	for line := range strings.Lines(string(description)) {
		if key, name, ok := strings.Cut(line, ":"); ok && strings.TrimSpace(key) == "model name" {
			return strings.TrimSpace(name)
		}
	}
	if name := os.Getenv("PROCESSOR_IDENTIFIER"); name != "" {
		return name
	}
	return runtime.GOARCH
}
