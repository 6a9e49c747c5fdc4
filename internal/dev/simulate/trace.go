package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"strconv"
	"strings"
)

// trace runs this program under qemu with the given arguments, and calls visit with
// the instructions between each pair of marks.
func trace(arguments []string, visit func(number int, instructions []string) error) error {
	folder, err := os.MkdirTemp("", "simulate")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	binary := filepath.Join(folder, "traced")
	self, _ := debug.ReadBuildInfo()
	build := exec.Command("go", "build", "-o", binary, self.Path)
	build.Env = append(os.Environ(), "GOOS=linux", "GOARCH=arm64", "CGO_ENABLED=0")
	if _, err := output(build); err != nil {
		return err
	}
	listing, err := output(exec.Command("llvm-objdump-19", "-d", "--no-show-raw-insn", binary))
	if err != nil {
		return err
	}

	// With one instruction in a block and no block chained to the next, qemu logs them all.
	options := []string{"-singlestep", "-d", "exec,nochain", "-D", "/dev/stdout", binary, "-traced"}
	qemu := exec.Command("qemu-aarch64", append(options, arguments...)...)
	qemu.Env, qemu.Stderr = append(os.Environ(), "GOGC=off", "GODEBUG=asyncpreemptoff=1"), os.Stderr
	log, err := qemu.StdoutPipe()
	if err != nil {
		return err
	}
	if err := qemu.Start(); err != nil {
		return err
	}
	if err := parseProgram(listing).follow(bufio.NewScanner(log), visit); err != nil {
		return errors.Join(err, qemu.Process.Kill())
	}
	return qemu.Wait()
}

// output runs a command, and puts what it complains of into the error.
func output(command *exec.Cmd) (string, error) {
	var complaints bytes.Buffer
	command.Stderr = &complaints
	text, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", command.Args[0], err, &complaints)
	}
	return string(text), nil
}

// A program is a disassembly, in the form that llvm-mca reads.
type program struct {
	instructions map[uint64]string
	mark         uint64
}

var (
	// llvm-mca follows no branch, so any target will do.
	target = regexp.MustCompile(`0x\w+ <.*`)
	// It charges a hundred cycles for a call, as it cannot see the callee. Here it can.
	call = regexp.MustCompile(`^(bl|blr)\t.*`)
)

func parseProgram(listing string) program {
	p := program{instructions: map[uint64]string{}}
	for line := range strings.Lines(listing) {
		first, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		address, err := strconv.ParseUint(strings.TrimSuffix(first, ":"), 16, 64)
		switch rest = strings.TrimSpace(rest); {
		case err != nil:
		case rest == "<"+markSymbol+">:":
			p.mark = address
		default:
			p.instructions[address] = call.ReplaceAllString(target.ReplaceAllString(rest, "."), "b\t.")
		}
	}
	return p
}

// follow reads lines of the form "Trace THREAD: HOST [BASE/ADDRESS/FLAGS/FLAGS] NAME".
//
// It leaves out the scheduler's work, from morestack until gogo resumes the goroutine. Everything
// takes so long under qemu that the runtime would preempt even the shortest product.
func (p program) follow(log *bufio.Scanner, visit func(number int, instructions []string) error) error {
	var marked string // the thread that is between two marks
	var instructions []string
	preempted := false
	for number := 0; log.Scan(); {
		thread, rest, _ := strings.Cut(log.Text(), ":")
		_, rest, _ = strings.Cut(rest, "/")
		rest, _, _ = strings.Cut(rest, "/")
		address, err := strconv.ParseUint(rest, 16, 64)
		switch {
		case err != nil:
		case address == p.mark && marked == "":
			marked, instructions = thread, nil
		case address == p.mark:
			if err := visit(number, instructions); err != nil {
				return err
			}
			marked, number = "", number+1
		case thread != marked:
		case strings.Contains(log.Text(), "] runtime.morestack"):
			preempted = true
		case strings.HasSuffix(log.Text(), "] gogo"):
			preempted = false
		case !preempted:
			instructions = append(instructions, p.instructions[address])
		}
	}
	return log.Err()
}

var totalCycles = regexp.MustCompile(`Total Cycles: +(\d+)`)

// cycles returns how long llvm-mca's model of a core takes to run the instructions once.
func cycles(core string, instructions []string) (int, error) {
	// The model of Neoverse N1 lacks atomic instructions, of which a product has a handful.
	mca := exec.Command("llvm-mca-19", "-mtriple=aarch64", "-mcpu="+core, "-iterations=1",
		"-all-views=false", "-summary-view", "-skip-unsupported-instructions=lack-sched")
	mca.Stdin = strings.NewReader(strings.Join(instructions, "\n"))
	summary, err := output(mca)
	if err != nil {
		return 0, err
	}
	total := totalCycles.FindStringSubmatch(summary)
	if total == nil {
		return 0, fmt.Errorf("llvm-mca gave no total for %s:\n%s", core, summary)
	}
	return strconv.Atoi(total[1])
}
