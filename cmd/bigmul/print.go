package main

import (
	"io"
	"math"
	"math/big"
	"strconv"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/output"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/verify"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/scratch"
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

// printList prints count numbers of that many bits in all, one a line. No numbers
// are a pair of brackets, since an empty file is not read as a list.
func (j *job) printList(count int, bits float64, appendNumber func(text []byte, i int) []byte) error {
	if count == 0 {
		return j.print([]byte("[]"))
	}
	const extra = 3 // a sign, a first digit and a newline
	text := scratch.Lasting[byte](int(bits/math.Log2(float64(j.base))) + extra*count)[:0]
	for i := range count {
		if j.engine.Team.Check(); i%256 == 0 {
			j.progress.Report(radix.Phase, float64(i)/float64(count))
		}
		text = append(appendNumber(text, i), '\n')
	}
	return j.print(text[:len(text)-1])
}

func (j *job) printIntegers(numbers []*big.Int) error {
	bits := 0.0
	for _, x := range numbers {
		bits += float64(x.BitLen())
	}
	return j.printList(len(numbers), bits, func(text []byte, i int) []byte {
		return radix.Append(j.engine, text, numbers[i], j.base, nil)
	})
}

// printResidues prints numbers below m.
func (j *job) printResidues(numbers []uint64, m uint64) error {
	const strconvBases = 36
	var x big.Int
	return j.printList(len(numbers), float64(len(numbers))*math.Log2(float64(m)), func(text []byte, i int) []byte {
		if j.base <= strconvBases {
			return strconv.AppendUint(text, numbers[i], j.base)
		}
		return x.SetUint64(numbers[i]).Append(text, j.base)
	})
}
