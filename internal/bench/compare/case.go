package compare

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/bigmul/bigmul/internal/input"
)

// A Size holds the lengths of a job's operands. M is zero if there is only one.
type Size struct{ N, M int }

// A Case is an operation at one size: a row of a table.
type Case struct {
	Op    Op
	Size  Size
	Label string // the size as it was asked for, in plain digits
}

// Bytes returns a rough estimate, on the high side, of the memory that all
// contenders need together.
func (c Case) Bytes() float64 { return c.Op.bytes(c.Size) }

// At returns the Case of op at the lone size n.
func (op Op) At(n int) Case {
	c := Case{op, Size{N: n}, strconv.Itoa(n)}
	if op.shape != nil {
		c.Size = op.shape(n)
	}
	return c
}

// Cases returns op at each of the sizes, or at its default sizes if there are
// none. A size is N or NxM, each a count with an optional offset, like 2^12+1.
func (op Op) Cases(sizes []string) ([]Case, error) {
	var cases []Case
	for _, size := range sizes {
		c, err := op.parseCase(strings.TrimSpace(size))
		if err != nil {
			return nil, fmt.Errorf("size %.40q: %w", size, err)
		}
		cases = append(cases, c)
	}
	if len(sizes) == 0 {
		for _, n := range op.defaults {
			cases = append(cases, op.At(n))
		}
	}
	return cases, nil
}

// strayThousands is what a list of sizes makes of the end of 4,096 or 1,024x8.
var strayThousands = regexp.MustCompile(`^0\d\d`)

func (op Op) parseCase(size string) (Case, error) {
	if strayThousands.MatchString(size) {
		return Case{}, errors.New("a comma separates sizes, so write 4096 and not 4,096")
	}
	first, second, shaped := strings.Cut(strings.ReplaceAll(size, "×", "x"), "x")
	n, err := parseLength(first)
	if err != nil || !shaped {
		return op.At(n), err
	}
	if op.shape == nil {
		return Case{}, fmt.Errorf("%s takes one number, not a shape", op.Name)
	}
	m, err := parseLength(second)
	return Case{op, Size{n, m}, fmt.Sprintf("%dx%d", n, m)}, err
}

// An offset follows a digit, unlike the sign of the exponent in 1e+6.
var withOffset = regexp.MustCompile(`^(.*\d)([+-]\d{1,9})$`)

// maxLength keeps twice a length within an int.
const maxLength = math.MaxInt / 2

func parseLength(text string) (int, error) {
	var offset int64
	if parts := withOffset.FindStringSubmatch(text); parts != nil {
		text = parts[1]
		offset, _ = strconv.ParseInt(parts[2], 10, 64) // nine digits always fit
	}
	count, err := input.Count("the length", text)
	if err != nil {
		return 0, err
	}
	if count > maxLength || int64(count)+offset > maxLength || int64(count)+offset < 1 {
		return 0, fmt.Errorf("must be from 1 to %d", maxLength)
	}
	return int(int64(count) + offset), nil
}
