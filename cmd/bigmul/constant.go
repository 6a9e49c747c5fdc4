package main

import (
	"math/big"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/verify"
	"github.com/bigmul/bigmul/internal/arith/constant"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/work"
)

// A constantJob prints the digits of a real number.
type constantJob struct {
	value constant.Constant
	// check tells, by an independent route, whether fixed is the number times 2^bits to within
	// constant.Slack.
	check func(c *verify.Checker, fixed *big.Int, bits uint64, p work.Progress) error
	// peak is the memory that value takes, in bytes for each byte of its result.
	peak float64

	// operandNeed is the memory for an operand, and for the work on a whole part of its size.
	operandNeed memlimit.Bytes
}

// print prints as many digits after the point as arg says.
func (c constantJob) print(j *job, arg string) error {
	count, err := input.Count("count", arg)
	if err != nil {
		return err
	}
	var text radix.Stream
	defer text.Release()
	check, err := c.expand(j, &text, count, j.holdsText())
	if err != nil {
		return err
	}
	return j.printNumber(&text, check)
}

// whole returns the text that print would write, without its newline.
func (c constantJob) whole(j *job, count uint64) ([]byte, error) {
	var text radix.Stream
	defer text.Release()
	check, err := c.expand(j, &text, count, true)
	if err != nil {
		return nil, err
	}
	whole := text.Append(nil)
	return whole, j.checkText(check, whole)
}

// expand admits the job and sets text. With --verify it checks the number in binary, and returns
// the check that its text must still pass.
func (c constantJob) expand(j *job, text *radix.Stream, count uint64, holdsText bool) (check *verify.TextCheck, err error) {
	if err := j.admit(c.operandNeed + j.constantNeed(float64(count), c.peak, holdsText)); err != nil {
		return nil, err
	}
	digits := int(count) // admit refuses more bytes than an int can count.
	var audit constant.Audit
	if j.checker != nil {
		audit = func(w constant.Witness) (err error) {
			j.progress.Report(verify.Phase, 0)
			if check, err = j.checker.Expansion(w, digits, j.base); err != nil {
				return err
			}
			return c.check(j.checker, w.Fixed, w.Bits, j.progress.Report)
		}
	}
	err = c.value.Expand(j.engine, text, digits, j.base, audit, j.progress.Report)
	return check, err
}
