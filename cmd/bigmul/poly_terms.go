package main

import (
	"bytes"
	"strconv"
)

const termsFlag = "terms"

// printPolynomial prints a polynomial of so many coefficients, the last of them not zero: as their
// list, or with --terms as a sum from the highest power down.
func (j polyJob) printPolynomial(length int, coefficient itemText) error {
	switch {
	case length == 0:
		return j.print([]byte("0"))
	case !j.terms:
		return j.printList(length, coefficient)
	}
	var c []byte
	return j.printJoined(length, "", func(text []byte, i int) []byte {
		degree := length - 1 - i
		c = coefficient(c[:0], degree)
		return appendTerm(text, c, degree, i == 0)
	})
}

// appendTerm appends a term with its sign, given the text of its coefficient.
func appendTerm(text, coefficient []byte, degree int, first bool) []byte {
	size, negative := bytes.CutPrefix(coefficient, []byte("-"))
	switch {
	case string(size) == "0":
		return text
	case negative && first:
		text = append(text, '-')
	case negative:
		text = append(text, " - "...)
	case !first:
		text = append(text, " + "...)
	}
	switch {
	case degree == 0:
		return append(text, size...)
	case bytes.ContainsRune(size, '/'): // 1/2x could be 1/(2x).
		text = append(append(text, size...), '*')
	case string(size) != "1":
		text = append(text, size...)
	}
	if degree == 1 {
		return append(text, 'x')
	}
	return strconv.AppendInt(append(text, "x^"...), int64(degree), 10)
}
