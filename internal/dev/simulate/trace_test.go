package main

import (
	"bufio"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestTraceKeepsOneThreadBetweenMarks(t *testing.T) {
	p := parseProgram(`
Disassembly of section .text:

0000000000000010 <main.mark>:
      10:      	ret

0000000000000020 <main.work>:
      20:      	mul	x0, x1, x2
      24:      	b.gt	0x20 <main.work>
      28:      	bl	0x10 <main.mark>
`)
	const log = `Trace 0: 0x7f00 [00/20/01/02] main.work
Trace 0: 0x7f00 [00/10/01/02] main.mark
Trace 0: 0x7f00 [00/20/01/02] main.work
Trace 1: 0x7f00 [00/20/01/02] main.work
Trace 0: 0x7f00 [00/30/01/02] runtime.morestack.abi0
Trace 0: 0x7f00 [00/40/01/02] runtime.newstack
Trace 0: 0x7f00 [00/50/01/02] gogo
Trace 0: 0x7f00 [00/24/01/02] main.work
Trace 0: 0x7f00 [00/28/01/02] main.work
Trace 0: 0x7f00 [00/10/01/02] main.mark
Trace 0: 0x7f00 [00/20/01/02] main.work
`
	got := map[int][]string{}
	require.NoError(t, p.follow(bufio.NewScanner(strings.NewReader(log)), func(number int, instructions []string) error {
		got[number] = instructions
		return nil
	}))
	require.Equal(t, map[int][]string{0: {"mul\tx0, x1, x2", "b.gt\t.", "b\t."}}, got)
}

func TestSampleComesFromTheMiddle(t *testing.T) {
	run := strings.Split("abcde", "")
	for n, want := range map[int]string{0: "abcde", 1: "c", 3: "bcd", 9: "abcde"} {
		require.Equal(t, want, strings.Join(middle(run, n), ""))
	}
}
