// Package modular takes an integer to its residues modulo many moduli at once,
// and back by Chinese remaindering. With n for the size of all the moduli
// together, each way costs O(M(n) log n), where M(n) is the cost of a product.
// A [Basis] serves many conversions by coprime moduli, and [Solve] one system of
// congruences by any moduli.
//
// Moduli may have any size from 2 up, and for Solve from 1 up. Operands are never
// modified or kept, and results share no memory with them. Everything is safe for
// concurrent use. Large operations use up to GOMAXPROCS threads; a [Config] can limit that.
package modular

import (
	"context"
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/remtree"
)

// A Config limits threads. The package's functions are those of the zero Config.
type Config struct {
	// Threads limits the threads of each call, the caller's included. Zero or
	// less means GOMAXPROCS, which is also the most that a call uses.
	Threads int
}

func (c Config) engine() *mul.Engine { return mul.New(context.Background(), c.Threads) }

// A Basis is a list of pairwise coprime moduli, prepared for many conversions. For
// k moduli it takes about log2(k) times their memory. Get one from [NewBasis].
type Basis struct {
	basis  *remtree.Basis
	config Config
}

// NewBasis prepares the given moduli. It is an error if one is nil or below 2,
// and a [*SharedFactorError] unless they are pairwise coprime.
func NewBasis(moduli []*big.Int) (*Basis, error) { return Config{}.NewBasis(moduli) }

// NewBasis is the function [NewBasis] under c, which then holds for the Basis.
func (c Config) NewBasis(moduli []*big.Int) (*Basis, error) {
	if err := checkModuli(moduli, 2); err != nil {
		return nil, err
	}
	basis, conflict := remtree.NewBasis(c.engine(), moduli)
	if conflict != nil {
		return nil, &SharedFactorError{conflict.I, conflict.J, conflict.Factor}
	}
	return &Basis{basis, c}, nil
}

// Product returns the product of the moduli, which is 1 if there are none.
func (b *Basis) Product() *big.Int { return b.basis.Product() }

// Residues returns x modulo each modulus m, in [0, m), for x of any size and sign.
func (b *Basis) Residues(x *big.Int) []*big.Int { return b.basis.Residues(b.config.engine(), x) }

// Combine returns the integer in [0, product) that is congruent to each of
// residues, which may have any size and sign, by the corresponding modulus. It is
// an error if the lengths differ or a residue is nil.
func (b *Basis) Combine(residues []*big.Int) (*big.Int, error) {
	if err := checkResidues(residues, b.basis.Len()); err != nil {
		return nil, err
	}
	return b.basis.Combine(b.config.engine(), residues), nil
}

// CombineCentered is [Basis.Combine] with the result in (-product/2, product/2],
// which recovers a signed integer.
func (b *Basis) CombineCentered(residues []*big.Int) (*big.Int, error) {
	x, err := b.Combine(residues)
	if err != nil {
		return nil, err
	}
	return b.basis.Centre(x), nil
}

// Residues is [Basis.Residues] for one x, by moduli that need not be coprime. It
// is an error if one is nil or below 2.
func Residues(x *big.Int, moduli []*big.Int) ([]*big.Int, error) { return Config{}.Residues(x, moduli) }

// Residues is the function [Residues] under c.
func (c Config) Residues(x *big.Int, moduli []*big.Int) ([]*big.Int, error) {
	if err := checkModuli(moduli, 2); err != nil {
		return nil, err
	}
	e := c.engine()
	return remtree.Split(e, x, moduli), nil
}
