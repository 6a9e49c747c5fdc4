package main

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/reg"
)

// A new CPU runs whatever the generator writes, so tests on it cannot notice an instruction that
// an older one lacks. The generator therefore checks every amd64 instruction itself, against the
// very flags that package cpu tests before it lets the kernel run.

// A processor is the least x86-64 CPU that some code must run on, as the names of its
// cpu.Features. The nil processor has only what every x86-64 CPU has.
type processor []string

var (
	withMULX = processor{"MULX"}                                       // wherever Backend.Uses(cpu.MULX)
	haswell  = processor{"Vector256"}                                  // the back end avx2
	skylake  = processor{"Vector256", "Vector512"}                     // the back end avx512
	iceLake  = processor{"MULX", "Vector256", "Vector512", "Digits52"} // the back end ifma
)

var (
	// oldest is the processor of the instructions being written. Each file starts with nil.
	oldest processor
	// processorOf has that of each instruction that was written before the last restrictTo.
	processorOf = map[*ir.Instruction]processor{}
)

// restrictTo makes the generator fail unless p can run the instructions that follow, up to the
// next call or the end of the file.
func restrictTo(p processor) {
	file, _ := a.Result() // compile reports the error.
	for _, f := range file.Functions() {
		for _, i := range f.Instructions() {
			if _, known := processorOf[i]; !known {
				processorOf[i] = oldest
			}
		}
	}
	oldest = p
}

// checkInstructions needs a file whose registers have been allocated.
func checkInstructions(file *ir.File) error {
	tested, err := testedFlags()
	if err != nil {
		return err
	}
	restrictTo(nil)
	for _, f := range file.Functions() {
		for _, i := range f.Instructions() {
			features := processorOf[i]
			for _, flag := range flagsNeededBy(i) {
				if !slices.ContainsFunc(features, func(feature string) bool { return slices.Contains(tested[feature], flag) }) {
					return fmt.Errorf("%s: %s needs %s, which is not among the flags of %v", f.Name, i.Opcode, flag, features)
				}
			}
		}
	}
	return nil
}

// flagsNeededBy returns the CPU flags that an instruction needs, as golang.org/x/sys/cpu names them.
func flagsNeededBy(i *ir.Instruction) (flags []string) {
	for _, extension := range i.ISA {
		switch extension {
		case "CMOV", "MMX+", "SSE", "SSE2": // Every x86-64 CPU has these.
		case "BMI":
			flags = append(flags, "BMI1")
		case "FMA3":
			flags = append(flags, "FMA")
		default:
			flags = append(flags, extension)
		}
	}
	// The assembler turns to AVX-512's encoding, silently, for a register past the 16th.
	if slices.ContainsFunc(i.Registers(), func(r reg.Register) bool { return r.Kind() == reg.KindVector && r.ID().Index() >= 16 }) {
		flags = append(flags, "AVX512VL")
	}
	return flags
}

// testedFlags returns the flags that package cpu requires for each Feature. It reads them from the
// source of that package's table, so that there is no second list to keep in step.
var testedFlags = sync.OnceValues(func() (map[string][]string, error) {
	source, err := os.ReadFile("../../cpu/features_amd64.go")
	if err != nil {
		return nil, err
	}
	flags := map[string][]string{}
	for _, row := range regexp.MustCompile(`(?m)^\s*(\w+): +x\.Has(\w+(?: && x\.Has\w+)*),\s*$`).FindAllStringSubmatch(string(source), -1) {
		flags[row[1]] = strings.Split(row[2], " && x.Has")
	}
	return flags, nil
})
