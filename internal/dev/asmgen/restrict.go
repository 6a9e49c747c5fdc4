package main

import (
	"fmt"
	"slices"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/reg"
)

// A processor is the oldest x86-64 CPU that a file of kernels must run on. A newer
// one runs whatever the generator writes, so tests there cannot notice a slip.
type processor struct {
	name       string
	extensions []string // by avo's names
	// The assembler turns to AVX-512's encoding, silently, for a register past the 16th.
	vectorRegisters reg.Index
}

var (
	haswell = processor{"Haswell", []string{"CMOV", "MMX+", "SSE", "SSE2", "AVX", "AVX2", "FMA3", "BMI2"}, 16}
	skylake = processor{"Skylake", append([]string{"AVX512F", "AVX512BW", "AVX512DQ", "AVX512VL"}, haswell.extensions...), 32}
)

// oldest is the processor of the file being written, or nil if it has named none.
var oldest *processor

// restrictTo makes the generator fail unless p can run the file being written.
func restrictTo(p processor) { oldest = &p }

// check needs a file whose registers have been allocated.
func (p *processor) check(file *ir.File) error {
	for _, f := range file.Functions() {
		for _, i := range f.Instructions() {
			for _, extension := range i.ISA {
				if !slices.Contains(p.extensions, extension) {
					return fmt.Errorf("%s: %s needs %s, which %s lacks", f.Name, i.Opcode, extension, p.name)
				}
			}
			for _, r := range i.Registers() {
				if r.Kind() == reg.KindVector && r.ID().Index() >= p.vectorRegisters {
					return fmt.Errorf("%s: %s uses %s, which %s lacks", f.Name, i.Opcode, r.Asm(), p.name)
				}
			}
		}
	}
	return nil
}
