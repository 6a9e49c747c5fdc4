package input

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

// A spelled is a formula with its value, and how tightly its last operator binds.
type spelled struct {
	text    string
	value   *big.Int
	binding int
}

const (
	asSum = iota
	asProduct
	asPower
	asPrimary
)

// atLeast returns the text, in brackets only if it binds less than it must.
func (s spelled) atLeast(binding int) string {
	if s.binding < binding {
		return "(" + s.text + ")"
	}
	return s.text
}

func drawFormula(random *rand.Rand, depth int) spelled {
	small := random.Int64N(12)
	if depth == 0 {
		return spelled{fmt.Sprint(small), big.NewInt(small), asPrimary}
	}
	a, b, z := drawFormula(random, random.IntN(depth)), drawFormula(random, depth-1), new(big.Int)
	gap := strings.Repeat(" ", random.IntN(2))
	switch random.IntN(6) {
	case 0:
		return spelled{a.text + gap + "+" + gap + b.text, z.Add(a.value, b.value), asSum}
	case 1:
		return spelled{a.text + gap + "-" + gap + b.atLeast(asProduct), z.Sub(a.value, b.value), asSum}
	case 2:
		return spelled{a.atLeast(asProduct) + gap + "*" + gap + b.atLeast(asProduct), z.Mul(a.value, b.value), asProduct}
	case 3:
		return spelled{fmt.Sprint(b.atLeast(asPrimary), "^", small%4), z.Exp(b.value, big.NewInt(small%4), nil), asPower}
	case 4:
		return spelled{"-(" + b.text + ")", z.Neg(b.value), asProduct}
	}
	return spelled{fmt.Sprint(3*small, "!"), z.MulRange(1, 3*small), asPower}
}

func TestFormulasAgainstTheirTrees(t *testing.T) {
	random := operand.Source(1)
	for range testkit.Rounds(2000) {
		want := drawFormula(random, 6)
		n, err := new(Reader).Operand(want.text)
		require.NoError(t, err, want.text)
		testkit.Equal(t, want.value, n.Build(mul.Serial), want.text)
		requireConsistent(t, n)
	}
}

func TestNestingIsLimitedButLengthIsNot(t *testing.T) {
	for _, around := range [][2]string{{"(", ")"}, {"1^", ""}} {
		nested := func(depth int) string {
			return strings.Repeat(around[0], depth) + "1" + strings.Repeat(around[1], depth)
		}
		_, err := new(Reader).Operand(nested(MaxNesting))
		assert.NoError(t, err)
		_, err = new(Reader).Operand(nested(MaxNesting + 1))
		assert.ErrorContains(t, err, "nested too deeply")
	}
	n, err := new(Reader).Operand(strings.Repeat("2*3+", 5000) + "1")
	require.NoError(t, err)
	assert.Equal(t, "30001", values(n))
}

func TestAdmitStopsALongFormula(t *testing.T) {
	full := errors.New("full")
	r := Reader{Admit: func(load Load) error {
		if load.Numbers > 1000 {
			return full
		}
		return nil
	}}
	_, err := r.Operand(strings.Repeat("1+", 1<<17) + "1")
	assert.ErrorIs(t, err, full)
}
