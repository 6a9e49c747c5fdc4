package input

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"unicode"
	"unicode/utf8"
)

// Polynomials reads a List of coefficients, lowest first, from each argument. That is
// such a list, or a formula in one variable, such as 3x^2 + x - 1 or (x+1)^2.
//
// A few letters can also be part of a number, so that 2k+1 may be 2001. Such a letter
// is the variable if any of the arguments has it where no number could.
func (r *Reader) Polynomials(args ...string) ([]*List, error) {
	readings := make([]reading, len(args))
	for i, arg := range args {
		t, err := r.source("list", arg)
		if err != nil {
			return nil, err
		}
		readings[i] = r.polynomial(t)
		if p := readings[i]; p.err != nil && p.other == nil {
			return nil, suggestFile(arg, p.err)
		}
	}
	lists := make([]*List, len(args))
	for i, p := range readings {
		switch {
		case p.other == nil:
		case slices.ContainsFunc(readings, func(q reading) bool { return q.variable == p.other.variable }):
			p.list, p.err = p.other.coefficients()
		case p.err == nil:
			r.tell(Warning, p.other.failWhole(fmt.Sprintf("%q was read as part of a number: if it is the variable, write * before it", p.other.variable)).Error())
		}
		if p.err != nil {
			return nil, p.err
		}
		lists[i] = p.list
	}
	return lists, nil
}

// A reading is what one argument holds, before the others are known.
type reading struct {
	list     *List
	err      error
	variable rune        // 0 if the text was read as a list
	other    *expression // the same text if a letter in its numbers is the variable, or nil
}

// polynomial reads t as a list if it is one, and otherwise as a formula.
func (r *Reader) polynomial(t *text) reading {
	// A first line that starts with a letter is a header, or the start of a long formula.
	// A lone letter is a header, even above negative numbers.
	if body := t.afterHeadings(); body > 0 {
		bare := t.withoutComments()
		first := bytes.TrimSpace(bare.data[:body])
		if end := bytes.IndexAny(first, "\r\n"); end >= 0 {
			first = bytes.TrimSpace(first[:end])
		}
		if utf8.RuneCount(first) > 1 {
			if p := r.formulaIn(bare); !isSyntax(p.err) {
				return p
			}
		}
	}
	if l, err := r.nextColumn(t); l != nil || err != nil {
		return reading{list: l, err: err}
	}
	t.blankComments()
	var asList reading
	asList.list, asList.err = r.list(t, r.Lines)
	if t.afterHeadings() > 0 || asList.err != nil && !(isSyntax(asList.err) && bytes.ContainsFunc(t.data, unicode.IsLetter)) {
		return asList
	}
	if asList.err != nil {
		p := r.formulaIn(t)
		if !isSyntax(p.err) {
			return p
		}
		if !bytes.ContainsAny(t.data, ",;\t[{") || bytes.Contains(t.data, []byte("^{")) {
			asList.err = furthest(p.err, asList.err)
		}
	}
	for _, letter := range []byte("eEkKMGT") {
		if asList.other == nil && t.base == 10 && bytes.IndexByte(t.data, letter) >= 0 {
			asList.other, _ = r.expression(t, rune(letter)) // Without a second reading there is no doubt.
		}
	}
	return asList
}

// loneE matches an e that cannot be the one in 2e3 or 2e+3.
var loneE = regexp.MustCompile(`(?:^|\D)([eE])|([eE])(?:$|[^-+−\d]|[-+−]\D)`)

// formulaIn reads t as a formula in one variable. If that is e, it must be known from
// the start, or else 2e+1 would be read as 20.
func (r *Reader) formulaIn(t *text) reading {
	var e *expression
	var err error
	if bytes.ContainsAny(t.data, "eE") {
		if found := loneE.FindSubmatch(t.data); found != nil {
			e, err = r.expression(t, rune(slices.Concat(found[1], found[2])[0]))
		}
	}
	if e == nil && (err == nil || isSyntax(err)) {
		e, err = r.expression(t, 0)
	}
	if err != nil {
		return reading{err: err}
	}
	l, err := e.coefficients()
	return reading{list: l, err: err, variable: e.variable}
}
