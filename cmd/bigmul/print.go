package main

import (
	"io"
	"math/big"
	"strconv"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/output"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/verify"
	"github.com/bigmul/bigmul/internal/arith/radix"
)

// printInteger prints x, after the given check of it and one of its text.
func (j *job) printInteger(x *big.Int, check func(*verify.Checker) error) error {
	if err := j.check(check); err != nil {
		return err
	}
	text := radix.Append(j.engine, nil, x, j.base, j.progress.Report)
	if err := j.check(func(c *verify.Checker) error { return c.Text(x, j.base, text) }); err != nil {
		return err
	}
	return j.print(text)
}

// print writes the result and a newline. With --summary, standard output gets
// the summary instead, and a file still gets the result.
func (j *job) print(text []byte) error {
	if !j.destination.Replaces() {
		j.progress.Hide() // the result may be on its way to the same terminal
	}
	if !j.summary || j.output != "-" {
		if err := j.destination.Write(j.ctx, text, j.progress.Report); err != nil {
			return err
		}
	}
	if !j.summary {
		return nil
	}
	j.progress.Report("hashing", 0)
	summary := summarize(text)
	j.progress.Hide()
	j.engine.Team.Check()
	_, err := io.WriteString(j.stdout, summary)
	return output.WriteError(output.Standard, err)
}

// printList prints count numbers, one a line, and never holds the whole text. No
// numbers are a pair of brackets, since an empty file is not read as a list.
func (j *job) printList(count int, appendNumber func(text []byte, i int) []byte) error {
	if count == 0 {
		return j.print([]byte("[]"))
	}
	if !j.destination.Replaces() {
		j.progress.Hide()
	}
	const pieceBytes = 1 << 18 // fit the processor's cache
	return j.destination.WritePieces(j.ctx, func(yield func([]byte) bool) {
		j.progress.Report(output.Phase, 0)
		var text []byte
		for i := range count - 1 {
			if text = append(appendNumber(text, i), '\n'); len(text) >= pieceBytes {
				j.progress.Report(output.Phase, float64(i)/float64(count))
				if !yield(text) {
					return
				}
				text = text[:0]
			}
		}
		yield(appendNumber(text, count-1))
	})
}

func (j *job) printIntegers(numbers []*big.Int) error {
	return j.printList(len(numbers), func(text []byte, i int) []byte {
		return radix.Append(j.engine, text, numbers[i], j.base, nil)
	})
}

func (j *job) printResidues(numbers []uint64) error {
	const strconvBases = 36
	var x big.Int
	return j.printList(len(numbers), func(text []byte, i int) []byte {
		if j.base <= strconvBases {
			return strconv.AppendUint(text, numbers[i], j.base)
		}
		return x.SetUint64(numbers[i]).Append(text, j.base)
	})
}
