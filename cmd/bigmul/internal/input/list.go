package input

import (
	"iter"
	"math"
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/field"
	"github.com/bigmul/bigmul/internal/scratch"
)

// A List is a sequence of numbers. Those written as plain digits and below 2^64 are
// called its words, and take nine bytes each. All others are called its large numbers.
type List struct {
	values []uint64 // a word's magnitude, or a large number's index
	kinds  []kind
	large  []Number
}

type kind uint8

const (
	positiveWord kind = iota
	negativeWord
	largeNumber
)

func newList(room int) *List {
	return &List{values: scratch.Lasting[uint64](room)[:0], kinds: make([]kind, 0, room)}
}

// ListOf returns the List that has n as a large number, and nothing else.
func ListOf(n Number) *List {
	return &List{values: []uint64{0}, kinds: []kind{largeNumber}, large: []Number{n}}
}

func (l *List) addWord(magnitude uint64, negative bool) {
	k := positiveWord
	if negative {
		k = negativeWord
	}
	l.values, l.kinds = append(l.values, magnitude), append(l.kinds, k)
}

// add reports whether n became a large number.
func (l *List) add(n Number) (large bool) {
	if magnitude, ok := n.word(); ok {
		l.addWord(magnitude, n.Negative)
		return false
	}
	l.values, l.kinds = append(l.values, uint64(len(l.large))), append(l.kinds, largeNumber)
	l.large = append(l.large, n)
	return true
}

// addFrom adds item i of another List.
func (l *List) addFrom(other *List, i int) {
	if other.kinds[i] == largeNumber {
		l.add(other.large[other.values[i]])
	} else {
		l.addWord(other.values[i], other.kinds[i] == negativeWord)
	}
}

// Len returns the number of items.
func (l *List) Len() int { return len(l.values) }

// Large returns the large numbers, in order.
func (l *List) Large() []Number { return l.large }

// Words yields the magnitude of each word among the items from start to end, and
// whether it is negative.
func (l *List) Words(start, end int) iter.Seq2[uint64, bool] {
	return func(yield func(uint64, bool) bool) {
		for i := start; i < end; i++ {
			if k := l.kinds[i]; k != largeNumber && !yield(l.values[i], k == negativeWord) {
				return
			}
		}
	}
}

// Bits is [Number.Bits] for item i.
func (l *List) Bits(i int) float64 {
	if l.kinds[i] == largeNumber {
		return l.large[l.values[i]].Bits()
	}
	return math.Log2(float64(max(l.values[i], 1)))
}

// BitLen returns about the bit length of item i, which is 0 only for zero.
func (l *List) BitLen(i int) float64 {
	if l.kinds[i] != largeNumber {
		return float64(bits.Len64(l.values[i]))
	}
	if l.large[l.values[i]].isZero() {
		return 0
	}
	return math.Floor(l.Bits(i)) + 1
}

// Integers returns all the items, given the values of the large numbers.
func (l *List) Integers(large []*big.Int) []*big.Int {
	const perWord = 64 / limb.Bits
	words := l.Len() - len(large)
	all, integers, limbs := make([]*big.Int, l.Len()), make([]big.Int, words), make([]big.Word, words*perWord)
	for i, value := range l.values {
		if l.kinds[i] == largeNumber {
			all[i] = large[value]
			continue
		}
		all[i] = integers[0].SetBits(limbs[:0:perWord]).SetUint64(value)
		integers, limbs = integers[1:], limbs[perWord:]
		if l.kinds[i] == negativeWord {
			all[i].Neg(all[i])
		}
	}
	return all
}

// IntoResidues returns the items modulo m. They take over the List's memory, and
// leave it empty.
func (l *List) IntoResidues(m *field.Modulus) []uint64 {
	residues := l.values
	for i, value := range residues {
		switch k := l.kinds[i]; {
		case k == largeNumber:
			residues[i] = l.large[value].residue(m)
		case k == negativeWord:
			residues[i] = m.Neg(m.Reduce(0, value))
		case value >= m.M:
			residues[i] = m.Reduce(0, value)
		}
	}
	*l = List{}
	return residues
}
