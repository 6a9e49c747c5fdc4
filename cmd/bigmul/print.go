package main

import (
	"io"
	"math/big"
	"slices"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/output"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/verify"
	"github.com/bigmul/bigmul/internal/arith/radix"
)

// printInteger prints x, after the given check of it and one of its text.
func (j *job) printInteger(x *big.Int, check func(*verify.Checker) error) error {
	if err := j.check(check); err != nil {
		return err
	}
	var text radix.Stream
	defer text.Release()
	text.SetInt(j.engine, x, j.base, j.progress.Report)
	if j.checker == nil {
		return j.printNumber(&text, nil)
	}
	return j.printNumber(&text, j.checker.Integer(x, j.base))
}

// writesResult reports whether the result itself is wanted. With --summary, standard output gets
// the summary instead, and a file still gets the result.
func (j *job) writesResult() bool { return !j.summary || j.output != "-" }

// holdsText reports whether a number's whole text is made before any is written. What has gone to
// a stream cannot be taken back if --verify then finds a fault, whereas a draft can.
func (j *job) holdsText() bool { return j.verify && j.writesResult() && !j.destination.Replaces() }

// printNumber prints a number as its digits are made, with a newline. check may be nil.
func (j *job) printNumber(text *radix.Stream, check *verify.TextCheck) error {
	sections := text.Sections
	if j.holdsText() {
		whole := text.Append(nil)
		if err := j.checkText(check, whole); err != nil {
			return err
		}
		sections, check = slices.Chunk(whole, pieceBytes), nil
	}
	summary := newSummary()
	pieces := func(yield func([]byte) bool) error {
		for section := range sections {
			if check != nil {
				check.Add(section)
			}
			if j.summary {
				summary.add(section)
			}
			if !yield(section) {
				return nil
			}
		}
		if check == nil {
			return nil
		}
		return check.Finish()
	}

	var err error
	if j.writesResult() {
		err = j.write(pieces)
	} else {
		err = pieces(func([]byte) bool { return true })
	}
	if err != nil || !j.summary {
		return err
	}
	j.progress.Hide()
	j.engine.Team.Check()
	_, err = io.WriteString(j.stdout, summary.finish())
	return output.WriteError(output.Standard, err)
}

// checkText runs a check on a whole text, if --verify asks for it.
func (j *job) checkText(check *verify.TextCheck, text []byte) error {
	return j.check(func(*verify.Checker) error {
		check.Add(text)
		return check.Finish()
	})
}

// write sends a text and a newline to the destination.
func (j *job) write(pieces output.Pieces) error {
	if j.destination.MayBeWatched() {
		j.progress.Hide() // The bar would get in among the digits.
	}
	return j.destination.Write(j.ctx, pieces)
}

// print writes a short text and a newline.
func (j *job) print(text []byte) error {
	return j.write(func(yield func([]byte) bool) error {
		yield(text)
		return nil
	})
}

// pieceBytes of text fit the processor's cache.
const pieceBytes = 1 << 18

// printList prints count numbers, one a line, and never holds the whole text. No
// numbers are a pair of brackets, since an empty file is not read as a list.
func (j *job) printList(count int, appendNumber itemText) error {
	if count == 0 {
		return j.print([]byte("[]"))
	}
	return j.printJoined(count, "\n", appendNumber)
}

// printJoined prints count > 0 items with a separator between them, a piece at a time.
func (j *job) printJoined(count int, separator string, appendItem itemText) error {
	return j.write(func(yield func([]byte) bool) error {
		j.progress.Report(output.Phase, 0)
		var text []byte
		for i := range count - 1 {
			if text = append(appendItem(text, i), separator...); len(text) >= pieceBytes {
				j.progress.Report(output.Phase, float64(i)/float64(count))
				if !yield(text) {
					return nil
				}
				text = text[:0]
			}
		}
		yield(appendItem(text, count-1))
		return nil
	})
}

func (j *job) printIntegers(numbers []*big.Int) error {
	return j.printList(len(numbers), j.integerText(numbers))
}

// An itemText appends item i of some list to a text.
type itemText func(text []byte, i int) []byte

func (j *job) integerText(numbers []*big.Int) itemText {
	return func(text []byte, i int) []byte { return radix.Append(j.engine, text, numbers[i], j.base, nil) }
}

// fractionText writes a whole number without its denominator.
func (j *job) fractionText(numbers []*big.Rat) itemText {
	return func(text []byte, i int) []byte {
		text = radix.Append(j.engine, text, numbers[i].Num(), j.base, nil)
		if numbers[i].IsInt() {
			return text
		}
		return radix.Append(j.engine, append(text, '/'), numbers[i].Denom(), j.base, nil)
	}
}
