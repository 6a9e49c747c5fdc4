// Package ntt offers the number-theoretic transform: the integer product that is
// built on it, and the transform itself and convolution modulo a prime.
//
// Large operations use up to GOMAXPROCS threads; a [Config] can limit that.
//
// This package is the one driver for all back ends; internal/kernel has their
// inner loops.
//
// A product of coefficient vectors is, for each prime of a basis:
//
//	load      cut the operands into coefficients and reduce them      source.go
//	forward   split down to leaves, polynomials modulo x^8 - w        tree.go
//	multiply  leaf by leaf
//	inverse   join the leaves again
//
// and then, across the primes, Garner's method and a sink that turns the mixed-
// radix digits into limbs (carry.go) or residues (polynomial.go).
//
// The coefficients are laid out as a grid (shape.go). The first levels of the
// transform run down its columns and are truncated: they produce only as many
// rows as the product needs (grid.go). Each row is then a convolution of its
// own that runs depth first, in cache. job.go puts the steps in order and hands
// strips of columns, and rows, to threads.
package ntt
