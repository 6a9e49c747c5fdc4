package main

import (
	"flag"
	"fmt"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

var assembler = flag.String("llvm-mc", "", "the `command` that runs LLVM's assembler, such as llvm-mc-19")

func arm64Assembly(t *testing.T) (text string) {
	for path, generate := range arm64Outputs {
		assembly, err := compile("arm64", generate)
		if err != nil {
			t.Fatalf("%s: %v", path, err)
		}
		text += string(assembly)
	}
	return text
}

func TestEncodingsAgreeWithAnAssembler(t *testing.T) {
	if *assembler == "" {
		t.Skip("this needs an assembler for arm64: name it with -llvm-mc")
	}
	text := arm64Assembly(t)
	words := regexp.MustCompile(`WORD +\$0x(\w{8}) // (.*)`).FindAllStringSubmatch(text, -1)
	if len(words) == 0 || len(words) != strings.Count(text, "WORD") {
		t.Fatalf("%d of %d words have an instruction beside them", len(words), strings.Count(text, "WORD"))
	}
	var source, complaints strings.Builder
	for _, word := range words {
		fmt.Fprintln(&source, word[2])
	}
	// With no features named, the assembler accepts only ARMv8.0.
	command := exec.Command(*assembler, "-triple=aarch64", "-show-encoding")
	command.Stdin, command.Stderr = strings.NewReader(source.String()), &complaints
	listing, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", *assembler, err, &complaints)
	}
	encodings := regexp.MustCompile(`encoding: \[0x(..),0x(..),0x(..),0x(..)\]`).FindAllStringSubmatch(string(listing), -1)
	if len(encodings) != len(words) {
		t.Fatalf("%d instructions gave %d encodings", len(words), len(encodings))
	}
	for i, bytes := range encodings {
		if want := bytes[4] + bytes[3] + bytes[2] + bytes[1]; words[i][1] != want {
			t.Fatalf("%s is encoded as %s, want %s", words[i][2], words[i][1], want)
		}
	}
}

// Emulating Linux cannot show a use of R18, which only macOS and Windows reserve.
func TestReservedRegistersAreLeftAlone(t *testing.T) {
	if line := regexp.MustCompile(`.*\b(R18|R2[6-9]|R30|g)\b.*`).FindString(arm64Assembly(t)); line != "" {
		t.Fatalf("a reserved register is used in %q", line)
	}
}
