package main

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"hash"
)

// summaryEnds is how many characters a summary shows of each end.
const summaryEnds = 40

// A summary describes a number's text, which comes in pieces.
type summary struct {
	hash        hash.Hash
	first, last []byte
	length      int
	point       int // the characters up to and with the point, or 0 if there is none
}

func newSummary() *summary { return &summary{hash: sha256.New()} }

func (s *summary) add(piece []byte) {
	s.hash.Write(piece)
	s.first = append(s.first, piece[:min(len(piece), summaryEnds-len(s.first))]...)
	s.last = append(s.last, piece[max(len(piece)-summaryEnds, 0):]...)
	s.last = s.last[max(len(s.last)-summaryEnds, 0):]
	if i := bytes.IndexByte(piece, '.'); i >= 0 {
		s.point = s.length + i + 1
	}
	s.length += len(piece)
}

// finish returns the summary. The hash covers a final newline too, so that it equals sha256sum's
// of the full output.
func (s *summary) finish() string {
	s.hash.Write([]byte("\n"))
	var t table
	switch {
	case s.point > 0:
		t.add("digits", fmt.Sprint(s.length-s.point, " after the point"))
	case s.first[0] == '-':
		t.add("digits", fmt.Sprint(s.length-1))
	default:
		t.add("digits", fmt.Sprint(s.length))
	}
	t.add("first", string(s.first))
	t.add("last", string(s.last))
	t.add("sha256", fmt.Sprintf("%x", s.hash.Sum(nil)))
	return t.String()
}
